#!/usr/bin/env bash
# What "make demo-cluster" shows, inside its cluster.
set -euo pipefail

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}

show helm install emusim charts/emusim --namespace emusim-system --create-namespace --wait
show kubectl apply -f examples/raytrace/experiment.yaml

printf '\n$ kubectl get emx --watch\n'
kubectl get emx --watch &
watch=$!
kubectl wait emx/raytrace --for 'jsonpath={.status.completionTime}' --timeout 15m >/dev/null
kill "$watch"

show kubectl get emusim
printf '\n$ kubectl get emx raytrace -o json | emusim show -\n'
kubectl get emx raytrace -o json | "bin/linux-$(go env GOARCH)/emusim" show -

if [[ -t 0 ]]; then
  printf '\nThis shell is inside the cluster. Leave it to remove the cluster.\n'
  bash || true
fi
