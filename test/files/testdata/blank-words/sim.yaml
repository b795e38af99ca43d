# Right: 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s.
# render-3 is skipped as Unfinished, since kubectl writes <none> for an empty cell.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: blank-words}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.txt, columns: {arrival: CREATED, start: START, end: END, tasks: WIDTH}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
