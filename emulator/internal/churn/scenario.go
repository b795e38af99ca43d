// Package churn plays a scenario of instances that come and go against a cloud, paced by the wall
// clock and steered by what the cloud answers. It is the front end of the CloudBench paper.
//
// All that a run knows follows from its event record, so playing, resuming and replaying share one ledger.
package churn

import (
	"io/fs"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/eventlog"
)

// Scenario is a spec that has been checked, with the content of its files.
type Scenario struct {
	spec v1alpha1.Churn
	// end is when the last event is planned.
	end          float64
	applications map[string]*Application
	sources      []*source
	// script holds the events to replay, each planned for the time to repeat it at.
	script []eventlog.Event
}

// Application is a kind of instance.
type Application struct {
	Name string
	// VMs has the role of each VM, in the order of an arrival's VMs.
	VMs []v1alpha1.ChurnRole
}

// Load reads the files that a spec names, and refuses what could not be played.
func Load(spec v1alpha1.Churn, files fs.FS) (*Scenario, error) {
	if spec.TimeScale <= 0 || spec.Seed == nil || spec.MaxVMs < 1 {
		return nil, fault.Invalidf("churn lacks its defaults")
	}
	s := &Scenario{spec: spec, end: spec.Duration.Value().Seconds(), applications: map[string]*Application{}}
	for _, application := range spec.Applications {
		if err := s.addApplication(application); err != nil {
			return nil, err
		}
	}
	if spec.Replay != nil {
		return s, s.loadScript(files)
	}
	for _, generator := range spec.Generators {
		if err := s.addGenerator(generator); err != nil {
			return nil, err
		}
	}
	for _, trace := range spec.Traces {
		if slices.ContainsFunc(s.sources, func(other *source) bool { return other.name == string(trace.Name) }) {
			return nil, fault.Invalidf("churn has both a generator and a trace named %s", trace.Name)
		}
		arrivals, err := s.readTrace(files, string(trace.Path))
		if err != nil {
			return nil, err
		}
		s.sources = append(s.sources, &source{name: string(trace.Name), stop: s.end, trace: arrivals})
	}
	return s, s.checkSize()
}

// Seconds returns the scenario's length, on its own clock.
func (s *Scenario) Seconds() float64 { return s.end }

func (s *Scenario) addApplication(spec v1alpha1.ChurnApplication) error {
	application := &Application{Name: string(spec.Name)}
	for _, role := range spec.Roles {
		if role.Pool != "" && !slices.ContainsFunc(s.spec.Pools, func(p v1alpha1.NodePool) bool { return p.Name == role.Pool }) {
			return fault.Invalidf("role %s of application %s names the pool %s, which churn.pools lacks", role.Name, spec.Name, role.Pool)
		}
		application.VMs = append(application.VMs, slices.Repeat([]v1alpha1.ChurnRole{role}, int(role.VMs))...)
	}
	if len(application.VMs) == 0 {
		return fault.Invalidf("application %s lacks its defaults", spec.Name)
	}
	if s.place(newOccupancy(), application, "") == nil {
		return fault.Invalidf("application %s has %d VMs, more than churn.maxVMs or the pools' maxVMs allow", spec.Name, len(application.VMs))
	}
	s.applications[application.Name] = application
	return nil
}

func (s *Scenario) addGenerator(spec v1alpha1.ChurnGenerator) error {
	generator := &source{name: string(spec.Name), generator: &spec, seed: *s.spec.Seed, start: spec.Start.Value().Seconds(), stop: s.end}
	if spec.Stop != "" {
		generator.stop = min(spec.Stop.Value().Seconds(), s.end)
	}
	switch {
	case s.applications[string(spec.Application)] == nil:
		return fault.Invalidf("generator %s names the application %s, which churn.applications lacks", spec.Name, spec.Application)
	case generator.start >= generator.stop:
		return fault.Invalidf("generator %s starts at %s, which is not before its stop and the end of churn.duration", spec.Name, spec.Start)
	case random.Of(spec.Interarrival).Mean == 0 && spec.MaxArrivals == 0:
		return fault.Invalidf("generator %s has no time between arrivals, so it needs maxArrivals", spec.Name)
	case spec.Load != nil && spec.Load.Duration != nil && random.Of(*spec.Load.Duration).Mean == 0:
		return fault.Invalidf("generator %s: load.duration must not be zero; leave it out for a constant load", spec.Name)
	}
	s.sources = append(s.sources, generator)
	return nil
}

// checkSize refuses a scenario that is expected to outgrow its record. Conditions and chance are
// beyond an estimate, so the run keeps to the limits too.
func (s *Scenario) checkSize() error {
	var all demand
	for _, source := range s.sources {
		source.addDemand(&all, s.applications)
	}
	admitted := min(1, float64(s.spec.MaxVMs)*s.end/max(all.vmSeconds, math.SmallestNonzeroFloat64))
	const advice = "shorten churn.duration, or make arrivals and changes of load rarer"
	if events := all.arrivals + admitted*all.laterEvents; events > eventlog.MaxEvents {
		return fault.Invalidf("churn would have about %.0f events, but a run holds at most %d; %s", events, eventlog.MaxEvents, advice)
	}
	if vms := admitted * all.vms; vms > eventlog.MaxVMs {
		return fault.Invalidf("churn would create about %.0f VMs, but a run holds at most %d; %s", vms, eventlog.MaxVMs, advice)
	}
	return nil
}

// demand is what the sources are expected to offer, if nothing is dropped.
type demand struct{ arrivals, laterEvents, vms, vmSeconds float64 }

func (d *demand) add(arrivals float64, application *Application, lifetime, laterEvents float64) {
	vms := arrivals * float64(len(application.VMs))
	d.arrivals += arrivals
	d.laterEvents += arrivals * laterEvents
	d.vms += vms
	d.vmSeconds += vms * lifetime
}
