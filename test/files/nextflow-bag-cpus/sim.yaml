# Each task has cpus 4, and so fills the VM: 4 x 600 = 2400 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: nextflow-bag-cpus}
spec:
  workload:
    - name: bag
      dispatch: Pull
      schedule: {at: [0s]}
      taskTimes: {path: trace.txt}
  fleet: {sizes: [1], maxTasksPerVM: 4, whenFull: Queue, vmTypes: [{name: c4, cores: 4}]}
  rounds: 1
