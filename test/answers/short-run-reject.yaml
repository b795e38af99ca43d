# Jobs of 48 h, in a run of 24 h, need about 312 VMs by Erlang B.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: short-run-reject}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 600}}, runtime: {constant: 172800}}]
  fleet: {}
  duration: 24h
  analysis: {skip: true}
  objectives: {minAcceptanceRatio: 0.99}
