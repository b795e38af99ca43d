# A day of the static fleet costs 40 x 24 x 0.06 = 57.6, however long its last job runs, and so it wins.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: drain-bill-24h}
spec:
  workload: [{name: jobs, interarrival: {exponential: {mean: 120}}, runtime: {logNormal: {mean: 3600, stdDev: 7200}}, deadline: {constant: 1800}, deadlinePerRuntime: 1}]
  fleet:
    whenFull: Queue
    vmTypes: [{name: reserved, plan: Reserved, pricePerHour: 0.06}, {name: od, pricePerHour: 0.10, bootTime: {constant: 60}}]
  variants:
    - {name: static, sizes: [40], mix: [{vmType: reserved}]}
    - {name: elastic, sizes: [200], mix: [{vmType: od}], scaling: {deadline: {}}}
  duration: 24h
  analysis: {skip: true}
  objectives: {minDeadlineRatio: 0.98}
