# The column s has the seconds: 2 tasks, which take 60.5 + 39.5 = 100 s on one VM.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: snakemake-benchmark}
spec:
  workload:
    - name: bag
      dispatch: Pull
      schedule: {at: [0s]}
      taskTimes: {path: bench.tsv}
  fleet: {sizes: [1], whenFull: Queue}
  rounds: 1
