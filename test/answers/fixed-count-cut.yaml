# Right: the 20 owned VMs are enough, cost 20 x 0.3 x 48 = 288.00, with room for 300% more load; or a warning that the
# size is below the count. A count is "a fixed number of VMs, which start first and are never scaled in".
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: fixed-count-cut}
spec:
  workload: [{name: jobs, interarrival: {constant: 600}, runtime: {constant: 3000}}]
  duration: 2d
  fleet:
    whenFull: Queue
    scaling: {queue: {}}
    mix: [{vmType: own, count: 20}, {vmType: on-demand}]
    vmTypes:
      - {name: own, plan: Reserved, pricePerHour: 0.3}
      - {name: on-demand, pricePerHour: 1, bootTime: {constant: 60}}
  objectives: {maxP95Response: 3h}
