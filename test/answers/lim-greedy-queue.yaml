# Tasks wait without end, which must be refused within 4 GB.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: lim-greedy-queue}
spec:
  workload: [{name: j, interarrival: {constant: 1}, tasks: {constant: 1000}, runtime: {constant: 3600}}]
  fleet: {sizes: [1000], whenFull: Queue, placement: Greedy}
  duration: 2d
