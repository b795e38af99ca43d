# Lets the replicas elect a leader.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: emusim-leader
rules:
  - {apiGroups: [coordination.k8s.io], resources: [leases], verbs: [create]}
  - {apiGroups: [coordination.k8s.io], resources: [leases], resourceNames: [emusim], verbs: [get, update]}
  - {apiGroups: [""], resources: [events], verbs: [create, patch]}
