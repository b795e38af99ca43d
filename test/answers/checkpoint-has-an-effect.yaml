# Right: 109 VMs, with a warning that the checkpoints only cost time: they lengthen each job from 100 to 109 minutes,
# and without them 100 VMs are enough.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: checkpoint-has-an-effect}
spec:
  workload:
    - {name: jobs, interarrival: {constant: 60}, runtime: {constant: 6000}, checkpoint: {interval: 10m, duration: 60s}}
  duration: 1d
  fleet: {whenFull: Queue}
  objectives: {maxP95Response: 3h}
  analysis: {skip: true}
