# Right: two large VMs, cost 8.05, since a slot costs 0.05 an hour on large and 0.10 on small.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: vm-choice-ignores-slots}
spec:
  workload:
    - {name: frames, dispatch: Pull, schedule: {at: [0s]}, tasks: {constant: 480}, runtime: {constant: 1200}, deadline: {constant: 28800}}
  fleet:
    whenFull: Queue
    scaling: {deadline: {vmChoice: Cost}}
    mix: [{vmType: small}, {vmType: large}]
    vmTypes:
      - {name: small, cores: 2, maxTasksPerVM: 2, pricePerHour: 0.2, bootTime: {constant: 120}}
      - {name: large, cores: 16, maxTasksPerVM: 16, pricePerHour: 0.8, bootTime: {constant: 120}}
  objectives: {minDeadlineRatio: 1}
