version: 2
updates:
  - package-ecosystem: gomod
    directory: /
    schedule: {interval: weekly}
    groups:
      # These only compile together at matching versions.
      kubernetes:
        patterns: ["k8s.io/*", "sigs.k8s.io/*", "kubevirt.io/*"]
      others:
        patterns: ["*"]
  # hack/kubevirt, hack/cdi and hack/tools/kube pin one upstream release with replace directives, so they are updated by hand.
  - package-ecosystem: gomod
    directories:
      - /hack/apidiff
      - /hack/argo
      - /hack/batch
      - /hack/flux
      - /hack/gen
      - /hack/image
      - /hack/tools/actionlint
      - /hack/tools/codegen
      - /hack/tools/containerd
      - /hack/tools/helm
      - /hack/tools/lint
    schedule: {interval: monthly}
    groups:
      tools:
        patterns: ["*"]
  - package-ecosystem: github-actions
    directory: /
    schedule: {interval: monthly}
