# The job was suspended for 50 minutes of its hour, while other jobs had its processors: task seconds 4 x 600 = 2400, as
# when the file has Elapsed.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-suspended}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.txt}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
