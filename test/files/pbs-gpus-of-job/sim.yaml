# ngpus=4 is the job's total: 2 nodes, each with 4 processors and 2 GPUs. It fills the 2 VMs, and is served in 600 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pbs-gpus-of-job}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: acct.log, columns: {gpus: Resource_List.ngpus}}
  fleet: {sizes: [2], maxTasksPerVM: 4, whenFull: Queue, vmTypes: [{name: node, cores: 4, gpus: 2}]}
  rounds: 1
