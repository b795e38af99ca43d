# The file has two series, sampled 7 s apart. Together they give about 300 x (1+2+1) + 300 x (2+3+1) = 3000 requests.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: grafana-series-merged}
spec:
  workload:
    - name: uploads
      rate:
        series: {path: rate.csv, column: Value, unit: PerSecond}
      runtime: {constant: 1}
  fleet: {sizes: [50], whenFull: Queue}
  duration: 15m
  rounds: 30
