# Right: keep all 23 VMs, which cost 23 x 0.1 x 48 = 110.40 and do the bag in 7 h. Keeping none costs 124.00.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: choose-count-dearer}
spec:
  workload: [{name: shots, dispatch: Pull, schedule: {at: [0s], every: 1d}, tasks: {constant: 640}, runtime: {constant: 3600}}]
  duration: 2d
  fleet:
    sizes: [23]
    whenFull: Queue
    placement: Pack
    scaling: {queue: {}}
    mix: [{vmType: own, chooseCount: true}, {vmType: on-demand}]
    vmTypes:
      - {name: own, plan: Reserved, cores: 4, maxTasksPerVM: 4, pricePerHour: 0.1}
      - {name: on-demand, cores: 32, maxTasksPerVM: 32, pricePerHour: 3, bootTime: {constant: 120}}
  objectives: {maxP95Response: 11h}
