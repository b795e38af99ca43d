package preflight

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	storagev1 "k8s.io/api/storage/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/runtime/schema"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/vmtemplate"
)

// checkNamed looks for what VMs need, and the operator learns of only once they are stuck.
func (c *checker) checkNamed(ctx context.Context, need Need, template vmtemplate.Template) {
	exists := func(what, path string) {
		if _, err := kubeapi.Get[struct{}](ctx, c.client, path); apierrors.IsNotFound(err) {
			c.add("Workers", Problem, "Create it, or correct its name.", "%sThe VMs need the %s, which does not exist.", prefix(need), what)
		} else {
			c.read("Workers", "the "+what, err)
		}
	}
	if name := cmp.Or(string(cmp.Or(need.Workers.CloudInit, &v1alpha1.CloudInit{}).Secret), template.UserDataSecret); name != "" {
		exists("Secret "+name, corePath(c.namespace, "secrets", name))
	}
	for _, network := range template.Spec.Networks {
		if network.Multus == nil {
			continue
		}
		namespace, name, qualified := strings.Cut(network.Multus.NetworkName, "/")
		if !qualified {
			namespace, name = c.namespace, namespace
		}
		exists("network "+network.Multus.NetworkName, kubeapi.Path(schema.GroupVersion{Group: "k8s.cni.cncf.io", Version: "v1"}, namespace, "network-attachment-definitions", name))
	}
	for _, volume := range slices.Sorted(maps.Keys(template.Copies)) {
		disk := template.Copies[volume]
		if class := disk.Storage.StorageClassName; class != nil && !disk.Exact {
			exists("storage class "+*class, kubeapi.Path(storagev1.SchemeGroupVersion, "", "storageclasses", *class))
		}
		if !disk.Snapshot {
			c.checkWriters(ctx, need, disk)
		}
	}
}

// checkWriters follows CDI, which does not copy a claim while a pod can write to it.
func (c *checker) checkWriters(ctx context.Context, need Need, disk vmtemplate.Copy) {
	pods, err := kubeapi.Get[corev1.PodList](ctx, c.client, corePath(disk.Namespace, "pods"), "fieldSelector", "status.phase!=Succeeded,status.phase!=Failed")
	if !c.read("Workers", "the pods that may use the claim "+disk.Name, err) {
		return
	}
	for _, pod := range pods.Items {
		if slices.ContainsFunc(pod.Spec.Volumes, func(v corev1.Volume) bool {
			return v.PersistentVolumeClaim != nil && v.PersistentVolumeClaim.ClaimName == disk.Name && !v.PersistentVolumeClaim.ReadOnly
		}) {
			c.add("Workers", Problem, "Stop its VM, or boot the workers from another volume with vm.bootVolume.",
				"%sThe claim %s cannot be copied while the pod %s can write to it.", prefix(need), disk.Name, pod.Name)
		}
	}
}
