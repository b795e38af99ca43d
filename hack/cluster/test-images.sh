#!/usr/bin/env bash
# Prints the path of each named image, building those that are not cached yet.
#
#   guest  a folder with image.tar, which is localhost/povray-guest:test with cloud-init and POV-Ray, and the same as disk.img
#   pod    localhost/povray:test and debian:stable-slim, with a shell, coreutils and POV-Ray
#   pause  localhost/pause:test, with /busybox: the sandbox image, which every test cluster has
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=hack/cluster/images.sh
source "$root/hack/cluster/images.sh"
guest_script=$root/examples/povray/build-guest.sh

build_guest() {
  mkdir "$work/out"
  "$guest_script" "$work/guest.qcow2"
  pack --out "$work/out/image.tar" --tag localhost/povray-guest:test --add "$work/guest.qcow2:/disk/guest.qcow2"
  qemu-img convert -O raw "$work/guest.qcow2" "$work/out/disk.img"
}

build_pod() {
  unpack findutils,sed,povray,povray-includes
  tar -C "$work/rootfs" -cf "$work/rootfs.tar" .
  pack --out "$work/out" --tag localhost/povray:test --tag debian:stable-slim --layer "$work/rootfs.tar" --env PATH=/usr/bin:/bin
}

build_pause() {
  pack --out "$work/out" --tag localhost/pause:test --add /bin/busybox:/busybox --user 65535 \
    --entrypoint /busybox --entrypoint sleep --entrypoint inf
}

if (($# == 0)); then
  echo "usage: $0 guest|pod|pause..." >&2
  exit 2
fi
self=$root/hack/cluster/test-images.sh
for name in "$@"; do
  case $name in
    guest) cached guest "$self" "$guest_script" ;;
    pod | pause) cached "$name" "$self" ;;
    *) echo "unknown image: $name" >&2 && exit 2 ;;
  esac
done
