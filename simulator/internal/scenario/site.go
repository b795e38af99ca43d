package scenario

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/topology"
)

// Site is the infrastructure as one design runs it.
type Site struct {
	Spec *v1alpha1.Infrastructure
	// Policy has the variant's fields in place.
	Policy v1alpha1.HostPolicy
	Skip   []v1alpha1.Name
	// Concurrency is zero unless a stream is swept.
	Concurrency int32
	// CutsPower is set when the timeline can take VMs away.
	CutsPower bool
}

// sitesOf returns one site for each concurrency of a sweep, and one that is nil where there is no infrastructure.
func sitesOf(spec v1alpha1.Simulation, v v1alpha1.Variant) (sites []*Site) {
	if spec.Infrastructure == nil {
		return []*Site{nil}
	}
	base, levels := spec.Infrastructure.HostPolicy, []int32{0}
	for _, stream := range spec.Infrastructure.Streams {
		if len(stream.Concurrency) > 1 {
			levels = slices.Sorted(slices.Values(stream.Concurrency))
		}
	}
	site := Site{
		Spec: spec.Infrastructure, Skip: v.SkipEvents,
		Policy: v1alpha1.HostPolicy{
			HostPlacement: cmp.Or(v.HostPlacement, base.HostPlacement), VCPUsPerCore: cmp.Or(v.VCPUsPerCore, base.VCPUsPerCore),
			Consolidation: cmp.Or(v.Consolidation, base.Consolidation),
		},
		CutsPower: slices.ContainsFunc(spec.Timeline, func(e v1alpha1.TimelineEvent) bool { return e.PowerOff != nil && e.PowerOff.Force }),
	}
	for _, site.Concurrency = range levels {
		sites = append(sites, new(site))
	}
	return sites
}

// HasFleet reports whether the design is more than an infrastructure by itself, which runs under a fleet of no VMs.
func (d *Design) HasFleet() bool { return len(d.Fleet.Sizes) == 0 || d.Fleet.Sizes[0] > 0 }

// Capacity returns the most VMs of the fleet that the hosts could hold.
func (d *Design) Capacity() (vms int64) {
	for _, t := range d.Types {
		vms = max(vms, topology.Capacity(d.Site.Spec, d.Site.Policy, t.Cores, topology.BytesOf(t.Memory)))
	}
	return vms
}

func (r *Runner) hostsOf(site *Site) *datacentre.Config {
	if site == nil {
		return nil
	}
	return &datacentre.Config{Topology: r.Topology, Policy: site.Policy, Concurrency: site.Concurrency, Skipped: r.skipped(site), Factors: r.Factors}
}

// skipped marks the events that a site leaves out, and those that follow them.
func (r *Runner) skipped(site *Site) []bool {
	events := r.Topology.Events
	marks := make([]bool, len(events))
	var mark func(int32)
	mark = func(e int32) {
		marks[e] = true
		for _, follower := range events[e].Followers {
			mark(follower)
		}
	}
	for i := range events {
		if slices.Contains(site.Skip, events[i].Name) {
			mark(int32(i))
		}
	}
	return marks
}
