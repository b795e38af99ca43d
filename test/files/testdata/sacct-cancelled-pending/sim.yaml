# Right: 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s.
# Job 105 was cancelled while it waited, so the smallest fleet is the widest job that ran: 4 VMs.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-cancelled-pending}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.txt}
  fleet: {maxTasksPerVM: 1, maxSize: 1000}
  objectives: {minAcceptanceRatio: 0.99}
  analysis: {skip: true}
  rounds: 1
