package preflight

import (
	"fmt"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/apimachinery/pkg/labels"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/policy"
	"emusim.io/emusim/internal/control/vmtemplate"
)

var one = resource.MustParse("1")

// workers is a need, with the pod that each of its workers comes to. The first container is the one that works.
type workers struct {
	Need
	pod corev1.Pod
	// template is nil for Pods.
	template *vmtemplate.Template
	size     string
}

func container(name string, requests, limits corev1.ResourceList) corev1.Container {
	return corev1.Container{Name: name, Resources: corev1.ResourceRequirements{Requests: requests, Limits: limits}}
}

func amounts(cpu, memory string) corev1.ResourceList {
	return corev1.ResourceList{corev1.ResourceCPU: resource.MustParse(cpu), corev1.ResourceMemory: resource.MustParse(memory)}
}

// driver is the container of the driver's Job, with the operator's default memory.
func (w workers) driver(ranges []corev1.LimitRange, quotas []corev1.ResourceQuota) corev1.Container {
	resources := policy.Namespace{Ranges: ranges, Quotas: quotas}.JobResources(w.Jobs, policy.DriverCPU, resource.MustParse("256Mi"))
	return withDefaults(corev1.Container{Name: "driver", Resources: resources}, ranges)
}

func sizeOf(w v1alpha1.Workers) string { return fmt.Sprintf("%s CPU and %s", w.CPU, w.Memory) }

func podWorkers(need Need) workers {
	return workers{Need: need, size: sizeOf(need.Workers), pod: corev1.Pod{Spec: corev1.PodSpec{
		NodeSelector: need.Workers.NodeSelector, Tolerations: vmtemplate.Tolerations(need.Workers.PodOptions),
		Containers: []corev1.Container{{Name: "worker", Resources: policy.WorkerResources(need.Workers)}},
	}}}
}

// vmWorkers follows KubeVirt 1.6's launcher pod, with the default sizes of its small containers.
func vmWorkers(need Need, template vmtemplate.Template, emulates bool) workers {
	spec, requests := template.Spec, template.LauncherRequests()
	limits := corev1.ResourceList{}
	for name, limit := range spec.Domain.Resources.Limits {
		limit = limit.DeepCopy()
		limit.Add(requests[name])
		limit.Sub(spec.Domain.Resources.Requests[name])
		limits[name] = limit
	}
	selector := labels.Merge(spec.NodeSelector, labels.Set{kubevirtv1.NodeSchedulable: "true"})
	cpu := spec.Domain.CPU
	if cpu.DedicatedCPUPlacement {
		limits[corev1.ResourceCPU], limits[corev1.ResourceMemory] = requests[corev1.ResourceCPU], requests[corev1.ResourceMemory]
	}
	if cpu.Model != "" && cpu.Model != kubevirtv1.CPUModeHostModel && cpu.Model != kubevirtv1.CPUModeHostPassthrough {
		selector[kubevirtv1.CPUModelLabel+cpu.Model] = "true"
	}
	for _, feature := range cpu.Features {
		if feature.Policy == "" || feature.Policy == "require" {
			selector[kubevirtv1.CPUFeatureLabel+feature.Name] = "true"
		}
	}
	if spec.Architecture != "" {
		selector[corev1.LabelArchStable] = spec.Architecture
	}
	if !emulates {
		requests[kvm] = one
	}
	containers := []corev1.Container{
		container("launcher", requests, limits),
		container("console log", amounts("5m", "35M"), amounts("15m", "60M")),
		container("agent's disk", amounts("1m", "1M"), amounts("10m", "40M")),
	}
	for _, volume := range spec.Volumes {
		if volume.ContainerDisk != nil {
			containers = append(containers, container("containerDisk", amounts("1m", "1M"), amounts("10m", "40M")))
		}
	}
	return workers{Need: need, template: &template, size: sizeOf(template.Sized(need.Workers)), pod: corev1.Pod{Spec: corev1.PodSpec{
		NodeSelector: selector, Tolerations: spec.Tolerations, Affinity: spec.Affinity, Containers: containers,
	}}}
}

func (w workers) String() string {
	noun := map[bool]string{true: "VM", false: "Pod"}[w.template != nil]
	if w.Count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s of %s", w.Count, noun, w.size)
}
