# A 20-minute job every minute for a day is 20 VMs of work.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: trace-no-duration}
spec:
  workload: [{name: jobs, trace: {path: day.csv}}]
  fleet: {whenFull: Queue}
  objectives: {minAcceptanceRatio: 0.99}
