#!/usr/bin/env bash
# Prints the path of each named image archive, building those that are not cached yet.
#
#   guest  localhost/povray-guest:test, a containerDisk with cloud-init and POV-Ray
#   pod    localhost/povray:test and debian:stable-slim, with a shell, coreutils and POV-Ray
#   pause  localhost/pause:test, with /busybox: the sandbox image, which every test cluster has
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
cache=${EMUSIM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/emusim}/images
guest_script=$root/examples/povray/build-guest.sh

pack() { CGO_ENABLED=0 go run -C "$root/hack/image" . --out "$work/image.tar" "$@"; }

build_guest() {
  "$guest_script" "$work/guest.qcow2"
  pack --tag localhost/povray-guest:test --add "$work/guest.qcow2:/disk/guest.qcow2"
}

build_pod() {
  local suite sources
  suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  mapfile -t sources < <(find /etc/apt/sources.list* -maxdepth 1 -xtype f \( -name '*.list' -o -name '*.sources' \))
  apt-config dump Acquire::{http,https,Retries,Check-Date,Check-Valid-Until} >"$work/apt.conf"
  # These programs work once unpacked, which is much quicker than installing them.
  mmdebstrap --variant=extract --aptopt="$work/apt.conf" \
    --include=base-files,bash,coreutils,dash,findutils,grep,sed,povray,povray-includes \
    "$suite" "$work/rootfs" "${sources[@]}"
  tar -C "$work/rootfs" --exclude=./dev/* --exclude=./etc/apt --exclude=./usr/share/{doc,locale,man} -cf "$work/rootfs.tar" .
  pack --tag localhost/povray:test --tag debian:stable-slim --layer "$work/rootfs.tar" --env PATH=/usr/bin:/bin
}

build_pause() {
  pack --tag localhost/pause:test --add /bin/busybox:/busybox --user 65535 \
    --entrypoint /busybox --entrypoint sleep --entrypoint inf
}

if (($# == 0)); then
  echo "usage: $0 guest|pod|pause..." >&2
  exit 2
fi
mkdir -p "$cache"
cache=$(realpath "$cache")
work=
trap 'rm -rf --one-file-system "$work"' EXIT

for name in "$@"; do
  inputs=("$0" "$root"/hack/image/*)
  case $name in
    guest) inputs+=("$guest_script") ;;
    pod | pause) ;;
    *) echo "unknown image: $name" >&2 && exit 2 ;;
  esac
  archive=$cache/$name-$(cat "${inputs[@]}" | cksum | cut -d' ' -f1).tar
  if [[ ! -e $archive ]]; then
    echo "building the $name image (once; cached in $cache)" >&2
    "$here/install-packages.sh"
    work=$(mktemp -d)
    "build_$name" >&2
    mv "$work/image.tar" "$archive.$$"
    mv "$archive.$$" "$archive"
    rm -rf --one-file-system "$work"
  fi
  echo "$archive"
done
