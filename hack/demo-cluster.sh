#!/usr/bin/env bash
# What "make demo-cluster" shows. The first argument is the provider, Pod or KubeVirt.
set -euo pipefail
cd "$(dirname "$0")/.."
provider=${1:-}
programs=bin/linux-$(go env GOARCH)

if [[ -z ${CLUSTER_STATE:-} ]]; then
  hack/tool.sh helm
  case $provider in
    Pod)
      go build -o "$programs/" ./examples/raytrace
      bin/tools/image --out bin/raytrace.tar --tag localhost/raytrace:dev --env PATH=/bin --add "$programs/raytrace:/bin/raytrace"
      image=bin/raytrace.tar kubevirt=
      ;;
    KubeVirt)
      image=$(hack/cluster/test-images.sh guest)/image.tar
      kubevirt=$(hack/kubevirt/build.sh)
      ;;
    *) echo "WORKERS must be Pod or KubeVirt" >&2 && exit 2 ;;
  esac
  exec hack/cluster/run.sh --image bin/image.tar --image "$image" -- hack/demo-cluster.sh "$provider" "$kubevirt"
fi

show() {
  printf '\n$ %s\n' "$*"
  "$@"
}

PATH=$PWD/$programs:$PATH
show helm install emusim charts/emusim --namespace emusim-system --create-namespace --wait
if [[ $provider == KubeVirt ]]; then
  echo "Installing KubeVirt, which takes a minute or two."
  hack/kubevirt/install.sh "$2" >/dev/null
  name=frames manifest=examples/povray/frames.yaml
  show kubectl create configmap povray-scene --from-file examples/povray/scene.pov
  # It finds problems here, such as the lack of KVM, which a demo can live with.
  show emusim preflight $manifest || true
else
  name=raytrace manifest=examples/raytrace/experiment.yaml
fi
show kubectl apply -f $manifest

printf '\n$ kubectl get emx --watch\n'
kubectl get emx --watch &
watches=($!)
if [[ $provider == KubeVirt ]]; then
  kubectl get vmi --watch &
  watches+=($!)
fi
kubectl wait emx/$name --for 'jsonpath={.status.completionTime}' --timeout 15m >/dev/null
kill "${watches[@]}"

show kubectl get emusim
printf '\n$ kubectl get emx %s -o json | emusim show -\n' $name
kubectl get emx $name -o json | emusim show -

if [[ -t 0 ]]; then
  printf '\nThis shell is inside the cluster. Leave it to remove the cluster.\n'
  bash || true
fi
