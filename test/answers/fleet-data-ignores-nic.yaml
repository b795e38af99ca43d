# 1000 MB/s would flow through a NIC of 125 MB/s, which is eight times overloaded.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: fleet-data-ignores-nic}
spec:
  workload: [{name: jobs, interarrival: {constant: 10}, runtime: {constant: 60}, input: {megabytes: {constant: 10000}}}]
  fleet: {sizes: [16], whenFull: Queue, vmTypes: [{name: w, memory: 1Gi, megabytesPerSecond: 125}]}
  infrastructure:
    hosts: [{name: node, cores: 32, memory: 64Gi, nic: {megabytesPerSecond: 125}}]
  duration: 4h
  objectives: {maxP95Response: 3m}
