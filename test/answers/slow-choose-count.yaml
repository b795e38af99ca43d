# Right: 32 VMs, all kept, in a few seconds: a round has only 5,000 jobs.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: slow-choose-count}
spec:
  workload: [{name: a, interarrival: {exponential: {mean: 120}}, runtime: {exponential: {mean: 3600}}}]
  duration: 7d
  fleet:
    whenFull: Queue
    scaling: {queue: {}}
    mix: [{vmType: own, chooseCount: true}, {vmType: on-demand}]
    vmTypes:
      - {name: own, plan: Reserved, pricePerHour: 0.4}
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 120}}
  objectives: {maxP95Response: 4h}
