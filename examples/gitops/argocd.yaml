# Needs the health scripts in config/argocd. To gate a release, put it in a later sync wave than the Experiment.
apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: benchmark
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://git.example.com/your/repository.git
    targetRevision: HEAD
    path: examples/gitops/benchmark
  destination:
    server: https://kubernetes.default.svc
    namespace: benchmarks
  syncPolicy:
    automated: {prune: true, selfHeal: true}
    syncOptions: [CreateNamespace=true]
