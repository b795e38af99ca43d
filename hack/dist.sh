#!/usr/bin/env bash
# Builds what a release ships into dist/. "make dist" calls it with the version, the image and the linker's flags.
set -euo pipefail
cd "$(dirname "$0")/.."
version=$1 image=$2 ldflags=$3
export CGO_ENABLED=0

hack/tool.sh helm image kubectl
rm -rf dist
mkdir dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# What is the same on every platform.
go build -trimpath -o "$work/emusim" ./cmd/emusim
mkdir -p "$work"/common/{completions,schemas}
cp -R LICENSE NOTICE ./*.md docs "$work/common"
for shell in bash fish zsh; do "$work/emusim" completion "$shell" >"$work/common/completions/emusim.$shell"; done
for kind in experiment emulationrun simulationrun; do "$work/emusim" schema "$kind" >"$work/common/schemas/$kind.schema.json"; done
cp "$work"/common/schemas/* dist

for os in linux darwin; do
  for arch in amd64 arm64; do
    folder=$work/emusim_${version}_${os}_$arch
    cp -R "$work/common" "$folder"
    GOOS=$os GOARCH=$arch go build -trimpath -ldflags "$ldflags" -o "$folder/emusim" ./cmd/emusim
    ln -s emusim "$folder/kubectl-emusim"
    tar -C "$work" -czf "dist/${folder##*/}.tar.gz" "${folder##*/}"
  done
done

for arch in amd64 arm64; do
  GOFLAGS="${GOFLAGS:-} -trimpath" make --no-print-directory image ARCH="$arch" VERSION="$version" IMG="$image" ARCHIVE="$work/image-$arch.tar"
  gzip -c "$work/image-$arch.tar" >"dist/emusim_${version}_image_$arch.tar.gz"
done
bin/tools/image join --out "dist/emusim_${version}_image.oci.tar" --tag "$image" "$work"/image-*.tar

make --no-print-directory install.yaml IMG="$image" KUBECTL=bin/tools/kubectl
cp bin/install.yaml dist

# Helm insists on a semantic version.
chart_version=${version#v}
[[ $chart_version =~ ^[0-9]+\.[0-9]+\.[0-9]+ ]] || chart_version=0.0.0-$version
cp -R charts/emusim "$work/chart"
sed "s|repository: localhost/emusim|repository: ${image%:*}|" charts/emusim/values.yaml >"$work/chart/values.yaml"
bin/tools/helm package "$work/chart" --version "$chart_version" --app-version "${image##*:}" --destination dist

(cd dist && shasum -a 256 -- * >"$work/checksums.txt")
mv "$work/checksums.txt" dist
ls -l dist
