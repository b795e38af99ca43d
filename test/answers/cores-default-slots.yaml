# An 8-core type runs one task unless maxTasksPerVM says otherwise, which takes a warning. With 8 slots, 8 of c8 cost 77.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: cores-default-slots}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 10}}, runtime: {constant: 600}}]
  fleet:
    whenFull: Queue
    vmTypes: [{name: c1, cores: 1, pricePerHour: 0.10}, {name: c8, cores: 8, pricePerHour: 0.40}]
  duration: 24h
  rounds: 10
  analysis: {skip: true}
  objectives: {maxP95Response: 15m}
