# Right: the answer should come with a warning that names scaleIn.atBillingBoundary, with which the same three VMs cost
# 134. Even left on for the whole 48 h they cost only 144.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: paid-hours-thrown-away}
spec:
  workload: [{name: a, interarrival: {exponential: {mean: 300}}, runtime: {constant: 600}}]
  duration: 2d
  rounds: 10
  fleet:
    whenFull: Queue
    scaling: {queue: {}}
    billing: {increment: 1h}
    vmTypes: [{name: small, pricePerHour: 1, bootTime: {constant: 60}}]
  objectives: {maxP95Response: 30m}
  analysis: {skip: true}
