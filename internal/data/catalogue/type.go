package catalogue

import (
	"cmp"
	"regexp"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
)

// Type is a kind of VM. Zero and the empty text stand for what is not known.
type Type struct {
	Name, Family       string
	VCPUs, Cores, GPUs int32
	MemoryMiB          int64
	Architecture       v1alpha1.Architecture
	// Caveat is why it counts only when it is asked for: burstable, overcommitted, hugepages, dedicated or of another architecture.
	Caveat    string
	Processor string
	// Speed is what a vCPU of a full VM got done in benchmarks, beside one of AWS's c7a.
	Speed float64
	// These are what a Kubernetes node of the type offers its pods.
	AllocatableMilliCPU, AllocatableMiB int64
	MaxPods                             int32
	// Own is set for a machine of the user's own cluster, on which nothing is kept back for a node.
	Own bool
	// The prices are those of an hour.
	Price, SpotPrice float64
}

// The daemons of a usual cluster, such as its network and its monitoring, ask for so much of each node.
const daemonMilliCPU, daemonMiB, daemonPods = 250, 400, 6

func (t Type) hasPrice() bool { return t.Price > 0 || t.SpotPrice > 0 }

// PriceOn returns the price on a plan, which is on demand unless it is Spot.
func (t Type) PriceOn(plan v1alpha1.PricePlan) float64 {
	if plan == v1alpha1.PlanSpot {
		return t.SpotPrice
	}
	return t.Price
}

func (t Type) isOf(family v1alpha1.Name) bool {
	return strings.EqualFold(t.Family, string(family)) || strings.EqualFold(t.Name, string(family))
}

// FreeMilliCPU returns what the system leaves to tasks.
func (t Type) FreeMilliCPU() int64 {
	if t.Own {
		return 1000 * int64(t.VCPUs)
	}
	return cmp.Or(t.AllocatableMilliCPU, 1000*int64(t.VCPUs)-keptBack(1000*int64(t.VCPUs), cpuTiers))
}

// UsableMilliCPU returns what tasks can ask for. That is less than they can use, since daemons are mostly idle.
func (t Type) UsableMilliCPU() int64 {
	if t.Own {
		return t.FreeMilliCPU()
	}
	return t.FreeMilliCPU() - daemonMilliCPU
}

// UsableMiB returns the memory that is left for tasks.
func (t Type) UsableMiB() int64 {
	const evictionMiB, hypervisorShare = 100, 0.03
	if t.Own {
		return max(t.MemoryMiB-min(daemonMiB, t.MemoryMiB/4), 0)
	}
	seen := int64((1 - hypervisorShare) * float64(t.MemoryMiB))
	return max(cmp.Or(t.AllocatableMiB, seen-keptBack(t.MemoryMiB, memoryTiers)-evictionMiB)-daemonMiB, 0)
}

// MostTasks returns the pods that a node has room for. It is Kubernetes' default where the list does not say.
func (t Type) MostTasks() int32 { return max(cmp.Or(t.MaxPods, 110)-daemonPods, 1) }

// tier is the share that a node keeps back of an amount, up to a bound.
type tier struct {
	upTo  int64
	share float64
}

// These are GKE's rules, which keep back more than most.
var (
	cpuTiers    = []tier{{1000, 0.06}, {2000, 0.01}, {4000, 0.005}, {1 << 40, 0.0025}}
	memoryTiers = []tier{{4 << 10, 0.25}, {8 << 10, 0.2}, {16 << 10, 0.1}, {128 << 10, 0.06}, {1 << 40, 0.02}}
)

func keptBack(amount int64, tiers []tier) int64 {
	kept, from := 0.0, int64(0)
	for _, t := range tiers {
		kept, from = kept+t.share*float64(max(min(amount, t.upTo)-from, 0)), t.upTo
	}
	return int64(kept)
}

var (
	azureName = regexp.MustCompile(`^(?:Standard|Basic)_([A-Za-z]+)[0-9]+(?:-[0-9]+)?(.*)$`)
	// burstable matches the families t3 and c7i-flex of AWS, Azure's B and GCP's shared cores.
	burstable = regexp.MustCompile(`^(t[1-9][ag]?\.|[a-z0-9]+-flex\.|Standard_B|(e2|f1|g1)-(micro|small|medium)$)`)
)

// familyOf returns c7a for c7a.xlarge, n2 for n2-standard-4 and Dasv5 for Standard_D4as_v5.
func familyOf(name string) string {
	if parts := azureName.FindStringSubmatch(name); parts != nil {
		return parts[1] + strings.ReplaceAll(parts[2], "_", "")
	}
	if family, _, found := strings.Cut(name, "."); found {
		return family
	}
	family, _, _ := strings.Cut(name, "-")
	return family
}
