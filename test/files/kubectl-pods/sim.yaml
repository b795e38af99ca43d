# A pod runs from status.startTime until its container has finished: 2 requests, task seconds 600 + 300 = 900, mean
# response 450 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: kubectl-pods}
spec:
  workload:
    - name: jobs
      trace: {path: pods.json}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
