# One day's log in two files. A warning gives the startTime with which they need 10 VMs, as the joined file does.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: trace-split}
spec:
  workload: [{name: am, trace: {path: am.csv}}, {name: pm, trace: {path: pm.csv}}]
  fleet: {whenFull: Queue}
  objectives: {maxP95Response: 11m}
