# Right: 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s.
# All times are in ms, as in Nextflow's raw trace.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: ms-duration-as-seconds}
spec:
  workload:
    - name: jobs
      trace: {path: trace.txt, columns: {arrival: submit, runtime: realtime, tasks: cpus}, units: {instant: ms}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
