#!/usr/bin/env bash
# Builds the named tools from the modules under hack/ and links them into bin/tools.
# Binaries are cached by the content of their module, so a fresh clone reuses them.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=${EMUSIM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/emusim}/tools
export CGO_ENABLED=0

build() {
  local name=$1 module package tags="" ldflags="-s -w"
  case $name in
    etcd) module=tools/kube package=go.etcd.io/etcd/server/v3 ;;
    kube-apiserver | kube-controller-manager | kube-scheduler | kubectl | kubelet)
      module=tools/kube package=k8s.io/kubernetes/cmd/$name
      ldflags+=" -X k8s.io/component-base/version.gitVersion=$(awk '$1 == "k8s.io/kubernetes" {print $2}' "$root/hack/$module/go.mod")"
      ;;
    containerd | containerd-shim-runc-v2 | ctr)
      module=tools/containerd package=github.com/containerd/containerd/v2/cmd/$name tags=no_btrfs,no_devmapper,no_zfs
      ;;
    actionlint) module=tools/actionlint package=github.com/rhysd/actionlint/cmd/actionlint ;;
    controller-gen) module=tools/codegen package=sigs.k8s.io/controller-tools/cmd/controller-gen ;;
    golangci-lint) module=tools/lint package=github.com/golangci/golangci-lint/v2/cmd/golangci-lint ;;
    helm) module=tools/helm package=helm.sh/helm/v4/cmd/helm ;;
    apidiff | argo | batch | flux | gen | image) module=$name package=. ;;
    *) echo "unknown tool: $name" >&2 && exit 2 ;;
  esac

  local digest binary
  digest=$(cd "$root/hack/$module" && { find . -type f | sort | xargs cat && echo "$tags $ldflags"; } | cksum | cut -d' ' -f1)
  binary=$cache/$name-$digest/$name
  if [[ ! -x $binary ]]; then
    echo "building $name (once; cached in $cache)" >&2
    mkdir -p "$(dirname "$binary")"
    go build -C "$root/hack/$module" -tags "$tags" -ldflags "$ldflags" -o "$binary.$$" "$package"
    mv "$binary.$$" "$binary"
  fi
  mkdir -p "$root/bin/tools"
  ln -sfn "$binary" "$root/bin/tools/$name"
}

for tool in "$@"; do build "$tool"; done
