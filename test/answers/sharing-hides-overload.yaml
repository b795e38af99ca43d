# 20 VMs of work, without end, need at least 20 VMs, however many tasks each can hold.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sharing-hides-overload}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 600}}, runtime: {constant: 12000}}]
  fleet: {whenFull: Queue, maxTasksPerVM: 16}
  duration: 24h
  objectives: {minAcceptanceRatio: 0.99}
