# Right: an answer in a few seconds: a round has only 10,000 jobs.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: slow-backfill}
spec:
  workload:
    - {name: small, interarrival: {exponential: {mean: 60}}, runtime: {constant: 600}}
    - name: mpi
      dispatch: Gang
      priority: -1
      interarrival: {exponential: {mean: 21600}}
      tasks: {uniform: {min: 2, max: 64}}
      runtime: {constant: 7200}
  duration: 7d
  rounds: 5
  fleet: {whenFull: Queue, backfill: true, vmTypes: [{name: node, pricePerHour: 1}]}
  objectives: {maxP95Response: 1h}
  analysis: {skip: true}
