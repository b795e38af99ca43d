#!/usr/bin/env bash
# Installs the Debian packages that the test cluster and its images need,
# and any that are named.
set -euo pipefail

packages=(
  busybox-static containernetworking-plugins iproute2 openssl runc util-linux # cluster
  dosfstools e2fsprogs fdisk mmdebstrap mtools qemu-utils syslinux syslinux-common # images
  gcc libc6-dev libcap2-bin # KubeVirt
  "$@"
)

missing=()
for package in "${packages[@]}"; do
  # shellcheck disable=SC2016 # The format is for dpkg-query to expand.
  [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

echo "installing ${missing[*]}" >&2
export DEBIAN_FRONTEND=noninteractive
apt-get -qq update >&2
apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends "${missing[@]}" </dev/null >&2
