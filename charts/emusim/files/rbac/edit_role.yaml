# Whoever may edit a namespace may run experiments in it. No user may write a status.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: emusim-edit
  labels:
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
  - apiGroups: [emusim.io]
    resources: [experiments, emulationruns, simulationruns]
    verbs: [get, list, watch, create, update, patch, delete, deletecollection]
