apiVersion: v1
kind: ServiceAccount
metadata:
  name: emusim
  namespace: emusim-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: emusim-manager
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: emusim-manager}
subjects:
  - {kind: ServiceAccount, name: emusim, namespace: emusim-system}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: emusim-metrics-auth
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: emusim-metrics-auth}
subjects:
  - {kind: ServiceAccount, name: emusim, namespace: emusim-system}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: emusim-leader
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: emusim-leader}
subjects:
  - {kind: ServiceAccount, name: emusim, namespace: emusim-system}
