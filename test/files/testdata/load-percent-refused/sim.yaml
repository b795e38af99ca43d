# Right: with unit: Percent, a mean of 70% of 1000 W for 1 h is 0.7 kWh.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: load-percent-refused}
spec:
  infrastructure:
    hosts: [{name: node, count: 1, cores: 1, memory: 8Gi, power: {idleWatts: 0, maxWatts: 1000}}]
  timeline:
    - {name: start, at: 0s, startVM: {name: web, cores: 1, memory: 1Gi, cpuLoad: {series: {path: cpu.csv, column: value}}}}
  duration: 1h
  rounds: 1
