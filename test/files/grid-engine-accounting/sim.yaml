# 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s. Of the
# fields between colons, the 9th is the submission, the 10th and 11th are the start and the end, and the 35th is the
# slots.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: grid-engine-accounting}
spec:
  workload:
    - name: jobs
      trace: {path: accounting}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
