# The 0.6% of the requests that need 64 VMs are 92% of the work, and must not be shut out.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: oversized-dropped}
spec:
  workload:
    - {name: small, interarrival: {exponential: {mean: 60}}, runtime: {constant: 120}}
    - {name: big, interarrival: {constant: 10000}, tasks: {constant: 64}, runtime: {constant: 3600}}
  fleet: {whenFull: Queue}
  duration: 7d
  rounds: 10
  analysis: {skip: true}
  objectives: {maxP95Response: 2h}
