# Bind Prometheus's account to this.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: emusim-metrics-reader
rules:
  - {nonResourceURLs: [/metrics], verbs: [get]}
