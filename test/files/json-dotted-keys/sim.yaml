# The key "shot.render" has a dot in it. Its list gives 2 requests, arrivals at 0 and 3600 s, task seconds 600 + 300 =
# 900, mean response 450 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: json-dotted-keys}
spec:
  workload:
    - name: jobs
      trace: {path: runs.json, list: calls.shot.render, columns: {arrival: start, end: end}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
