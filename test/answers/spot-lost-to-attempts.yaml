# Right: about 45 spot VMs at a cost of 260, with maxAttempts: 100; or else a warning that names recovery.maxAttempts. A
# task of 8 h is interrupted 1.4 times on average, so some task of the hundred all but surely uses up the default three
# attempts, although its checkpoints keep nearly all its work.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: spot-lost-to-attempts}
spec:
  workload:
    - name: alignments
      dispatch: Pull
      schedule: {at: [0s]}
      tasks: {constant: 100}
      runtime: {constant: 28800}
      checkpoint: {interval: 30m, duration: 60s}
  fleet:
    whenFull: Queue
    scaling: {queue: {}}
    recovery: {policy: Requeue}
    vmTypes:
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 120}}
      - {name: spot, plan: Spot, pricePerHour: 0.3, meanTimeToInterruption: 6h, bootTime: {constant: 120}}
  objectives: {maxMeanResponse: 24h}
