package policy

import (
	"context"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/resource"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kubeapi"
	"emusim.io/emusim/internal/control/vmtemplate"
)

// Sharing says which pods can mount a claim at the same time.
type Sharing int

// From the widest to the narrowest.
const (
	AnyPods Sharing = iota
	OneNode
	OnePod
)

// SharingOf goes by the access modes of the volume, once the claim has one.
func SharingOf(claim corev1.PersistentVolumeClaim) Sharing {
	switch modes := slices.Concat(claim.Spec.AccessModes, claim.Status.AccessModes); {
	case slices.Contains(modes, corev1.ReadWriteOncePod):
		return OnePod
	case slices.Contains(modes, corev1.ReadWriteOnce) && !slices.Contains(modes, corev1.ReadOnlyMany) && !slices.Contains(modes, corev1.ReadWriteMany):
		return OneNode
	}
	return AnyPods
}

// CheckWorkers returns the sharing of each claim that so many Pods mount. Its error is a vmtemplate.Missing, an invalid input, or that of the API server.
func CheckWorkers(ctx context.Context, client kubeapi.Client, namespace string, workers v1alpha1.Workers, count int) (map[v1alpha1.ObjectName]Sharing, error) {
	check := func(kind string, name v1alpha1.ObjectName, labels map[string]string, needsLabel bool, err error) error {
		if apierrors.IsNotFound(err) {
			return vmtemplate.Missing(fmt.Sprintf("%s %s does not exist", kind, name))
		} else if err == nil && needsLabel && labels[WorkersLabel] != "true" {
			return vmtemplate.Missing(fmt.Sprintf("%s %s may not be used by workers; its owner can allow that with the label %s=true", kind, name, WorkersLabel))
		}
		return err
	}
	if name := workers.ServiceAccountName; name != "" {
		account, err := kubeapi.Get[corev1.ServiceAccount](ctx, client, kubeapi.Path(corev1.SchemeGroupVersion, namespace, "serviceaccounts", string(name)))
		if err := check("ServiceAccount", name, account.Labels, true, err); err != nil {
			return nil, err
		}
	}
	sharing := map[v1alpha1.ObjectName]Sharing{}
	for _, volume := range workers.Volumes {
		name := volume.PersistentVolumeClaim
		if name == "" {
			continue
		}
		claim, err := kubeapi.Get[corev1.PersistentVolumeClaim](ctx, client, kubeapi.Path(corev1.SchemeGroupVersion, namespace, "persistentvolumeclaims", string(name)))
		if err := check("PersistentVolumeClaim", name, claim.Labels, volume.Writable, err); err != nil {
			return nil, err
		}
		switch sharing[name] = SharingOf(claim); {
		case count > 1 && sharing[name] == OnePod:
			return nil, fault.Invalidf("%d workers cannot all mount the claim %s, which is ReadWriteOncePod", count, name)
		case count > 1 && sharing[name] == OneNode && workers.Spread == v1alpha1.SpreadRequired:
			return nil, fault.Invalidf("the claim %s is ReadWriteOnce, so the workers must share a node, which spread: Required forbids", name)
		}
	}
	return sharing, nil
}

// WorkerResources returns those of a Pod that is a worker. Equal requests and limits are what gives it its CPU and no more.
func WorkerResources(workers v1alpha1.Workers) corev1.ResourceRequirements {
	limits := corev1.ResourceList{corev1.ResourceCPU: *workers.CPU, corev1.ResourceMemory: vmtemplate.WholeBytes(*workers.Memory)}
	for _, gpu := range workers.GPUs {
		name := corev1.ResourceName(gpu)
		limits[name] = *resource.NewQuantity(limits.Name(name, resource.DecimalSI).Value()+1, resource.DecimalSI)
	}
	requests := limits.DeepCopy()
	if storage := workers.EphemeralStorage; storage != nil {
		requests[corev1.ResourceEphemeralStorage] = vmtemplate.WholeBytes(*storage)
	}
	return corev1.ResourceRequirements{Requests: requests, Limits: limits}
}
