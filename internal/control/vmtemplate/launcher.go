package vmtemplate

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
)

const mebibyte = 1 << 20

// LauncherRequests estimates what the launcher pod's main container asks of a node. The terms of its memory
// are KubeVirt 1.6's: its own processes, the page tables, 8 MiB for each CPU, the display, and a GiB for any device that is passed through.
func (t Template) LauncherRequests() corev1.ResourceList {
	domain, guest := t.Spec.Domain, t.Memory()
	requests := domain.Resources.Requests.DeepCopy()
	memory := requests.Memory().Value()
	memory += 228*mebibyte + memory/512 + 8*mebibyte*t.CPUs() + 32*mebibyte
	if domain.CPU.DedicatedCPUPlacement {
		memory += 100 * mebibyte
	}
	if domain.CPU.IsolateEmulatorThread {
		add(requests, corev1.ResourceCPU, 1)
	}
	for _, gpu := range domain.Devices.GPUs {
		add(requests, corev1.ResourceName(gpu.DeviceName), 1)
	}
	for _, device := range domain.Devices.HostDevices {
		add(requests, corev1.ResourceName(device.DeviceName), 1)
	}
	if len(domain.Devices.GPUs)+len(domain.Devices.HostDevices) > 0 {
		memory += 1024 * mebibyte
	}
	if pages := domain.Memory.Hugepages; pages != nil {
		requests[corev1.ResourceName(corev1.ResourceHugePagesPrefix+pages.PageSize)], memory = guest, memory-guest.Value()
	}
	requests[corev1.ResourceMemory] = *resource.NewQuantity((memory+mebibyte-1)/mebibyte*mebibyte, resource.BinarySI)
	add(requests, corev1.ResourceEphemeralStorage, 50e6)
	return requests
}

func add(list corev1.ResourceList, name corev1.ResourceName, amount int64) {
	sum := list[name].DeepCopy()
	sum.Add(*resource.NewQuantity(amount, resource.DecimalSI))
	list[name] = sum
}

// overrideDefaultLimits sets the limits that a LimitRange would otherwise set too low. Below the launcher's
// request they get it refused, and just above it they throttle or kill QEMU.
func (t *Template) overrideDefaultLimits(ranges []corev1.LimitRange) {
	var items []corev1.LimitRangeItem
	for _, r := range ranges {
		items = append(items, slices.DeleteFunc(r.Spec.Limits, func(item corev1.LimitRangeItem) bool { return item.Type != corev1.LimitTypeContainer })...)
	}
	resources, launcher := &t.Spec.Domain.Resources, t.LauncherRequests()
	for name, spare := range map[corev1.ResourceName]int64{corev1.ResourceCPU: 1, corev1.ResourceMemory: 256 * mebibyte, corev1.ResourceEphemeralStorage: 4096 * mebibyte} {
		// With dedicated CPUs, KubeVirt sets both limits itself.
		if _, has := resources.Limits[name]; has || t.Spec.Domain.CPU.DedicatedCPUPlacement && name != corev1.ResourceEphemeralStorage {
			continue
		}
		asked := launcher.Name(name, resource.DecimalSI).AsApproximateFloat64()
		wanted, tooLow := asked+float64(spare), false
		for _, item := range items {
			if most, has := item.Max[name]; has {
				wanted = min(wanted, most.AsApproximateFloat64())
			}
			if ratio, has := item.MaxLimitRequestRatio[name]; has {
				wanted = min(wanted, asked*ratio.AsApproximateFloat64())
			}
			if limit, has := item.Default[name]; has && limit.AsApproximateFloat64() < asked+float64(spare) {
				tooLow = true
			}
		}
		if tooLow {
			// KubeVirt adds to a limit what it adds to the request.
			resources.Limits[name] = resources.Requests[name]
			add(resources.Limits, name, int64(max(wanted-asked, 0)))
		}
	}
}
