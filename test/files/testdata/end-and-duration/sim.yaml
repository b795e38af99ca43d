# Right: the arrivals are the ends less the durations, 0.5 and 100 s. The tasks take 101 s, with a mean response of 50.5 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: end-and-duration}
spec:
  workload:
    - name: jobs
      trace: {path: calls.csv, columns: {end: end_timestamp, runtime: duration}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
