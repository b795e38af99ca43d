# memory in Nextflow's raw trace is in bytes. Each task takes all 8Gi, so they run one after the other: mean response
# (600+1200)/2 = 900 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: nextflow-raw-memory}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: trace.txt, columns: {memory: memory}}
  fleet: {sizes: [1], maxTasksPerVM: 4, whenFull: Queue, vmTypes: [{name: node, cores: 4, memory: 8Gi}]}
  rounds: 1
