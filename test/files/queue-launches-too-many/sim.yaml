# 4 VMs. The 4 denoising tasks need a GPU each, and those VMs have 12 more slots for the 8 frames. All end after 120 +
# 600 = 720 s, so the cost is 4 x 0.2 = 0.80.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: queue-launches-too-many}
spec:
  workload:
    - {name: denoise, dispatch: Pull, trace: {path: denoise.csv}, resources: {gpus: 1}}
    - {name: frames, dispatch: Pull, trace: {path: frames.csv}}
  fleet:
    sizes: [20]
    maxTasksPerVM: 4
    whenFull: Queue
    placement: Pack
    vmTypes: [{name: g4, cores: 4, gpus: 1, pricePerHour: 1, bootTime: {constant: 120}}]
    scaling: {queue: {}, scaleIn: {afterIdle: 10m}}
  rounds: 1
