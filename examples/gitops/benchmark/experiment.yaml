apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: checksum
spec:
  data:
    configMap: checksum-files
  keepOutputs: true # for "emusim fetch"
  emulation:
    application:
      command: [./checksum.sh]
      items: 24
      inputs: [checksum.sh]
      outputs: [digest]
    workers:
      provider: Pod
      image: debian:stable-slim
      cpu: 250m
      memory: 64Mi
    sweep:
      maxParallelism: 3
      maxConcurrency: 2
      repetitions: 2
  validation:
    maxError: 0.25
  regression:
    tolerance: 0.2
    fail: true # a slower release reads as failed
  simulation:
    workload:
      - name: peak
        trace: {path: load.csv}
    fleet:
      sizes: [8] # what production has
      maxTasksPerVM: 2
      vmTypes: [{name: small, pricePerHour: 0.05}]
    objectives:
      minAcceptanceRatio: 1
      maxP95Response: 30s
