# Right: 20 VMs. The two schedules repeat together every 210 days. On day 63 both bags arrive at once, and on 10 VMs one
# of them takes 20 h: that is one monthly run in seven.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: schedules-meet-later}
spec:
  workload:
    - name: weekly
      dispatch: Pull
      schedule: {at: [0s], every: 7d}
      tasks: {constant: 100}
      runtime: {constant: 3600}
      objectives: {maxP95Response: 10h}
    - name: monthly
      dispatch: Pull
      schedule: {at: [3d], every: 30d}
      tasks: {constant: 100}
      runtime: {constant: 3600}
      objectives: {maxP95Response: 10h}
  duration: 30d
  fleet: {whenFull: Queue, vmTypes: [{name: node, pricePerHour: 1}]}
