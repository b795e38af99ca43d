# ifFaster is no worse than expected, and ifSlower no better, so an objective of 420 s is missed at a confidence of 95%.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: ifslower-faster}
spec:
  profile: {path: nop.csv}
  workload: [{name: jobs, interarrival: {exponential: {mean: 20}}, runtime: {constant: 100}}]
  fleet: {sizes: [6], maxTasksPerVM: 4, whenFull: Queue}
  duration: 24h
  rounds: 10
  analysis: {skip: true}
  objectives: {maxP95Response: 7m, confidence: 0.95}
