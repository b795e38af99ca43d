# With twelve jobs a round, p99 is still 1000 x ln 100 = 4605 s, which misses the objective.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: p99-few-24h}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 7200}}, runtime: {exponential: {mean: 1000}}}]
  fleet: {sizes: [10]}
  duration: 24h
  rounds: 1000
  analysis: {skip: true}
  objectives: {maxP99Response: 1h}
