# Scaling by deadline must not let tasks share a core until they are late: about 100% of the deadlines are met.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: deadline-scaling-slots4}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 30}}, runtime: {exponential: {mean: 300}}, deadline: {constant: 120}, deadlinePerRuntime: 1.5}]
  fleet:
    sizes: [1000]
    whenFull: Queue
    maxTasksPerVM: 4
    vmTypes: [{name: m, pricePerHour: 0.1, bootTime: {constant: 60}}]
    scaling: {deadline: {}}
  duration: 24h
  rounds: 5
