#!/usr/bin/env bash
# Prints the path of a folder with KubeVirt, building it from its Go module if it is not cached (as root, on amd64 Debian):
#
#   control.tar    virt-operator, virt-api and virt-controller
#   node.tar       virt-handler and virt-launcher, with Debian's libvirt, QEMU and OVMF
#   operator.json  what installs virt-operator
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
# shellcheck source=hack/cluster/images.sh
source "$root/hack/cluster/images.sh"
version=$(awk '$1 == "kubevirt.io/kubevirt" {print $2}' "$here/go.mod")
control=localhost/kubevirt/virt-operator:$version node=localhost/kubevirt/virt-launcher:$version
control_programs=(virt-operator virt-api virt-controller)
node_programs=(virt-handler virt-chroot virt-launcher virt-launcher-monitor virt-tail)

build_programs() {
  local programs=("${control_programs[@]}" "${node_programs[@]}")
  # Only the handler and the launcher need cgo. One setting for all compiles each package once,
  # and the tags keep the others static. With libvirt_dlopen, this machine needs no libvirt.
  CGO_ENABLED=1 go build -C "$here" -tags libvirt_dlopen,netgo,osusergo -o "$work/bin/" \
    -ldflags "-s -w -X kubevirt.io/client-go/version.gitVersion=$version" \
    "${programs[@]/#/kubevirt.io/kubevirt/cmd/}" ./container-disk ./manifests
}

pack_node() {
  local top=$work/node program
  unpack netbase,procps,nftables,iproute2,xorriso,libvirt-daemon,libvirt-clients,qemu-system-x86,qemu-utils,ovmf
  cp -r "$here/node" "$top"
  mkdir "$top/var" && ln -s ../run "$top/var/run"
  install -D "$work/rootfs/usr/sbin/libvirtd" "$top/usr/libexec/virtqemud"
  for program in "${node_programs[@]}" container-disk; do install "$work/bin/$program" "$top/usr/bin/"; done
  # The launcher serves DHCP without being root.
  setcap cap_net_bind_service=+ep "$top/usr/bin/virt-launcher-monitor"
  # libvirtd loads every driver that it finds, and virtqemud has only this one.
  tar -C "$work/rootfs" --exclude='libvirt_driver_[!q]*.so' -cf "$work/debian.tar" .
  tar -C "$top" --xattrs --xattrs-include=security.capability -cf "$top.tar" .
  pack --out "$work/out/node.tar" --tag "$node" --env PATH=/usr/sbin:/usr/bin --layer "$work/debian.tar" --layer "$top.tar"
}

pack_control() {
  local program files=()
  for program in "${control_programs[@]}"; do files+=(--add "$work/bin/$program:/usr/bin/$program"); done
  # The three write certificates to /tmp.
  install -d -m 1777 "$work/control/tmp"
  tar -C "$work/control" -cf "$work/control.tar" tmp
  pack --out "$work/out/control.tar" --tag "$control" --user 1001 --env PATH=/usr/bin --layer "$work/control.tar" "${files[@]}"
}

build_kubevirt() {
  mkdir "$work/out"
  build_programs
  pack_node
  pack_control
  "$work/bin/manifests" "$version" "$control" "$node" >"$work/out/operator.json"
}

cached kubevirt "$here"/{build.sh,go.mod,go.sum,container-disk,manifests,node}
