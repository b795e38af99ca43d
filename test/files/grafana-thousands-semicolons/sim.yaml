# A count is whole, so 1,500 is fifteen hundred: 900 + 1500 + 600 = 3000 requests on average.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: grafana-thousands-semicolons}
spec:
  workload:
    - name: uploads
      rate:
        series: {path: rate.csv, unit: Count}
      runtime: {constant: 1}
  fleet: {sizes: [50], whenFull: Queue}
  duration: 15m
  rounds: 30
