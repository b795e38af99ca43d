# How many cloud VMs would run the jobs of a Slurm cluster? docs/slurm.md explains this file.
# sacct.txt is a made-up log of two weeks, and the price is illustrative.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata:
  name: slurm
spec:
  workload:
    - name: jobs
      dispatch: Gang # a job starts when all its processors are free
      trace: {path: sacct.txt}
  fleet:
    whenFull: Queue
    backfill: true
    maxTasksPerVM: 32 # one task is one processor of a job
    placement: Pack
    vmTypes:
      - {name: c32, cores: 32, pricePerHour: 1.40, bootTime: {constant: 240}}
  variants:
    - name: fixed
    - name: elastic
      scaling: {queue: {}, scaleIn: {afterIdle: 10m}}
  objectives:
    maxMeanResponse: 75m # waiting and running together
