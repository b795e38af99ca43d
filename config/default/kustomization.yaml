# The operator, with its CRDs and RBAC. "make install.yaml" renders this into one file.
namespace: emusim-system
resources:
  - ../crd
  - ../rbac
  - ../manager
