# The rows SparkListenerTaskEnd are the tasks, from Launch Time to Finish Time: 2 requests, task seconds 60 + 30 = 90,
# mean response 45 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: spark-event-log}
spec:
  workload:
    - name: jobs
      trace: {path: events.json}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
