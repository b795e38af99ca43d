# shellcheck shell=bash
# What the scripts that build test images share. They set $root, and get a scratch folder in $work.

cache=${EMUSIM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/emusim}/images
work=
trap 'rm -rf --one-file-system "$work"' EXIT

pack() { CGO_ENABLED=0 go run -C "$root/hack/image" . "$@"; }

# cached NAME INPUT... prints the path of what build_NAME writes to $work/out. It runs that only when an input has changed.
cached() {
  local name=$1 result
  shift
  mkdir -p "$cache"
  result=$(realpath "$cache")/$name-$(find "$@" "$root/hack/image" "${BASH_SOURCE[0]}" -type f -print0 | sort -z | xargs -0 cat | cksum | cut -d' ' -f1)
  if [[ ! -e $result ]]; then
    echo "building $name (once; cached in $cache)" >&2
    "$root/hack/cluster/install-packages.sh"
    work=$(mktemp -d)
    "build_$name" >&2
    mv "$work/out" "$result.$$"
    mv "$result.$$" "$result"
    rm -rf --one-file-system "$work"
  fi
  echo "$result"
}

# debian VARIANT PACKAGES [OPTION]... puts this machine's release into $work/rootfs, from this machine's apt sources.
debian() {
  local suite sources
  suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
  mapfile -t sources < <(find /etc/apt/sources.list* -maxdepth 1 -xtype f \( -name '*.list' -o -name '*.sources' \))
  apt-config dump Acquire::{http,https,Retries,Check-Date,Check-Valid-Until} >"$work/apt.conf"
  mmdebstrap --variant="$1" --include="$2" --aptopt="$work/apt.conf" "${@:3}" "$suite" "$work/rootfs" "${sources[@]}"
  rm -rf "$work"/rootfs/{etc/apt,usr/share/{doc,locale,man},var/cache/apt,var/lib/apt,dev/*}
}

# unpack PACKAGES is for programs that work once unpacked, which is much quicker than installing them.
unpack() {
  # shellcheck disable=SC2016 # The hook's argument is for mmdebstrap to fill in.
  debian extract "base-files,bash,coreutils,dash,grep,$1" \
    --setup-hook='for d in bin sbin lib lib64; do mkdir -p "$1/usr/$d" && ln -s "usr/$d" "$1/$d"; done'
}
