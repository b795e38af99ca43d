# Right: reserve nothing for a load that ends after ten hours, or warn that the reservation is billed only until the
# batch is done. On demand the batch costs about 1004, while 100 reserved VMs cost 1440 for every day of their term.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: reserved-for-one-batch}
spec:
  workload: [{name: batch, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 1000}, runtime: {constant: 3600}}]
  fleet:
    whenFull: Queue
    scaling: {queue: {}}
    mix: [{vmType: reserved, chooseCount: true}, {vmType: on-demand}]
    vmTypes:
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 120}}
      - {name: reserved, plan: Reserved, pricePerHour: 0.6}
  objectives: {maxMeanResponse: 10h}
