# 6 VMs meet the objectives, and more do not, since the further ones are slow.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: mix-nonmonotone-search}
spec:
  workload: [{name: jobs, interarrival: {constant: 100}, runtime: {constant: 560}}]
  fleet:
    whenFull: Queue
    placement: RoundRobin
    vmTypes: [{name: new, pricePerHour: 0.2}, {name: old, speed: 0.4, pricePerHour: 0.05}]
    mix: [{vmType: new, count: 6}, {vmType: old}]
  duration: 24h
  analysis: {skip: true}
  objectives: {maxP95Response: 15m}
