# Right: 16 tasks on each VM, so 10 VMs for 1 h 2 min, cost 10.33. The bag takes just as long with any number of slots,
# and the fleet scales, so the slots decide the bill.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: slots-chosen-dearest}
spec:
  workload: [{name: frames, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 160}, runtime: {constant: 3600}}]
  fleet:
    sizes: [200]
    whenFull: Queue
    chooseTasksPerVM: true
    placement: Pack
    scaling: {queue: {}}
    vmTypes: [{name: c16, cores: 16, pricePerHour: 1, bootTime: {constant: 120}}]
  objectives: {maxMeanResponse: 2h}
