# For the Prometheus Operator. Bind Prometheus's account to the ClusterRole emusim-metrics-reader.
namespace: emusim-system
resources:
  - monitor.yaml
  - rules.yaml
