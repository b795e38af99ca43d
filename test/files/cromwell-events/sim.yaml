# The jobs are the shards under calls: 3 requests, task seconds 600 + 300 + 300 = 1200, mean response 400 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: cromwell-events}
spec:
  workload:
    - name: jobs
      trace: {path: metadata.json}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
