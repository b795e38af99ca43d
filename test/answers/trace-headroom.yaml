# 20 VMs of work on 20 VMs have no headroom, and twice the load needs 40.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: trace-headroom}
spec:
  workload: [{name: jobs, trace: {path: day.csv}}]
  fleet: {whenFull: Queue, sizes: [20]}
  duration: 24h
  objectives: {minAcceptanceRatio: 0.99}
