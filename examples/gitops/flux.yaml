# Flux applies the benchmark and waits for its verdict. The release depends on it.
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: benchmark
  namespace: flux-system
spec:
  sourceRef: {kind: GitRepository, name: flux-system}
  path: ./examples/gitops/benchmark
  targetNamespace: benchmarks
  interval: 10m
  prune: true
  wait: true
  timeout: 4h # longer than the Experiment takes; the default is under the interval
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: release
  namespace: flux-system
spec:
  dependsOn:
    - name: benchmark
  sourceRef: {kind: GitRepository, name: flux-system}
  path: ./production
  interval: 10m
  prune: true
