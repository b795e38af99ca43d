# Three tasks keep three cores of the host busy, as they would with a runtime: a p95 of 600 s, and 4.2 kWh.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: hosts-8core-profile}
spec:
  profile: {path: flat8.csv}
  workload: [{name: jobs, interarrival: {constant: 200}}]
  fleet: {sizes: [4], maxTasksPerVM: 8, vmTypes: [{name: c8, cores: 8, memory: 4Gi}]}
  infrastructure:
    hosts: [{name: node, cores: 8, memory: 64Gi, power: {idleWatts: 100, maxWatts: 300}}]
  duration: 24h
