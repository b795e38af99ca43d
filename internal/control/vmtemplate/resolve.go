package vmtemplate

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"strings"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kubeapi"
)

// Subresources is the API of KubeVirt's own server.
var Subresources = schema.GroupVersion{Group: kubevirtv1.SubresourceGroupName, Version: "v1"}

// Missing is an error that ends when someone creates an object or grants a right.
type Missing string

func (m Missing) Error() string { return string(m) }

func missingf(format string, args ...any) error { return Missing(fmt.Sprintf(format, args...)) }

// Resolver reads what the workers of one namespace name.
type Resolver struct {
	Client    kubeapi.Client
	Namespace string
}

// Resolve returns the template of some workers. Its error is Missing, an invalid input, or that of the API server.
func (r Resolver) Resolve(ctx context.Context, workers v1alpha1.Workers) (Template, error) {
	t := Plain(workers)
	if workers.VM != nil {
		var err error
		if t, err = r.resolveVM(ctx, workers, *workers.VM); err != nil {
			return t, err
		}
	}
	ranges, err := kubeapi.Get[corev1.LimitRangeList](ctx, r.Client, kubeapi.Path(corev1.SchemeGroupVersion, r.Namespace, "limitranges"))
	t.overrideDefaultLimits(ranges.Items)
	return t, err
}

func (r Resolver) resolveVM(ctx context.Context, workers v1alpha1.Workers, own v1alpha1.VM) (t Template, err error) {
	vm := kubevirtv1.VirtualMachine{ObjectMeta: metav1.ObjectMeta{Name: "worker"}}
	switch {
	case own.Pattern != "":
		if vm, err = get[kubevirtv1.VirtualMachine](ctx, r, kubevirtv1.GroupVersion, "VirtualMachine", r.Namespace, string(own.Pattern)); err != nil {
			return t, err
		}
		if t, err = fromPattern(vm, workers); err != nil {
			return t, err
		}
	case own.Instancetype == nil:
		t.setSize(workers)
	}
	if err := r.setVolumes(ctx, &t, workers.Image, own); err != nil {
		return t, err
	}
	t.setInterfaces(own.Networks)
	if err := r.expand(ctx, &t, vm, own); err != nil {
		return t, err
	}
	if err := t.setHardware(own); err != nil {
		return t, err
	}
	t.setRequests(workers)
	t.Spec = t.Allowed()
	return t, nil
}

// expand has KubeVirt apply the instance type and the preference, which it does only for a VirtualMachine.
// A pattern keeps its name and its status, by which KubeVirt finds the revisions that it is pinned to.
func (r Resolver) expand(ctx context.Context, t *Template, vm kubevirtv1.VirtualMachine, own v1alpha1.VM) (err error) {
	if own.Instancetype != nil {
		vm.Spec.Instancetype, vm.Status.InstancetypeRef = &kubevirtv1.InstancetypeMatcher{Name: string(own.Instancetype.Name), Kind: own.Instancetype.Kind}, nil
	}
	if own.Preference != nil {
		vm.Spec.Preference, vm.Status.PreferenceRef = &kubevirtv1.PreferenceMatcher{Name: string(own.Preference.Name), Kind: own.Preference.Kind}, nil
	}
	if vm.Spec.Instancetype == nil && vm.Spec.Preference == nil {
		return nil
	}
	spec := t.Spec.DeepCopy()
	if own.Instancetype != nil {
		// KubeVirt refuses a VM that sets what its instance type sets.
		domain := &spec.Domain
		domain.CPU, domain.Memory, domain.Resources, spec.NodeSelector = nil, nil, kubevirtv1.ResourceRequirements{}, nil
		domain.Devices.GPUs, domain.Devices.HostDevices, domain.IOThreadsPolicy = nil, nil, nil
	}
	vm.APIVersion, vm.Kind = kubevirtv1.VirtualMachineGroupVersionKind.ToAPIVersionAndKind()
	vm.ObjectMeta = metav1.ObjectMeta{Name: vm.Name, UID: vm.UID}
	vm.Status = kubevirtv1.VirtualMachineStatus{InstancetypeRef: vm.Status.InstancetypeRef, PreferenceRef: vm.Status.PreferenceRef}
	vm.Spec = kubevirtv1.VirtualMachineSpec{Instancetype: vm.Spec.Instancetype, Preference: vm.Spec.Preference, Template: &kubevirtv1.VirtualMachineInstanceTemplateSpec{Spec: *spec}}
	vm, err = kubeapi.Put(ctx, r.Client, kubeapi.Path(Subresources, r.Namespace, "expand-vm-spec"), vm)
	switch {
	case apierrors.IsBadRequest(err) && strings.Contains(err.Error(), "not found"):
		return missingf("the workers' instancetype or preference does not exist: %v", err)
	case apierrors.IsBadRequest(err):
		return fault.Invalidf("KubeVirt cannot apply the workers' instancetype and preference: %w", err)
	case err != nil:
		return err
	}
	t.Spec, *spec = vm.Spec.Template.Spec, t.Spec
	t.keepFromPattern(*spec)
	return nil
}

// keepFromPattern gives back what a new instance type was silent on.
func (t *Template) keepFromPattern(was kubevirtv1.VirtualMachineInstanceSpec) {
	domain := &t.Spec.Domain
	if len(was.NodeSelector) > 0 {
		maps.Copy(was.NodeSelector, t.Spec.NodeSelector)
		t.Spec.NodeSelector = was.NodeSelector
	}
	if len(domain.Devices.GPUs)+len(domain.Devices.HostDevices) == 0 {
		domain.Devices.GPUs, domain.Devices.HostDevices = was.Domain.Devices.GPUs, was.Domain.Devices.HostDevices
	}
	domain.IOThreadsPolicy = cmp.Or(domain.IOThreadsPolicy, was.Domain.IOThreadsPolicy)
	if cpu := was.Domain.CPU; cpu != nil && domain.CPU != nil {
		domain.CPU.Model = cmp.Or(cpu.Model, domain.CPU.Model)
		domain.CPU.DedicatedCPUPlacement = domain.CPU.DedicatedCPUPlacement || cpu.DedicatedCPUPlacement
		domain.CPU.IsolateEmulatorThread = domain.CPU.IsolateEmulatorThread || cpu.IsolateEmulatorThread
		domain.CPU.NUMA, domain.CPU.Realtime = cmp.Or(domain.CPU.NUMA, cpu.NUMA), cmp.Or(domain.CPU.Realtime, cpu.Realtime)
		if len(cpu.Features) > 0 {
			domain.CPU.Features = cpu.Features
		}
	}
	if was.Domain.Memory != nil && domain.Memory != nil {
		domain.Memory.Hugepages = cmp.Or(domain.Memory.Hugepages, was.Domain.Memory.Hugepages)
	}
	if limit := was.Domain.Resources.Limits.Cpu(); !limit.IsZero() && domain.Resources.Limits.Cpu().IsZero() {
		t.Warnings = append(t.Warnings, fmt.Sprintf("the workers lack the pattern's CPU limit of %s, since they have another size", limit))
	}
}

func get[T any](ctx context.Context, r Resolver, version schema.GroupVersion, kind, namespace, name string) (T, error) {
	object, err := kubeapi.Get[T](ctx, r.Client, kubeapi.Path(version, namespace, strings.ToLower(kind)+"s", name))
	if apierrors.IsNotFound(err) {
		err = missingf("%s %s does not exist in the namespace %s", kind, name, namespace)
	}
	return object, err
}

func quantityOf(size v1alpha1.MemorySize) resource.Quantity {
	exact := resource.MustParse(string(size))
	// A size such as 1.2Gi is no whole number of bytes.
	return *resource.NewQuantity(exact.Value(), exact.Format)
}
