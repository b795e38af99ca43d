# Right: variant own, 72.00 a day. Each night brings 150 VM hours, so variant cloud costs over 150 a day.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: cold-start-cuts-the-bill}
spec:
  workload: [{name: night, dispatch: Pull, schedule: {at: [22h], every: 1d}, tasks: {constant: 300}, runtime: {constant: 1800}}]
  duration: 1d
  fleet:
    whenFull: Queue
    coldStart: true
    vmTypes:
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 120}}
      - {name: reserved, plan: Reserved, pricePerHour: 0.2, bootTime: {constant: 120}}
  variants:
    - {name: cloud, mix: [{vmType: on-demand}], scaling: {queue: {}}}
    - {name: own, mix: [{vmType: reserved}]}
  objectives: {maxP95Response: 10h}
