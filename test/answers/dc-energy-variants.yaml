# The VMs cost the same, so the power decides for the packed variant.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: dc-energy-variants}
spec:
  workload: [{name: j, interarrival: {exponential: {mean: 60}}, runtime: {exponential: {mean: 600}}}]
  fleet: {sizes: [20], whenFull: Queue, vmTypes: [{name: w, memory: 1Gi, pricePerHour: 0.01}]}
  infrastructure:
    hosts: [{name: node, count: 8, cores: 8, memory: 64Gi, nic: {megabytesPerSecond: 1000}, power: {idleWatts: 200, maxWatts: 300}}]
    energy: {pricePerKWh: 0.3}
  variants:
    - {name: spread}
    - {name: packed, consolidation: {lowLoad: 0.5, highLoad: 0.9}}
  duration: 24h
  rounds: 10
  analysis: {skip: true}
  objectives: {maxP95Response: 1h}
