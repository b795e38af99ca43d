# Right: variant cloud, at 480 a week against 538 for own.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: part-of-a-week-billed-whole}
spec:
  workload: [{name: weekly, dispatch: Pull, schedule: {at: [0s], every: 7d}, tasks: {constant: 480}, runtime: {constant: 3600}}]
  duration: 30d
  fleet:
    whenFull: Queue
    vmTypes:
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 60}}
      - {name: reserved, plan: Reserved, pricePerHour: 0.16}
  variants:
    - {name: cloud, mix: [{vmType: on-demand}], scaling: {queue: {}}}
    - {name: own, mix: [{vmType: reserved}]}
  objectives: {maxP95Response: 25h}
