# Right: 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s.
# Line 2 has the constraint gen3|gen4. The bar could as well be in JobName, so the file is refused.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-bar-shifts-row}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.txt}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
