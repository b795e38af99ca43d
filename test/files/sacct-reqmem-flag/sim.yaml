# 2147485696 is 2^31 + 2048. That bit is how old versions of Slurm marked memory as per processor, so the job asks for 4
# x 2048Mi = 8Gi and is served in 600 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-reqmem-flag}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: jobs.txt, columns: {memory: ReqMem}}
  fleet: {sizes: [1], maxTasksPerVM: 4, whenFull: Queue, vmTypes: [{name: node, cores: 4, memory: 16Gi}]}
  rounds: 1
