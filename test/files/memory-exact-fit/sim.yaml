# The job asks for 6 processors and 16Gi, and the VM has just that. It is served in 600 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: memory-exact-fit}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: jobs.txt, columns: {memory: ReqMem}}
  fleet: {sizes: [1], maxTasksPerVM: 6, whenFull: Queue, vmTypes: [{name: node, cores: 6, memory: 16Gi}]}
  rounds: 1
