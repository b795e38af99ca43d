# The log starts at 08:00 and the schedule at midnight. A warning gives the startTime with which all is served.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: trace-schedule}
spec:
  workload: [{name: all, trace: {path: ampm.csv}}]
  fleet:
    sizes: [10]
    vmTypes: [{name: m, bootTime: {constant: 0}}]
    scaling: {schedule: [{vms: 1, duration: 8h}, {vms: 10, duration: 11h}, {vms: 1, duration: 5h}]}
  duration: 24h
