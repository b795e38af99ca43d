# One task keeps one of 8 cores busy, as it would with a runtime, so the variant hpa costs 102.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: hpa-8core-profile}
spec:
  profile: {path: flat8.csv}
  workload: [{name: jobs, interarrival: {exponential: {mean: 10}}}]
  fleet:
    whenFull: Queue
    maxTasksPerVM: 8
    vmTypes: [{name: c8, cores: 8, pricePerHour: 0.4, bootTime: {constant: 60}}]
  variants:
    - {name: static, sizes: [12]}
    - {name: hpa, sizes: [200], scaling: {minVMs: 4, utilization: {target: 0.8}}}
    - {name: dl, sizes: [200], scaling: {deadline: {}}}
  duration: 24h
  rounds: 5
  analysis: {skip: true}
  objectives: {maxP95Response: 15m}
