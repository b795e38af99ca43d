# Whoever may view a namespace may read its results.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: emusim-view
  labels:
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - {apiGroups: [emusim.io], resources: [experiments, emulationruns, simulationruns], verbs: [get, list, watch]}
