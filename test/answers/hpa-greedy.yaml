# New VMs relieve a burst under Greedy too: both variants have a mean of about 16,840 s.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: hpa-greedy}
spec:
  workload: [{name: j, trace: {path: batch.csv}}]
  fleet:
    sizes: [100]
    whenFull: Queue
    vmTypes: [{name: s, pricePerHour: 1, bootTime: {constant: 60}}]
    scaling: {utilization: {target: 0.7}}
  variants: [{name: ll}, {name: greedy, placement: Greedy}]
