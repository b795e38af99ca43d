# Right: 2 requests, arrivals at 0 and 3600 s, task seconds 4x600 + 2x300 = 3000, mean response (600+300)/2 = 450 s.
# The smallest fleet is 4 VMs, though only the arrival is mapped.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: mapping-drops-width}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.gwf, columns: {arrival: SubmitTime}}
  fleet: {maxTasksPerVM: 1, maxSize: 1000}
  objectives: {minAcceptanceRatio: 0.99}
  analysis: {skip: true}
  rounds: 1
