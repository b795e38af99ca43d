# Right: 15 VMs with 8 slots, in a few seconds: a round has only 1,000 jobs.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: slow-choose-slots}
spec:
  workload:
    - {name: a, rate: {steps: [{perHour: 20, duration: 23h}, {perHour: 600, duration: 1h}]}, runtime: {constant: 600}}
  duration: 1d
  rounds: 5
  fleet:
    whenFull: Queue
    chooseTasksPerVM: true
    placement: Pack
    scaling: {queue: {}}
    vmTypes: [{name: c8, cores: 8, pricePerHour: 1, bootTime: {constant: 30}}]
  objectives: {maxP95Response: 11m}
  analysis: {skip: true}
