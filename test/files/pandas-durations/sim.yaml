# These are durations as pandas writes them: 2 requests, task seconds 4x600 + 2x86700.5 = 175801, mean response 43650.25
# s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pandas-durations}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.csv}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
