# 800 frames of an hour, due in 8, on 100 VMs: one more frame would be late, so the headroom is 0%.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: batch-headroom}
spec:
  workload: [{name: frames, trace: {path: batch.csv}, deadline: {constant: 28800}}]
  fleet: {whenFull: Queue}
  objectives: {minDeadlineRatio: 1}
