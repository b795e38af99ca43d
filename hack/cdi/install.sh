#!/usr/bin/env bash
# Installs the CDI that build.sh put in FOLDER, from within a command started by hack/cluster/run.sh.
set -euo pipefail

: "${CLUSTER_STATE:?is not set: run this within hack/cluster/run.sh}"
built=${1:?usage: $0 FOLDER}

for image in "$built"/*.tar; do ctr --namespace k8s.io images import --local "$image" >/dev/null; done
kubectl create namespace cdi
kubectl apply --server-side -f "$built/operator.yaml"
kubectl wait --for condition=Established crd/cdis.cdi.kubevirt.io
kubectl apply -f - <<END
apiVersion: cdi.kubevirt.io/v1beta1
kind: CDI
metadata: {name: cdi}
spec: {config: {featureGates: [HonorWaitForFirstConsumer]}}
END
kubectl wait cdi/cdi --for condition=Available --timeout 6m
echo "CDI ready after $SECONDS s" >&2
