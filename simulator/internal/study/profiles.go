package study

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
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
		case p == nil && first != nil:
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
		case !needsProfile || perTask == 0:
		case first.Fitted != nil && first.Items() == 0:
			return fault.Invalidf("workload %s: itemsPerTask needs a profile that knows its items; measure it with application.items, or set tasks instead", source.Name)
		case first.Fitted != nil && source.Tasks != nil && perTask > first.Items():
			return fault.Invalidf("workload %s: itemsPerTask is %d, but the profiled bag has only %s", source.Name, perTask, text.Several(first.Items(), "item"))
		}
		for _, d := range s.designs {
			if asksForMemory(source) && anyTypeOf(&d, func(t v1alpha1.VMType) bool { return t.Memory == "" }) {
				return fault.Invalidf("workload %s: its tasks ask for memory; give each of fleet.vmTypes its memory", source.Name)
			}
		}
	}
	return nil
}

// checkShapes refuses one profile for types of several sizes, if one of them is plainly too small to run as was measured.
func (s *Study) checkShapes() error {
	if s.spec.Fleet == nil {
		return nil
	}
	for _, t := range s.spec.Fleet.VMTypes {
		p := s.runner.Profiles.Of(t.Name)
		if p == nil || p.Fitted == nil || !s.sharesProfileWithOtherSizes(t) {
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

func (s *Study) sharesProfileWithOtherSizes(t v1alpha1.VMType) bool {
	return slices.ContainsFunc(s.spec.Fleet.VMTypes, func(other v1alpha1.VMType) bool {
		return other.Cores != t.Cores && s.runner.Profiles.Of(other.Name) == s.runner.Profiles.Of(t.Name)
	})
}

// unlikeWorkers says why a type's profile does not speak for it, or gives "". A type of one core may just not have said how many it has.
func (s *Study) unlikeWorkers(t v1alpha1.VMType) string {
	p := s.runner.Profiles.Of(t.Name)
	if p == nil || p.Fitted == nil {
		return ""
	}
	switch worker := float64(p.Worker().Cores); {
	case worker > 0 && t.Cores > 1 && worker != float64(t.Cores):
		return fmt.Sprintf("VM type %s has %s, but is simulated like the profiled workers, which had %g; profile on workers with that many cores", t.Name, text.Several(t.Cores, "core"), worker)
	case worker == 0 && s.sharesProfileWithOtherSizes(t):
		return "the VM types differ in their cores, and all are simulated like the profiled workers; give each a profile of its own"
	case t.Speed != 1:
		return fmt.Sprintf("the speed of VM type %s is a guess that no measurement has checked; give it a profile of its own", t.Name)
	}
	return ""
}

func asksForMemory(s v1alpha1.Source) bool {
	staged := slices.ContainsFunc(s.StageList(), func(stage v1alpha1.RequestStage) bool { return stage.Resources != nil && stage.Resources.Memory != "" })
	return staged || s.Resources != nil && s.Resources.Memory != "" || s.Trace != nil && s.Trace.Columns != nil && s.Trace.Columns.Memory != ""
}

// wideWork is the slow end of a bag's work, over the estimate, at which a larger sample is worth asking for.
const wideWork = 1.5

// describeProfiles says what the profiles give for the whole bag, and what they leave to be assumed.
func (s *Study) describeProfiles(a *answer) {
	warn := func(applies bool, format string, args ...any) {
		if warning := fmt.Sprintf(format, args...); applies && !slices.Contains(a.Warnings, warning) {
			a.Warnings = append(a.Warnings, warning)
		}
	}
	first := s.runner.Profiles.First()
	for _, name := range s.runner.Profiles.Names() {
		p := s.runner.Profiles[name]
		if p.Fitted == nil {
			return
		}
		for _, note := range p.Fitted.Notes() {
			warn(true, "%s", note)
		}
		parallelism, concurrency := profile.Levels(p.Fitted.Samples())
		warn(len(parallelism) == 1 && p.Sampled() == nil, "the profile has one level of parallelism, so the speed-up at any other is assumed")
		warn(len(parallelism) == 1 && p.Sampled() != nil, "the profile has one level of parallelism, so it is assumed that busy VMs do not slow each other")
		warn(len(concurrency) == 1 && slices.ContainsFunc(s.designs, func(d scenario.Design) bool { return s.sharesVMs(&d, p) }),
			"the profile has one level of concurrency, so the slowdown from sharing a VM is assumed")
		if items := p.Sampled(); items != nil {
			a.Bags = append(a.Bags, items.Estimate())
			bag := &a.Bags[len(a.Bags)-1]
			bag.VMType = name
			warn(bag.HighWorkSeconds > wideWork*bag.WorkSeconds, "the sampled items differ so much that the bag's work may be %.2g times the estimate; "+
				"set sweep.sampleError to 0.1 to sample more of them", bag.HighWorkSeconds/bag.WorkSeconds)
		}
	}
	if first == nil {
		return
	}
	for _, t := range cmp.Or(s.spec.Fleet, &v1alpha1.Fleet{}).VMTypes {
		if why := s.unlikeWorkers(t); why != "" {
			a.UnlikeWorkers = append(a.UnlikeWorkers, t.Name)
			warn(true, "%s", why)
		}
	}
	measuredNoise := s.spec.Profile != nil && s.spec.Profile.Noise == v1alpha1.NoiseMeasured
	warn(measuredNoise && first.Sampled() != nil, "profile.noise has no effect on a sampled profile, whose tasks vary as the sample did")
	warn(measuredNoise && first.Sampled() == nil && s.runner.Spread == 0, "profile.noise is Measured, but the profile has no variation between repetitions")
	for i, source := range s.spec.Workload {
		guessed := source.Dispatch == v1alpha1.DispatchPull && s.runner.Workload.NeedsProfile(i) && first.Sampled() == nil
		warn(guessed, "workload %s: the profile times whole requests, so with dispatch Pull each task's time is estimated from a request with one VM per task; "+
			"profile with sweep.sampleItems to measure single tasks", source.Name)
	}
}

// sharesVMs reports whether a design puts several tasks on a VM that runs by a profile.
func (s *Study) sharesVMs(d *scenario.Design, p *scenario.Profile) bool {
	return anyTypeOf(d, func(t v1alpha1.VMType) bool {
		return s.runner.Profiles.Of(t.Name) == p && cmp.Or(t.MaxTasksPerVM, d.Fleet.MaxTasksPerVM) > 1 && !choosesSlots(d)
	})
}

// describeSample gives the share of a bag that the smallest of the samples misses one time in ten.
func describeSample(bags []v1alpha1.BagEstimate) []string {
	if len(bags) == 0 {
		return nil
	}
	bag := slices.MinFunc(bags, func(a, b v1alpha1.BagEstimate) int { return cmp.Compare(a.SampledItems, b.SampledItems) })
	if bag.SampledItems >= bag.Items {
		return nil
	}
	// Items that are measured in blocks were not drawn one by one, so the share is a lower bound.
	missable := min(1-math.Pow(0.1, 1/float64(bag.SampledItems)), 1-float64(bag.SampledItems)/float64(bag.Items))
	return []string{fmt.Sprintf("the other items are like the %d that were sampled; slow items that make up %s of the bag or less are easily missed, "+
		"and the interval does not allow for them. If your bag may have such items, raise sweep.sampleItems", bag.SampledItems, text.Percent(missable, 1))}
}

// describeSmallWorkers keeps a count of fractions of a core, as local workers often are, from being read as a count of real VMs.
func (s *Study) describeSmallWorkers() []string {
	var sizes []string
	for _, name := range s.runner.Profiles.Names() {
		p := s.runner.Profiles[name]
		if p.Fitted == nil || p.Worker().Cores <= 0 || p.Worker().Cores >= 1 {
			continue
		}
		size := fmt.Sprintf("%g of a core", p.Worker().Cores)
		if name != "" {
			size += " for " + string(name)
		}
		sizes = append(sizes, size)
	}
	if len(sizes) == 0 {
		return nil
	}
	return []string{"each VM is as small as a profiled worker, which had " + strings.Join(sizes, " and ") + "; to size larger VMs, profile on workers of their size"}
}
