# Right: spot VMs, at a cost of about 132: 70 of them under scaling.queue meet the deadline in every round.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: deadline-ignores-lost-work}
spec:
  workload:
    - {name: frames, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 400}, runtime: {constant: 3600}, deadline: {constant: 37800}}
  fleet:
    whenFull: Queue
    scaling: {deadline: {}}
    recovery: {policy: Move, maxAttempts: 50}
    vmTypes:
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 120}}
      - {name: spot, plan: Spot, pricePerHour: 0.3, meanTimeToInterruption: 6h, bootTime: {constant: 120}}
  objectives: {minDeadlineRatio: 0.9}
