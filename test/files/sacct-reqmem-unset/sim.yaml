# ReqMem "0?" states no memory, as 0n and 0c do. 2 requests are served, mean response 600 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-reqmem-unset}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: jobs.txt, columns: {memory: ReqMem}}
  fleet: {sizes: [1], maxTasksPerVM: 4, whenFull: Queue, vmTypes: [{name: node, cores: 4, memory: 16Gi}]}
  rounds: 1
