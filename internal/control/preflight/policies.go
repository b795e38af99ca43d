package preflight

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"emusim.io/emusim/internal/control/policy"
)

func sortedNames(list corev1.ResourceList) []corev1.ResourceName {
	return slices.Sorted(maps.Keys(list))
}

// withDefaults returns a container's resources once the LimitRanges have filled in what it leaves out.
func withDefaults(c corev1.Container, ranges []corev1.LimitRange) corev1.Container {
	requests, limits := corev1.ResourceList{}, corev1.ResourceList{}
	for _, r := range ranges {
		for _, item := range r.Spec.Limits {
			if item.Type == corev1.LimitTypeContainer {
				maps.Copy(requests, item.DefaultRequest)
				maps.Copy(limits, item.Default)
			}
		}
	}
	maps.Copy(requests, c.Resources.Requests)
	maps.Copy(limits, c.Resources.Limits)
	return container(c.Name, requests, limits)
}

// podOf adds up whichever requests and limits the containers have, as a LimitRange does.
func podOf(name string, containers []corev1.Container) corev1.Container {
	requests, limits := corev1.ResourceList{}, corev1.ResourceList{}
	for _, c := range containers {
		accumulate(requests, "", c.Resources.Requests, 1)
		accumulate(limits, "", c.Resources.Limits, 1)
	}
	return container(name, requests, limits)
}

func accumulate(total corev1.ResourceList, prefix corev1.ResourceName, list corev1.ResourceList, times int) {
	for name, amount := range list {
		amount, sum := amount.DeepCopy(), total[prefix+name].DeepCopy()
		amount.Mul(int64(times))
		sum.Add(amount)
		total[prefix+name] = sum
	}
}

// containers returns those of one worker as they would be admitted. Under a quota on limits, KubeVirt gives a
// launcher a CPU limit of its CPUs, and a memory limit of twice its request.
func (w workers) containers(ranges []corev1.LimitRange, quotas []corev1.ResourceQuota) (all []corev1.Container) {
	for i, c := range w.pod.DeepCopy().Spec.Containers {
		for name, times := range map[corev1.ResourceName]int{corev1.ResourceCPU: 1, corev1.ResourceMemory: 2} {
			if _, has := c.Resources.Limits[name]; i == 0 && !has && policy.LimitsOn(quotas, name) {
				accumulate(c.Resources.Limits, "", corev1.ResourceList{name: c.Resources.Requests[name]}, times)
			}
		}
		all = append(all, withDefaults(c, ranges))
	}
	return all
}

func (c *checker) checkLimitRanges(w workers, ranges []corev1.LimitRange, quotas []corev1.ResourceQuota) {
	const check = "LimitRanges"
	before, worker, driver := len(c.findings), w.containers(ranges, quotas), w.driver(ranges, quotas)
	subjects := map[corev1.LimitType][]corev1.Container{
		corev1.LimitTypeContainer: append(slices.Clone(worker), driver), corev1.LimitTypePod: {podOf("worker", worker), driver},
	}
	if w.template != nil {
		for _, volume := range slices.Sorted(maps.Keys(w.template.Copies)) {
			if size := w.template.Copies[volume].Storage.Resources.Requests; len(size) > 0 {
				subjects[corev1.LimitTypePersistentVolumeClaim] = append(subjects[corev1.LimitTypePersistentVolumeClaim], container(volume, size, size))
			}
		}
	}
	for _, r := range ranges {
		for _, item := range r.Spec.Limits {
			for _, subject := range subjects[item.Type] {
				if breach := breachOf(item, subject.Resources); breach != "" {
					c.add(check, Problem, "Have that limit changed, or use another namespace. A worker that is too large can also be made smaller.",
						"%sLimitRange %s refuses the %s %s, %s.", prefix(w.Need), r.Name, subject.Name, strings.ToLower(string(item.Type)), breach)
				}
			}
		}
	}
	if len(ranges) == 0 {
		c.add(check, OK, "", "The namespace has none.")
	} else if len(c.findings) == before {
		c.add(check, OK, "", "%sThe pods are within them.", prefix(w.Need))
	}
	if limit := worker[0].Resources.Limits.Cpu(); w.template != nil && !w.template.Spec.Domain.CPU.DedicatedCPUPlacement && !limit.IsZero() && len(ranges)+len(quotas) > 0 &&
		limit.MilliValue() <= 1000*w.template.CPUs() {
		c.add(check, Warning, "Unless production has that limit too, use a namespace without it, or set workers.dedicatedCPUs.",
			"%sEach VM gets a CPU limit of %s, which the guest shares with QEMU, so its tasks may be throttled.", prefix(w.Need), limit)
	}
}

// breachOf names the first bound that a container or a pod breaks.
func breachOf(item corev1.LimitRangeItem, have corev1.ResourceRequirements) string {
	for _, name := range sortedNames(item.Min) {
		if request, least := have.Requests[name], item.Min[name]; request.Cmp(least) < 0 {
			return fmt.Sprintf("which asks for %s of %s where the minimum is %s", &request, name, &least)
		}
	}
	for _, name := range sortedNames(item.Max) {
		switch request, limit, most := have.Requests[name], have.Limits[name], item.Max[name]; {
		case request.Cmp(most) > 0:
			return fmt.Sprintf("which asks for %s of %s where the maximum is %s", &request, name, &most)
		case limit.IsZero():
			return fmt.Sprintf("which has no limit on %s", name)
		case limit.Cmp(most) > 0:
			return fmt.Sprintf("whose limit on %s is %s where the maximum is %s", name, &limit, &most)
		}
	}
	for _, name := range sortedNames(item.MaxLimitRequestRatio) {
		request, limit, most := have.Requests[name], have.Limits[name], item.MaxLimitRequestRatio[name]
		if limit.IsZero() || limit.AsApproximateFloat64() > request.AsApproximateFloat64()*most.AsApproximateFloat64() {
			return fmt.Sprintf("whose limit on %s is not within %s times its request", name, &most)
		}
	}
	for _, name := range sortedNames(item.Default) {
		if request, limit := have.Requests[name], have.Limits[name]; request.Cmp(limit) > 0 {
			return fmt.Sprintf("which asks for %s of %s where the default limit is %s", &request, name, &limit)
		}
	}
	return ""
}

// usage returns what a run counts for in a quota, under each name that a quota may use.
func (w workers) usage(worker []corev1.Container, driver corev1.Container) corev1.ResourceList {
	total := corev1.ResourceList{}
	count := func(times int, names ...corev1.ResourceName) {
		for _, name := range names {
			accumulate(total, "", corev1.ResourceList{name: one}, times)
		}
	}
	use := func(times int, containers ...corev1.Container) {
		count(times, "pods", "count/pods")
		for _, c := range containers {
			accumulate(total, "", c.Resources.Requests, times)
			accumulate(total, "requests.", c.Resources.Requests, times)
			accumulate(total, "limits.", c.Resources.Limits, times)
		}
	}
	use(w.Count, worker...)
	use(1, driver)
	count(1, "count/jobs.batch", "secrets", "count/secrets")
	count(6, "configmaps", "count/configmaps")
	if w.template == nil {
		return total
	}
	count(w.Count, "count/virtualmachineinstances.kubevirt.io")
	for _, disk := range w.template.Copies {
		prefixes := []corev1.ResourceName{""}
		if class := disk.Storage.StorageClassName; class != nil {
			prefixes = append(prefixes, corev1.ResourceName(*class+".storageclass.storage.k8s.io/"))
		}
		count(w.Count, "count/persistentvolumeclaims", "count/datavolumes.cdi.kubevirt.io")
		for _, prefix := range prefixes {
			count(w.Count, prefix+"persistentvolumeclaims")
			accumulate(total, prefix+"requests.", disk.Storage.Resources.Requests, w.Count)
		}
	}
	return total
}

func (c *checker) checkQuotas(w workers, quotas []corev1.ResourceQuota, ranges []corev1.LimitRange) {
	const check = "Quotas"
	before, driver := len(c.findings), w.driver(ranges, quotas)
	usage := w.usage(w.containers(ranges, quotas), driver)
	for _, quota := range quotas {
		if !applies(quota.Spec, string(w.Workers.PriorityClassName)) {
			continue
		}
		for _, name := range sortedNames(quota.Spec.Hard) {
			needed, hard := usage[name], quota.Spec.Hard[name]
			left := hard.DeepCopy()
			switch left.Sub(quota.Status.Used[name]); {
			case needed.Cmp(hard) > 0:
				c.add(check, Problem, "Have the quota raised, or use fewer or smaller workers.",
					"%sA run with %s needs %s of %s, and quota %s allows %s.", prefix(w.Need), w, rounded(name, needed), name, quota.Name, &hard)
			case needed.Cmp(left) > 0 && !needed.IsZero():
				c.add(check, Problem, "Wait for other work in the namespace to end, or have the quota raised.",
					"%sA run with %s needs %s of %s, and quota %s has %s left.", prefix(w.Need), w, rounded(name, needed), name, quota.Name, rounded(name, left))
			}
		}
	}
	if len(quotas) == 0 {
		c.add(check, OK, "", "The namespace has none.")
	} else if len(c.findings) == before {
		c.add(check, OK, "", "%sThey have room for %s.", prefix(w.Need), w)
	}
}

// applies reports whether a quota's scopes hold pods of a priority class, which may be empty, that have requests and no deadline.
func applies(quota corev1.ResourceQuotaSpec, class string) bool {
	terms := slices.Clone(cmp.Or(quota.ScopeSelector, &corev1.ScopeSelector{}).MatchExpressions)
	for _, scope := range quota.Scopes {
		terms = append(terms, corev1.ScopedResourceSelectorRequirement{ScopeName: scope, Operator: corev1.ScopeSelectorOpExists})
	}
	return !slices.ContainsFunc(terms, func(term corev1.ScopedResourceSelectorRequirement) bool {
		holds := term.ScopeName == corev1.ResourceQuotaScopeNotTerminating || term.ScopeName == corev1.ResourceQuotaScopeNotBestEffort ||
			term.ScopeName == corev1.ResourceQuotaScopePriorityClass && class != "" && (len(term.Values) == 0 || slices.Contains(term.Values, class))
		return holds == (term.Operator == corev1.ScopeSelectorOpNotIn || term.Operator == corev1.ScopeSelectorOpDoesNotExist)
	})
}

// rounded writes a sum of bytes in MiB, since one of mixed units has no short form.
func rounded(name corev1.ResourceName, amount resource.Quantity) string {
	const mebibyte = 1 << 20
	if strings.HasSuffix(string(name), "cpu") || amount.Value() < mebibyte {
		return amount.String()
	}
	return resource.NewQuantity((amount.Value()+mebibyte/2)/mebibyte*mebibyte, resource.BinarySI).String()
}
