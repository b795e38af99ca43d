# Right: the values are percentages. A mean of 0.7% of 1000 W for 1 h is 0.007 kWh.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: load-percent-read-as-share}
spec:
  infrastructure:
    hosts: [{name: node, count: 1, cores: 1, memory: 8Gi, power: {idleWatts: 0, maxWatts: 1000}}]
  timeline:
    - {name: start, at: 0s, startVM: {name: web, cores: 1, memory: 1Gi, cpuLoad: {series: {path: cpu.csv, column: Percentage CPU (Avg)}}}}
  duration: 1h
  rounds: 1
