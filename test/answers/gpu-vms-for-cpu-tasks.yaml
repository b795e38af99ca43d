# Right: about 76, with GPU VMs launched only for the four tasks that need a GPU, as happens with weight: 1000 on cpu
# (76.43, the same time within a minute). At the least, a warning that nearly all the time of the dear type went to
# tasks that do not need it.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: gpu-vms-for-cpu-tasks}
spec:
  workload:
    - name: shot
      dispatch: Pull
      schedule: {at: [0s]}
      tasks: {constant: 800}
      runtime: {constant: 1800}
      resources: {cores: 4}
      stages:
        - {name: render}
        - {name: denoise, tasks: 4, taskRuntime: {constant: 1800}, resources: {gpus: 1}}
  fleet:
    sizes: [20]
    whenFull: Queue
    maxTasksPerVM: 4
    placement: Pack
    scaling: {queue: {}}
    mix: [{vmType: cpu}, {vmType: gpu}]
    vmTypes:
      - {name: cpu, cores: 16, pricePerHour: 0.7, bootTime: {constant: 60}}
      - {name: gpu, cores: 16, gpus: 1, pricePerHour: 3, bootTime: {constant: 60}}
  objectives: {maxMeanResponse: 6h}
