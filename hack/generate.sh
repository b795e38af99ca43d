#!/usr/bin/env bash
# Rewrites every generated file from its source.
set -euo pipefail
cd "$(dirname "$0")/.."

hack/tool.sh controller-gen gen
bin/tools/controller-gen object crd:allowDangerousTypes=true paths=./api/... output:crd:dir=config/crd
bin/tools/gen
