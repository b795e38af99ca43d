# A task holds its VM from start to complete, which includes copying its files: task seconds 600 + 480 = 1080, mean
# response 540 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: nextflow-staging-time}
spec:
  workload:
    - name: jobs
      trace: {path: trace.txt}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
