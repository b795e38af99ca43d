# Right: 2 requests, task seconds 1024x600 + 2x300 = 615000, mean response 450 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-k-suffix}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.txt}
  fleet: {sizes: [1024], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
