# A resumed run can list one cached task several times, with the same task_id and hash. There are 2 tasks, which take
# 600 + 300 = 900 s on one VM.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: nextflow-repeated-rows}
spec:
  workload:
    - name: bag
      dispatch: Pull
      schedule: {at: [0s]}
      taskTimes: {path: trace.txt}
  fleet: {sizes: [1], whenFull: Queue}
  rounds: 1
