# 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s. This is
# the shape of condor_history -af under a row of headings.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: single-spaces}
spec:
  workload:
    - name: jobs
      trace: {path: history.txt, columns: {arrival: QDate, tasks: RequestCpus, runtime: RemoteWallClockTime}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
