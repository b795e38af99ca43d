# Requests wait without end, which must be refused within 4 GB.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: lim-queue}
spec:
  workload: [{name: j, interarrival: {exponential: {mean: 0.001}}, runtime: {constant: 10}}]
  fleet: {sizes: [10], whenFull: Queue}
  duration: 1d
