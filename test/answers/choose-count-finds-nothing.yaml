# Right: keep 11 VMs and add one on demand: 76 slots do the bag in nine waves. Every count from 0 to 11 meets the
# objective.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: choose-count-finds-nothing}
spec:
  workload: [{name: shots, dispatch: Pull, schedule: {at: [0s], every: 1d}, tasks: {constant: 640}, runtime: {constant: 3600}}]
  duration: 2d
  fleet:
    sizes: [12]
    whenFull: Queue
    placement: Pack
    scaling: {queue: {}}
    mix: [{vmType: own, chooseCount: true}, {vmType: on-demand}]
    vmTypes:
      - {name: own, plan: Reserved, cores: 4, maxTasksPerVM: 4, pricePerHour: 0.1}
      - {name: on-demand, cores: 32, maxTasksPerVM: 32, pricePerHour: 3, bootTime: {constant: 120}}
  objectives: {maxP95Response: 11h}
