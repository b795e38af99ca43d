# 1 VM. Each job waits for the one before it, and may first run at its Eligible time: 0, 600 and 1200 s. Each fills a VM
# for 600 s, so none overlaps.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sacct-held-jobs}
spec:
  workload:
    - name: jobs
      dispatch: Gang
      trace: {path: jobs.txt}
  fleet: {maxTasksPerVM: 4, whenFull: Reject, maxSize: 16, vmTypes: [{name: c4, cores: 4}]}
  objectives: {minAcceptanceRatio: 1}
  analysis: {skip: true}
  rounds: 1
