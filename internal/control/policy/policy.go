// Package policy fits emusim's own pods to what a namespace demands of pods.
package policy

import (
	"cmp"
	"context"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kubeapi"
)

// WorkersLabel lets workers use a service account, or write to a claim, when it is "true".
const WorkersLabel = "emusim.io/workers"

// Namespace is what one demands. Its zero value demands nothing.
type Namespace struct {
	// User and Group are the first of those that OpenShift has assigned to it, or zero.
	User, Group int64
	Ranges      []corev1.LimitRange
	Quotas      []corev1.ResourceQuota
}

// Read asks the API server.
func Read(ctx context.Context, client kubeapi.Client, name string) (Namespace, error) {
	namespace, err := kubeapi.Get[corev1.Namespace](ctx, client, kubeapi.Path(corev1.SchemeGroupVersion, "", "namespaces", name))
	ranges, rangesErr := kubeapi.Get[corev1.LimitRangeList](ctx, client, kubeapi.Path(corev1.SchemeGroupVersion, name, "limitranges"))
	quotas, quotasErr := kubeapi.Get[corev1.ResourceQuotaList](ctx, client, kubeapi.Path(corev1.SchemeGroupVersion, name, "resourcequotas"))
	user := firstID(namespace.Annotations["openshift.io/sa.scc.uid-range"])
	group := cmp.Or(firstID(namespace.Annotations["openshift.io/sa.scc.supplemental-groups"]), user)
	return Namespace{user, group, ranges.Items, quotas.Items}, errors.Join(err, rangesErr, quotasErr)
}

var leadingDigits = regexp.MustCompile(`^[0-9]+`)

// firstID reads blocks that are written START/LENGTH or START-END.
func firstID(blocks string) int64 {
	id, _ := strconv.ParseInt(leadingDigits.FindString(blocks), 10, 64) // zero where there is no block
	return id
}

// LimitsOn reports whether a quota counts the limits of a resource, which every container must then have.
func LimitsOn(quotas []corev1.ResourceQuota, name corev1.ResourceName) bool {
	return slices.ContainsFunc(quotas, func(q corev1.ResourceQuota) bool { _, has := q.Spec.Hard["limits."+name]; return has })
}

// DriverCPU is what a driver requests.
var DriverCPU = resource.MustParse("100m")

// JobResources returns those of a Job's one container. What the user has set stands, and the defaults give way to the namespace.
func (n Namespace) JobResources(own *v1alpha1.PodOptions, cpu, memory resource.Quantity) corev1.ResourceRequirements {
	set := cmp.Or(cmp.Or(own, &v1alpha1.PodOptions{}).Resources, &v1alpha1.JobResources{})
	cores, bytes := n.bounds(corev1.ResourceCPU), n.bounds(corev1.ResourceMemory)

	limit := milli(set.Limits.CPU)
	request := cmp.Or(milli(set.Requests.CPU), limit, cores.clamp(cpu.MilliValue()))
	if limit == 0 && (cores.needsLimit || LimitsOn(n.Quotas, corev1.ResourceCPU)) {
		// Under a core, a limit would throttle the driver while it is timing.
		limit = max(cores.clamp(1000), request)
		if least := int64(math.Ceil(float64(limit) / cores.ratio)); least > request && set.Requests.CPU == nil {
			request = least
		} else if least > request {
			limit = int64(float64(request) * cores.ratio)
		}
	}
	ceiling := set.Limits.Memory.Bytes()
	size := cmp.Or(set.Requests.Memory.Bytes(), ceiling, bytes.clamp(memory.Value()))
	resources := corev1.ResourceRequirements{
		Requests: corev1.ResourceList{corev1.ResourceCPU: *resource.NewMilliQuantity(request, resource.DecimalSI), corev1.ResourceMemory: *resource.NewQuantity(size, resource.BinarySI)},
		Limits:   corev1.ResourceList{corev1.ResourceMemory: *resource.NewQuantity(cmp.Or(ceiling, size), resource.BinarySI)},
	}
	if limit > 0 {
		resources.Limits[corev1.ResourceCPU] = *resource.NewMilliQuantity(limit, resource.DecimalSI)
	}
	return resources
}

func milli(cpu *resource.Quantity) int64 {
	if cpu == nil {
		return 0
	}
	return cpu.MilliValue()
}

// bounds are in thousandths of a core, or in bytes.
type bounds struct {
	least, most int64
	ratio       float64
	// needsLimit is set where a container without a limit would be refused, or be given one.
	needsLimit bool
}

func (b bounds) clamp(amount int64) int64 { return min(max(amount, b.least), b.most) }

func (n Namespace) bounds(name corev1.ResourceName) bounds {
	b, scale := bounds{most: math.MaxInt64, ratio: math.Inf(1)}, resource.Scale(0)
	if name == corev1.ResourceCPU {
		scale = resource.Milli
	}
	for _, r := range n.Ranges {
		for _, item := range r.Spec.Limits {
			if least, has := item.Min[name]; has {
				b.least = max(b.least, least.ScaledValue(scale))
			}
			if most, has := item.Max[name]; has {
				b.most, b.needsLimit = min(b.most, most.ScaledValue(scale)), true
			}
			if ratio, has := item.MaxLimitRequestRatio[name]; has {
				b.ratio, b.needsLimit = min(b.ratio, ratio.AsApproximateFloat64()), true
			}
			_, hasDefault := item.Default[name]
			b.needsLimit = b.needsLimit || hasDefault
		}
	}
	return b
}
