package scenario

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/topology"
)

const joulesPerKWh = 3.6e6

type (
	hostTally = datacentre.Tally
	// hardware is what the infrastructure did in each round.
	hardware struct {
		series[hostTally]
		*topology.Topology
	}
)

// brief estimates a figure of a list, in few digits.
func (h hardware) brief(figure func(*hostTally) float64) *v1alpha1.Estimate {
	estimate := h.optional(figure)
	if estimate != nil {
		*estimate = shorten(*estimate)
	}
	return estimate
}

func (r *Runner) summariseHosts(o *Outcome, d *Design, s series[round]) {
	h := hardware{series[hostTally]{random: s.random}, r.Topology}
	for i := range s.rounds {
		h.rounds = append(h.rounds, *s.rounds[i].Hosts)
	}
	result := &v1alpha1.InfrastructureResult{
		Concurrency:   d.Site.Concurrency,
		Seconds:       *h.brief(func(x *hostTally) float64 { return x.Seconds }),
		MeanHostsOn:   *cmp.Or(h.brief(func(x *hostTally) float64 { return x.HostSeconds / x.Seconds }), &v1alpha1.Estimate{Mean: float64(h.Hosts)}),
		UnmetCPURatio: h.brief(func(x *hostTally) float64 { return x.UnmetCoreSeconds / x.WantedCoreSeconds }),
		Migrations:    shorten(h.count(func(x *hostTally) int64 { return x.Migrations })),
		UnplacedVMs:   shorten(h.count(func(x *hostTally) int64 { return x.Unplaced })),
		LostVMs:       shorten(h.count(func(x *hostTally) int64 { return x.Lost })),
		Workflows:     h.workflows(), Resources: h.resources(), Bottleneck: h.bottleneck(),
	}
	skipped := r.skipped(d.Site)
	for i, e := range h.Events {
		if !skipped[i] {
			result.Events = append(result.Events, v1alpha1.EventResult{
				Name:         e.Name,
				StartSeconds: h.brief(func(x *hostTally) float64 { return x.Timeline[i].Start }),
				EndSeconds:   h.brief(func(x *hostTally) float64 { return x.Timeline[i].End }),
			})
		}
	}
	if d.Site.Spec.Hosts[0].Power != nil {
		o.EnergyKWh, result.Energy = h.optional(func(x *hostTally) float64 { return x.Joules / joulesPerKWh }), h.energy(d)
	}
	o.Infrastructure, o.Warnings = result, h.warnings(result, skipped)
	trim(result, r.MaxRows)
}

func (h hardware) workflows() (all []v1alpha1.WorkflowResult) {
	for i, w := range h.Workflows {
		result := v1alpha1.WorkflowResult{
			Name:                w.Name,
			Completed:           *h.brief(func(x *hostTally) float64 { return float64(x.Workflows[i].Completed) }),
			ThroughputPerSecond: *h.brief(func(x *hostTally) float64 { return x.Workflows[i].Throughput }),
			MeanResponseSeconds: h.brief(func(x *hostTally) float64 { return x.Workflows[i].Mean }),
			P95ResponseSeconds:  h.brief(func(x *hostTally) float64 { return x.Workflows[i].P95 }),
		}
		if aborted := h.brief(func(x *hostTally) float64 { return float64(x.Workflows[i].Aborted) }); aborted.Mean > 0 {
			result.Aborted = aborted
		}
		all = append(all, result)
	}
	return all
}

func (h hardware) usage(name string, use func(*hostTally) datacentre.Use) v1alpha1.ResourceUsage {
	return v1alpha1.ResourceUsage{
		Name:        name,
		Utilization: *h.brief(func(x *hostTally) float64 { return use(x).Utilization }),
		QueueLength: *h.brief(func(x *hostTally) float64 { return use(x).Queue }),
	}
}

// allCopies sums up a part.
func (h hardware) allCopies(i int) v1alpha1.ResourceUsage {
	all := h.usage(h.Parts[i].Title(), func(x *hostTally) datacentre.Use { return x.Parts[i].Mean })
	if h.Parts[i].Count > 1 {
		all.PeakUtilization = h.brief(func(x *hostTally) float64 { return x.Parts[i].Peak.Utilization })
	}
	return all
}

func busiestFirst(a, b v1alpha1.ResourceUsage) int {
	peak := func(u *v1alpha1.ResourceUsage) float64 { return cmp.Or(u.PeakUtilization, &u.Utilization).Mean }
	return cmp.Or(cmp.Compare(peak(&b), peak(&a)), cmp.Compare(b.QueueLength.Mean, a.QueueLength.Mean))
}

func (h hardware) resources() (all []v1alpha1.ResourceUsage) {
	for i, part := range h.Parts {
		if part.Detail == v1alpha1.DetailSummary {
			all = append(all, h.allCopies(i))
		}
		for j := range h.rounds[0].Parts[i].Each {
			all = append(all, h.usage(part.TitleOf(int32(j)), func(x *hostTally) datacentre.Use { return x.Parts[i].Each[j] }))
		}
	}
	slices.SortStableFunc(all, busiestFirst)
	return all
}

// bottleneck is the part with the busiest copy among those at which work waited, whatever its
// detail. It is named as that copy if that is the same in every round, and stands out from the others.
func (h hardware) bottleneck() *v1alpha1.ResourceUsage {
	const standsOut, negligibleQueue = 1.05, 1e-9
	parts, busiest := make([]v1alpha1.ResourceUsage, len(h.Parts)), -1
	for i := range parts {
		parts[i] = h.allCopies(i)
		if parts[i].QueueLength.Mean > negligibleQueue && (busiest < 0 || busiestFirst(parts[i], parts[busiest]) < 0) {
			busiest = i
		}
	}
	if busiest < 0 {
		return nil
	}
	all, which := &parts[busiest], h.rounds[0].Parts[busiest].Busiest
	if all.PeakUtilization == nil || all.PeakUtilization.Mean < standsOut*all.Utilization.Mean ||
		slices.ContainsFunc(h.rounds, func(x hostTally) bool { return x.Parts[busiest].Busiest != which }) {
		return all
	}
	return new(h.usage(h.Parts[busiest].TitleOf(which), func(x *hostTally) datacentre.Use { return x.Parts[busiest].Peak }))
}

// trim cuts the longest lists, until all together have at most limit rows.
func trim(r *v1alpha1.InfrastructureResult, limit int) {
	energy := cmp.Or(r.Energy, &v1alpha1.EnergyUsage{})
	rows := func(each int) int {
		return min(len(r.Workflows), each) + min(len(r.Resources), each) + min(len(r.Events), each) + min(len(energy.ByHost), each) + min(len(energy.ByVM), each)
	}
	const all = 1 << 30
	each := limit
	for each > 1 && rows(each) > limit {
		each--
	}
	r.OmittedRows = int32(rows(all) - rows(each))
	r.Workflows, r.Resources, r.Events = first(r.Workflows, each), first(r.Resources, each), first(r.Events, each)
	energy.ByHost, energy.ByVM = first(energy.ByHost, each), first(energy.ByVM, each)
}

func first[T any](list []T, count int) []T { return list[:min(len(list), count)] }
