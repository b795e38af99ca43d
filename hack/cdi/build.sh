#!/usr/bin/env bash
# Prints the path of a folder with the Containerized Data Importer, building it from its Go module if it is not cached:
#
#   cdi-*.tar      its operator, its servers and its cloner, but not its importer
#   operator.yaml  what installs cdi-operator
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=hack/cluster/images.sh
source "$root/hack/cluster/images.sh"
module=kubevirt.io/containerized-data-importer

build_cdi() {
  local version source program entrypoint images=() programs=(operator controller apiserver uploadproxy uploadserver cloner)
  go mod download -C "$here" $module
  read -r version source < <(go list -C "$here" -m -f '{{.Version}} {{.Dir}}' $module)
  # Only the importer of VMware's disks needs libnbd, and with it cgo. CDI leaves it out on arm64, and so does this copy.
  cp -r --no-preserve=mode "$source" "$work/cdi"
  grep -v '^//.*build arm64$' "$source/pkg/importer/vddk-datasource_arm64.go" >"$work/cdi/pkg/importer/vddk-datasource_amd64.go"
  cp "$here"/go.{mod,sum} "$work"
  go mod edit -C "$work" -replace $module=./cdi
  CGO_ENABLED=0 go build -C "$work" -trimpath -ldflags '-s -w' -o "$work/bin/" "${programs[@]/#/$module/cmd/cdi-}" $module/tools/manifest-generator
  unpack tar,util-linux,qemu-utils
  install "$source/cmd/cdi-cloner/cloner_startup.sh" "$work/rootfs/usr/bin/"
  install -d -m 1777 "$work/rootfs/tmp"
  tar -C "$work/rootfs" -cf "$work/rootfs.tar" .
  mkdir "$work/out"
  for program in "${programs[@]/#/cdi-}"; do
    entrypoint=${program/cdi-cloner/cloner_startup.sh}
    pack --out "$work/out/$program.tar" --tag "localhost/$program:$version" --user 1001 --env PATH=/usr/sbin:/usr/bin \
      --layer "$work/rootfs.tar" --add "$work/bin/$program:/usr/bin/$program" --entrypoint "/usr/bin/$entrypoint"
    images+=("-${program#cdi-}-image=localhost/$program:$version")
  done
  "$work/bin/manifest-generator" -resource-type operator -namespace cdi -operator-version "$version" -deploy-cluster-resources true \
    -pull-policy IfNotPresent "${images[@]}" -{importer,ovirt-populator}-image=localhost/none >"$work/out/operator.yaml"
}

cached cdi "$here"/{build.sh,go.mod,go.sum}
