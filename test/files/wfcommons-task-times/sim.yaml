# Only workflow.execution.tasks has runtimeInSeconds: 3 tasks, which take 10.5 + 20 + 29.5 = 60 s on one VM.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: wfcommons-task-times}
spec:
  workload:
    - name: bag
      dispatch: Pull
      schedule: {at: [0s]}
      taskTimes: {path: run.json, column: runtimeInSeconds}
  fleet: {sizes: [1], whenFull: Queue}
  rounds: 1
