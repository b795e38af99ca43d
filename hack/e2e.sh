#!/usr/bin/env bash
# Runs the end-to-end tests whose names match $1, or all. "make e2e" builds bin/image.tar first.
set -euo pipefail
cd "$(dirname "$0")/.."

hack/cluster/install-packages.sh
hack/tool.sh helm kubectl kubevirt-standin
make --no-print-directory install.yaml
go test -C hack/kubevirt-standin ./...
# The cluster has no way out, so everything is built before it starts.
go test -c -tags e2e -o bin/e2e.test ./test/e2e
pod=$(hack/cluster/test-images.sh pod)
guest=$(hack/cluster/test-images.sh guest)
exec hack/cluster/run.sh --image bin/image.tar --image "$pod" --image "$guest" -- \
  bin/e2e.test -test.v -test.timeout 55m -test.run "${1:-.}"
