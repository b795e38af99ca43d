package study

import (
	"context"
	"fmt"
	"io/fs"
	"reflect"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/datacentre"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/topology"
)

const (
	// maxFigures bounds the memory that the rounds of one scenario take for the infrastructure's lists.
	maxFigures = 20_000_000
	maxSweep   = 64
	maxReviews = 20_000_000
	// searchScenarios is the most that a search adds for one design.
	searchScenarios = 8
)

func (s *Study) loadInfrastructure(files fs.FS) (err error) {
	if s.runner.Topology, err = topology.Of(s.spec.Simulation, files); err != nil {
		return err
	}
	if err := s.checkComparison(); err != nil {
		return err
	}
	scenarios := 0
	for i := range s.designs {
		d := &s.designs[i]
		if err := s.checkSite(d); err != nil && d.Variant != "" {
			return fmt.Errorf("variant %s: %w", d.Variant, err)
		} else if err != nil {
			return err
		}
		if scenarios += len(d.Fleet.Sizes); len(d.Fleet.Sizes) == 0 {
			scenarios += searchScenarios
		}
	}
	s.runner.MaxRows = scenario.SharedRows / scenarios
	return nil
}

func (s *Study) checkComparison() error {
	switch swept := s.designs[0].Site.Concurrency > 0; {
	case swept && s.spec.Fleet != nil:
		return fault.Invalidf("a stream may list several values of concurrency only where there is no fleet")
	case s.spec.Fleet != nil:
		return nil
	case len(s.designs) > maxSweep:
		return fault.Invalidf("the number of variants times the number of concurrency values must not exceed %d scenarios", maxSweep)
	case s.spec.Analysis != nil:
		return fault.Invalidf("analysis needs a workload and a fleet")
	}
	for _, v := range s.spec.Variants {
		if !reflect.DeepEqual(v, v1alpha1.Variant{Name: v.Name, SkipEvents: v.SkipEvents, HostPolicy: v.HostPolicy}) {
			return fault.Invalidf("variant %s sets fields of a fleet, but there is no fleet; to place VMs on hosts, use hostPlacement", v.Name)
		}
	}
	return nil
}

func (s *Study) checkSite(d *scenario.Design) error {
	b, policy := s.runner.Topology, d.Site.Policy
	for _, name := range d.Site.Skip {
		if !slices.ContainsFunc(b.Events, func(e topology.Event) bool { return e.Name == name }) {
			return fault.Invalidf("skipEvents: timeline event %s is unknown", name)
		}
	}
	if c := policy.Consolidation; c != nil && (c.Interval == "" || s.spec.Duration.Value()/c.Interval.Value() > maxReviews) {
		return fault.Invalidf("consolidation takes over %d reviews in a round; lengthen its interval", maxReviews)
	}
	fits := func(cores int32, bytes int64, groups ...*topology.Group) bool {
		return slices.ContainsFunc(groups, func(g *topology.Group) bool { return g.Holds(policy, cores, bytes) > 0 })
	}
	figures := 2*len(b.Events) + 5*len(b.Workflows)
	for _, vm := range b.VMs {
		if vm.Host != topology.AnyHost && !fits(vm.Cores, vm.Bytes, b.Machines[vm.Host].Group) || !fits(vm.Cores, vm.Bytes, b.HostGroups...) {
			return fault.Invalidf("VM %s has more cores or memory than a host that it may start on", vm.Name)
		}
		figures += int(vm.Rows())
	}
	for _, t := range d.Types {
		if d.HasFleet() && !fits(t.Cores, topology.BytesOf(t.Memory), b.HostGroups...) {
			return fault.Invalidf("a VM of the fleet, with %s and %d MiB, is larger than any host", text.Several(t.Cores, "core"), topology.BytesOf(t.Memory)>>20)
		}
	}
	for _, part := range b.Parts {
		figures += 2 * int(part.Rows())
	}
	if s.runner.Random(d) && figures*int(s.spec.Rounds) > maxFigures {
		return fault.Invalidf("%d rounds of %d figures each are too many; lower rounds, or ask for less detail", s.spec.Rounds, figures)
	}
	return nil
}

// calibrate must precede every round. It gives the same factors wherever it runs.
func (s *Study) calibrate(ctx context.Context) (err error) {
	s.calibrating.Lock()
	defer s.calibrating.Unlock()
	if s.runner.Topology != nil && s.runner.Factors == nil {
		s.runner.Factors, s.calibrations, err = datacentre.Calibrate(ctx, s.runner.Topology, *s.spec.Seed)
		if err == nil && s.runner.Factors == nil {
			s.runner.Factors = []datacentre.Factors{}
		}
	}
	return err
}

func (s *Study) powerFits() (fits []v1alpha1.PowerFit) {
	for _, g := range s.runner.Topology.HostGroups {
		if fit := g.Power.Fit; fit != nil {
			fits = append(fits, v1alpha1.PowerFit{Host: v1alpha1.Name(g.Name), IdleWatts: g.Power.Watts(0), MaxWatts: g.Power.Watts(1), ErrorWatts: fit.ErrorWatts})
		}
	}
	return fits
}
