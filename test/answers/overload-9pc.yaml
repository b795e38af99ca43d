# 100 VMs of work, without end, need 100 VMs.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: overload-9pc}
spec:
  workload: [{name: jobs, interarrival: {constant: 6}, runtime: {constant: 600}}]
  fleet: {whenFull: Queue}
  duration: 24h
  objectives: {minAcceptanceRatio: 0.99}
