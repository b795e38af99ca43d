# Right: maxTasksPerVM 5, since 128Gi holds five tasks of 24Gi, and five is what the simulation runs.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: slots-beyond-memory}
spec:
  workload:
    - {name: samples, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 96}, runtime: {constant: 3600}, resources: {cores: 4, memory: 24Gi}}
  fleet:
    whenFull: Queue
    chooseTasksPerVM: true
    vmTypes: [{name: c32, cores: 32, memory: 128Gi, pricePerHour: 1.2}]
  objectives: {maxMeanResponse: 4h}
