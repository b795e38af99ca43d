# Right: variant own. The batch is 1000 VM hours, so it costs at least 1000 in variant cloud, while 21 reserved VMs cost
# 415.80 for the 66 h until it is done.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: batch-left-off-the-bill}
spec:
  workload:
    - {name: daily, interarrival: {constant: 3600}, runtime: {constant: 600}}
    - name: reprocess
      dispatch: Pull
      priority: -1
      schedule: {at: [18h]}
      tasks: {constant: 1000}
      runtime: {constant: 3600}
      objectives: {maxMeanResponse: 2d}
  duration: 1d
  fleet:
    whenFull: Queue
    vmTypes:
      - {name: reserved, plan: Reserved, pricePerHour: 0.3}
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 60}}
  variants:
    - {name: cloud, mix: [{vmType: on-demand}], scaling: {queue: {}}}
    - {name: own, mix: [{vmType: reserved}]}
