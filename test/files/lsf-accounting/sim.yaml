# 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s. In a
# JOB_FINISH record the 3rd field is the end, the 7th the processors, the 8th the submission and the 11th the start.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: lsf-accounting}
spec:
  workload:
    - name: jobs
      trace: {path: lsb.acct}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
