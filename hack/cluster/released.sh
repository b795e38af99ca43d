#!/usr/bin/env bash
# Prints the path of a folder with the image and the chart of the first release, building them from Git if they are not cached.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=hack/cluster/images.sh
source "$root/hack/cluster/images.sh"
commit=690f4d7

build_released() {
  mkdir "$work/source" "$work/out"
  git -C "$root" archive "$commit" | tar -x -C "$work/source"
  # Nothing of the present make's command line is to reach this one.
  MAKEFLAGS='' make -C "$work/source" image VERSION="$commit" IMG="localhost/emusim:$commit" ARCHIVE="$work/out/image.tar"
  cp -r "$work/source/charts/emusim" "$work/out/chart"
}

cached released "$root/hack/cluster/released.sh"
