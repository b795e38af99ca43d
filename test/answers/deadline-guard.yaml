# Two VMs meet every deadline and serve half of the requests, which takes a warning.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: deadline-guard}
spec:
  workload:
    - {name: small, interarrival: {constant: 600}, runtime: {constant: 120}, deadline: {constant: 600}}
    - {name: big, interarrival: {constant: 600}, tasks: {constant: 8}, runtime: {constant: 120}}
  fleet: {whenFull: Queue, sizes: [2, 10]}
  duration: 1d
  objectives: {minDeadlineRatio: 0.99}
