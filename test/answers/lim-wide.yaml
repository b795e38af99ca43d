# It would hold 100 million tasks at once, which must be refused within 4 GB.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: lim-wide}
spec:
  workload: [{name: j, interarrival: {constant: 1}, tasks: {constant: 100000}, runtime: {constant: 3600}}]
  fleet: {sizes: [100000], maxTasksPerVM: 1000, vmTypes: [{name: a, cores: 1000}]}
  duration: 1h
