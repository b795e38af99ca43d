# Right: T = 2 + 100/p, so 14.5 s at p = 8.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: hyperfine-profile}
spec:
  profile: {path: scan.csv}
  workload:
    - {name: jobs, interarrival: {constant: 100}, tasks: {constant: 8}}
  fleet: {sizes: [8], maxTasksPerVM: 1}
  duration: 1h
  rounds: 1
