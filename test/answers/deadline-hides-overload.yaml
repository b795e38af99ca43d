# 20 VMs of work, without end, need at least 20 VMs, however late the deadline.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: deadline-hides-overload}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 60}}, runtime: {constant: 1200}, deadline: {constant: 86400}}]
  fleet: {whenFull: Queue}
  duration: 24h
  objectives: {minDeadlineRatio: 0.99}
