#!/usr/bin/env bash
# Runs the end-to-end tests whose names match PATTERN, or all. "make e2e" builds bin/image.tar first.
#
#   hack/e2e.sh [--guests] [PATTERN]
#
# With --guests it runs the slow tests, which need CDI and a second guest, and no others.
set -euo pipefail
cd "$(dirname "$0")/.."

hack/cluster/install-packages.sh
hack/tool.sh argo flux helm kubectl
make --no-print-directory install.yaml
# The cluster has no way out, so everything is built before it starts.
go test -c -tags e2e -o bin/e2e.test ./test/e2e
pod=$(hack/cluster/test-images.sh pod)
E2E_GUEST=$(hack/cluster/test-images.sh guest)
E2E_KUBEVIRT=$(hack/kubevirt/build.sh)
export E2E_GUEST E2E_KUBEVIRT E2E_CDI E2E_RELEASED
images=(--image bin/image.tar --image "$pod" --image "$E2E_GUEST/image.tar")
if [[ ${1:-} == --guests ]]; then
  E2E_CDI=$(hack/cdi/build.sh)
  stock=$(hack/cluster/stock-guest.sh)
  images+=(--image "$stock")
  tests=(-test.run "^TestGuests/${2:-}")
else
  E2E_RELEASED=$(hack/cluster/released.sh)
  images+=(--image "$E2E_RELEASED/image.tar")
  tests=(-test.run "${1:-.}" -test.skip '^TestGuests$')
fi
# Without -test.v, a failure's message stands under its name, where the excerpt of a long log has it.
[[ -n ${CI:-} ]] || tests+=(-test.v)
exec hack/cluster/run.sh "${images[@]}" -- bin/e2e.test -test.timeout 70m "${tests[@]}"
