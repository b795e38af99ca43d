# The profile is of 8-core workers, and cannot speak for a type of one core too.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: profile-two-sizes-hosts}
spec:
  profile: {path: flat8b.csv}
  validation: {}
  workload: [{name: jobs, interarrival: {exponential: {mean: 10}}}]
  fleet:
    whenFull: Queue
    maxTasksPerVM: 8
    vmTypes: [{name: c1, cores: 1, pricePerHour: 0.05}, {name: c8, cores: 8, pricePerHour: 0.4}]
  infrastructure:
    hosts: [{name: node, count: 4, cores: 32, memory: 64Gi}]
  duration: 24h
  rounds: 5
  analysis: {skip: true}
  objectives: {maxP95Response: 15m}
