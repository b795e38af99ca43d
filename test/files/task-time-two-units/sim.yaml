# 3 tasks, which take 14.4 + 65 + 0.6 = 80 s on one VM.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: task-time-two-units}
spec:
  workload:
    - name: bag
      dispatch: Pull
      schedule: {at: [0s]}
      taskTimes: {path: times.txt}
  fleet: {sizes: [1], whenFull: Queue}
  rounds: 1
