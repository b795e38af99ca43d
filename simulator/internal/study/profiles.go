package study

import (
	"cmp"
	"fmt"
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// loadProfiles fits the simulation's profile and those of the types. A custom model replaces them all.
func (s *Study) loadProfiles(files fs.FS, custom scenario.Model) error {
	all := scenario.Profiles{}
	if s.runner.Profiles = all; custom != nil {
		all[""] = &scenario.Profile{Predict: custom}
		return nil
	}
	base := *cmp.Or(s.spec.Profile, &v1alpha1.Profile{})
	types := cmp.Or(s.spec.Fleet, &v1alpha1.Fleet{}).VMTypes
	for _, t := range types {
		if t.Profile == nil {
			continue
		}
		if err := s.addProfile(t.Name, profile.OfType(*t.Profile, base), files); err != nil {
			return fmt.Errorf("VM type %s: %w", t.Name, err)
		}
	}
	// Where every type has its own, the simulation's profile may hold nothing but settings.
	if s.spec.Profile != nil && (len(all) == 0 || base.Path != "" || len(base.Samples) > 0) {
		if err := s.addProfile("", base, files); err != nil {
			return err
		}
	}
	for _, t := range types {
		switch p, first := all.Of(t.Name), all.First(); {
		case t.Shape != "" && t.Profile == nil:
			return fault.Invalidf("VM type %s has the shape %s, which needs an Experiment with emulation.workers.shapes", t.Name, t.Shape)
		case all[t.Name] == nil && all[""] == nil && first != nil && s.spec.Fleet.Catalogue == nil:
			return fault.Invalidf("VM type %s has no profile, but other types do; give a profile to this type or to the simulation", t.Name)
		case (p.Sampled() == nil) != (first.Sampled() == nil) || p.Items() != first.Items():
			return fault.Invalidf("the profile of VM type %s is not like the others; all must have the same number of items, and either all or none must be sampled", t.Name)
		}
	}
	return nil
}

func (s *Study) addProfile(name v1alpha1.Name, spec v1alpha1.Profile, files fs.FS) error {
	fitted, err := profile.Load(spec, files)
	if err != nil {
		return err
	}
	s.runner.Profiles[name] = &scenario.Profile{Predict: fitted.Predict, Fitted: fitted}
	if spec.Noise == v1alpha1.NoiseMeasured && fitted.Sampled() == nil {
		s.runner.Spread = max(s.runner.Spread, fitted.Spread())
	}
	return nil
}

// checkSources refuses the sources that the profiles or the types cannot serve.
func (s *Study) checkSources() error {
	first := s.runner.Profiles.First()
	for i, source := range s.spec.Workload {
		perTask := int(source.ItemsPerTask)
		switch needsProfile := s.runner.Workload.NeedsProfile(i); {
		case needsProfile && first == nil:
			return fault.Invalidf("workload %s: its requests have no runtime; give the source a runtime, or the simulation a profile", source.Name)
		case source.Items > 0 && !needsProfile:
			return fault.Invalidf("workload %s: items sizes a bag from the profile, but this source has runtimes of its own; set tasks instead", source.Name)
		case source.Items > 0 && first.Fitted != nil && first.Sampled() == nil:
			return fault.Invalidf("workload %s: items needs a profile of single tasks; measure it with sweep.sampleItems", source.Name)
		case !needsProfile || perTask == 0:
		case first.Fitted != nil && first.Items() == 0:
			return fault.Invalidf("workload %s: itemsPerTask needs a profile that knows its items; measure it with application.items, or set tasks instead", source.Name)
		case first.Sampled() != nil && min(perTask, s.runner.ItemsOf(i)) > first.Sampled().MaxTaskItems():
			return fault.Invalidf("workload %s: itemsPerTask is %d, but only %d paths fit on a command line; lower it, or read them from $(EMUSIM_ITEM_LIST)",
				source.Name, perTask, first.Sampled().MaxTaskItems())
		case first.Fitted != nil && source.Tasks != nil && perTask > s.runner.ItemsOf(i):
			return fault.Invalidf("workload %s: itemsPerTask is %d, but the bag has only %s", source.Name, perTask, text.Several(s.runner.ItemsOf(i), "item"))
		}
		if err := s.checkArrangement(i); err != nil {
			return err
		}
		for _, d := range s.designs {
			if scenario.AsksForMemory(source) && d.AnyType(func(t fleet.Type) bool { return t.Memory == "" }) {
				return fault.Invalidf("workload %s: its tasks ask for memory; give each of fleet.vmTypes its memory", source.Name)
			}
		}
	}
	return nil
}

// checkShapes refuses one profile for types of several sizes, if one of them is plainly too small to run as was measured.
func (s *Study) checkShapes() error {
	if s.spec.Fleet == nil || s.market != nil {
		return nil
	}
	for _, t := range s.spec.Fleet.VMTypes {
		p := s.runner.Profiles.Of(t.Name)
		if p == nil || p.Fitted == nil || !s.runner.Profiles.SharedWithOtherSizes(t, s.spec.Fleet.VMTypes) {
			continue
		}
		const noise = 1.25
		throughput, _ := p.Throughput(t.Cores)
		if worker := float64(p.Worker().Cores); worker > float64(t.Cores) || worker == 0 && throughput > noise*float64(t.Cores) {
			return fault.Invalidf("one profile cannot be used for VM types of different sizes: it was measured on workers with more cores than the %d of %s; "+
				"give each type a profile of its own, or measure them with emulation.workers.shapes", t.Cores, t.Name)
		}
	}
	return nil
}

// estimateBags says what each sampled profile gives for the whole bag: that of the one source, or else the profiled one.
func (s *Study) estimateBags() (bags []v1alpha1.BagEstimate) {
	for _, name := range s.runner.Profiles.Names() {
		p := s.runner.Profiles[name]
		items := p.Sampled()
		if items == nil {
			continue
		}
		if len(s.spec.Workload) == 1 && s.runner.Workload != nil {
			items = s.runner.BagOf(p, s.runner.ItemsOf(0))
		}
		bag := items.Estimate()
		bag.VMType = name
		bags = append(bags, bag)
	}
	return bags
}
