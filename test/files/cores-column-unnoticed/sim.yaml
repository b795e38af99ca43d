# 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: cores-column-unnoticed}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.csv, columns: {arrival: submit_time, runtime: run_time}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
