#!/usr/bin/env bash
# Rewrites every generated file from its source.
set -euo pipefail
cd "$(dirname "$0")/.."

hack/tool.sh controller-gen gen
bin/tools/controller-gen object crd:allowDangerousTypes=true paths=./api/... output:crd:dir=config/crd
bin/tools/controller-gen rbac:roleName=emusim-manager paths=./controllers output:rbac:dir=config/rbac
bin/tools/gen

# Helm reads only what is inside the chart.
files=charts/emusim/files
rm -rf "$files"
mkdir -p "$files"/{crds,dashboards,rbac}
cp config/crd/emusim.io_*.yaml "$files/crds"
cp config/grafana/*.json "$files/dashboards"
cp config/rbac/{role,leader_role,metrics_auth_role,metrics_reader_role,view_role,edit_role}.yaml "$files/rbac"
cp config/prometheus/rules.yaml "$files"
