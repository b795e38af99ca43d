package study

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/model/machine"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// What a catalogue's types have unless the spec says otherwise.
const (
	usualBoot         v1alpha1.Offset   = "90s"
	usualInterruption v1alpha1.Duration = "24h"
	spotAttempts                        = 100
)

// planSuffixes let a spec name one instance type on several plans.
var planSuffixes = map[v1alpha1.PricePlan]string{v1alpha1.PlanOnDemand: ".on-demand", v1alpha1.PlanSpot: ".spot", v1alpha1.PlanReserved: ".reserved"}

// market turns the catalogue of a spec into VM types.
type market struct {
	*Study
	spec v1alpha1.Catalogue
	list *catalogue.List
	// sources are what was measured, and scales how many times as long as in the simulation's own profile a task took on each.
	sources []machine.Source
	scales  []float64
	// listed counts the types that the spec names, which come first. Those from offered on are on the other plan, and only shown.
	listed, offered int
}

// loadCatalogue gives the fleet a type for each that its catalogue allows, and prices those that it lists.
func (s *Study) loadCatalogue(files fs.FS) error {
	f := s.spec.Fleet.DeepCopy()
	if s.spec.Infrastructure != nil {
		return fault.Invalidf("fleet.catalogue cannot be used with an infrastructure, whose hosts decide how fast a VM is; list the types in fleet.vmTypes")
	}
	list, err := catalogue.Load(files, *f.Catalogue, f.Currency)
	if err != nil {
		return err
	}
	m := &market{Study: s, spec: *f.Catalogue, list: list, listed: len(f.VMTypes)}
	s.market, s.runner.Machines = m, scenario.Machines{}
	if err := m.findSources(f.VMTypes); err != nil {
		return err
	}
	for i := range f.VMTypes {
		if err := m.complete(&f.VMTypes[i]); err != nil {
			return fmt.Errorf("VM type %s: %w", f.VMTypes[i].Name, err)
		}
	}
	if f.VMTypes, err = m.withOffers(f.VMTypes); err != nil {
		return err
	}
	m.setDefaults(f)
	s.spec.Fleet, s.runner.Spec.Fleet = f, f
	s.designs, s.judge = scenario.Designs(s.spec.Simulation), judge.New(&s.runner)
	return nil
}

func (m *market) mixes() bool {
	spec := m.Study.spec
	return spec.Fleet.Mix != nil || slices.ContainsFunc(spec.Variants, func(v v1alpha1.Variant) bool { return v.Mix != nil })
}

// chooses reports whether the type is left to a search. Otherwise the list only describes those of the spec.
func (m *market) chooses() bool {
	spec := m.Study.spec
	sized := spec.Fleet.Sizes != nil || slices.ContainsFunc(spec.Variants, func(v v1alpha1.Variant) bool { return v.Sizes != nil })
	return !sized && !m.mixes()
}

func (m *market) find(name v1alpha1.Name) (catalogue.Type, bool) {
	for _, suffix := range planSuffixes {
		if t, ok := m.list.Find(v1alpha1.Name(strings.TrimSuffix(string(name), suffix))); ok {
			return t, true
		}
	}
	return catalogue.Type{}, false
}

func (m *market) findSources(listed []v1alpha1.VMType) error {
	on, known := m.list.Find(m.spec.MeasuredOn)
	if !known && m.spec.MeasuredOn != "" {
		if on, known = catalogue.Known(m.spec.MeasuredOn); !known {
			return fault.Invalidf("fleet.catalogue.measuredOn is %s, which neither %s nor any other of emusim's has", m.spec.MeasuredOn, m.list.Place())
		}
	}
	all := m.runner.Profiles
	if len(all) == 0 || all.First().Fitted == nil {
		m.sources, m.scales = []machine.Source{machine.Given(on, scenario.AreRecorded(m.Study.spec.Workload), m.runner.Workload.HasGPUs())}, []float64{1}
		return nil
	}
	for _, name := range all.Names() {
		where := on
		if slices.ContainsFunc(listed, func(t v1alpha1.VMType) bool { return t.Name == name }) {
			where, _ = m.find(name)
		}
		m.sources = append(m.sources, machine.Profiled(all[name].Fitted, where))
		m.scales = append(m.scales, secondsAlone(all[name])/secondsAlone(all.First()))
	}
	return nil
}

// secondsAlone is the time of the whole bag on one worker, or else that of the narrowest request.
func secondsAlone(p *scenario.Profile) float64 {
	if items := p.Sampled(); items != nil {
		return items.Estimate().WorkSeconds
	}
	widths, _ := profile.Levels(p.Fitted.Samples())
	alone, _ := p.Predict(int(widths[0]), 1) // it was measured
	return alone.Seconds * float64(widths[0])
}

// complete fills in a type that the spec lists. One that the list lacks is a machine of the user's own.
func (m *market) complete(t *v1alpha1.VMType) error {
	hardware, found := m.find(t.Name)
	if !found {
		return m.completeOwn(t)
	}
	if err := m.settlePlan(t); err != nil {
		return err
	}
	if t.PricePerHour == nil && (t.Plan == v1alpha1.PlanReserved || hardware.PriceOn(t.Plan) == 0) {
		return fault.Invalidf("%s has no price for it on the plan %s; set its pricePerHour", m.list.Place(), t.Plan)
	}
	if t.Speed != 1 {
		return fault.Invalidf("the speed of a catalogue's type comes from measurements; leave speed out, or give the type another name")
	}
	if !m.describe(t, hardware) {
		return fault.Invalidf("it has too few cores or GPUs, or too little memory, for a task")
	}
	return nil
}

// settlePlan takes the plan that a type's name ends in or, for one at the list's price, that of the catalogue.
func (m *market) settlePlan(t *v1alpha1.VMType) error {
	for plan, suffix := range planSuffixes {
		if !strings.HasSuffix(string(t.Name), suffix) {
			continue
		}
		if t.Plan != v1alpha1.PlanOnDemand && t.Plan != plan {
			return fault.Invalidf("its name ends in %s, but its plan is %s", suffix, t.Plan)
		}
		t.Plan = plan
		return nil
	}
	if t.Plan == v1alpha1.PlanOnDemand && t.PricePerHour == nil {
		t.Plan = cmp.Or(m.spec.Market, t.Plan)
	}
	return nil
}

func (m *market) completeOwn(t *v1alpha1.VMType) error {
	if t.PricePerHour == nil || t.Cores == 1 && m.list.HasFamilyOf(t.Name) {
		cause := m.list.Place() + " has no such type; if it is a machine of your own, give it its cores and a pricePerHour"
		return fault.Invalidf("%s", strings.Join(append([]string{cause}, m.list.Notes...), "; "))
	}
	f, worker := m.Study.spec.Fleet, float64(m.runner.Profiles.Of(t.Name).Worker().Cores)
	if t.Profile == nil && t.Speed == 1 && worker > 0 && worker != float64(t.Cores) {
		if !m.describe(t, catalogue.Type{VCPUs: t.Cores, MemoryMiB: t.Memory.Bytes() >> 20, GPUs: t.GPUs, Own: true}) {
			return fault.Invalidf("it has too few cores or GPUs, or too little memory, for a task")
		}
	} else if !f.ChooseTasksPerVM && f.MaxTasksPerVM > 1 {
		t.MaxTasksPerVM = cmp.Or(t.MaxTasksPerVM, f.MaxTasksPerVM)
	}
	return nil
}

// describe gives a type the shape, price and pace of some hardware. It reports whether tasks fit.
func (m *market) describe(t *v1alpha1.VMType, hardware catalogue.Type) bool {
	own := &scenario.Machine{Estimate: machine.Best(m.sources, m.scales, hardware), Profiled: len(m.runner.Profiles) > 0}
	own.Carried = !m.isMeasured(t.Name, hardware)
	t.Cores, t.GPUs = hardware.VCPUs, hardware.GPUs
	if hardware.MemoryMiB > 0 {
		t.Memory = memorySize(hardware.UsableMiB())
	}
	if own.Carried {
		t.Speed = 1 / own.Stretch(1, 0)
	}
	if hardware.Name != "" {
		t.PricePerHour = cmp.Or(t.PricePerHour, new(v1alpha1.Amount(hardware.PriceOn(t.Plan))))
		t.BootTime = cmp.Or(t.BootTime, &v1alpha1.Distribution{Constant: new(v1alpha1.Amount(cmp.Or(m.spec.BootTime, usualBoot).Value().Seconds()))})
	}
	if t.Plan == v1alpha1.PlanSpot {
		t.MeanTimeToInterruption = cmp.Or(t.MeanTimeToInterruption, m.spec.MeanTimeToInterruption, usualInterruption)
	}
	own.Slots = m.slotsOf(own, *t)
	if own.Slots == nil || t.MaxTasksPerVM > own.Fit(hardware) {
		return false
	}
	if m.mixes() {
		t.MaxTasksPerVM = cmp.Or(t.MaxTasksPerVM, own.Slots[0])
	}
	m.runner.Machines[t.Name] = own
	return true
}

// isMeasured reports whether the times that a type would run by are from that very hardware, and from all of it.
func (m *market) isMeasured(name v1alpha1.Name, hardware catalogue.Type) bool {
	source := m.sources[max(slices.Index(m.runner.Profiles.Names(), name), 0)]
	return hardware.Name != "" && source.On.Name == hardware.Name && (source.Full || source.Tasks > 0)
}

func (m *market) slotsOf(own *scenario.Machine, t v1alpha1.VMType) []int32 {
	spec, slots := m.Study.spec, own.Estimate.Slots()
	if slots == nil || !scenario.AllFit(spec.Workload, t) {
		return nil
	}
	if !own.Profiled {
		slots = slots[:1]
	}
	most := scenario.MostThatFit(spec.Workload, t)
	if spec.Fleet.MaxTasksPerVM > 1 {
		most = min(most, spec.Fleet.MaxTasksPerVM)
	}
	for i := range slots {
		slots[i] = min(slots[i], most)
	}
	return slices.Compact(slots)
}

func memorySize(mebibytes int64) v1alpha1.MemorySize {
	const mostDigits = 999_999
	if mebibytes > mostDigits {
		return v1alpha1.MemorySize(fmt.Sprintf("%dGi", mebibytes>>10))
	}
	return v1alpha1.MemorySize(fmt.Sprintf("%dMi", max(mebibytes, 1)))
}

// withOffers adds each type that the catalogue allows and a task fits on, and then the same on the other plan.
func (m *market) withOffers(types []v1alpha1.VMType) ([]v1alpha1.VMType, error) {
	m.offered = len(types)
	if !m.chooses() && len(types) == 0 {
		return nil, fault.Invalidf("fleet.catalogue chooses a type by a search, so leave sizes out; to try given sizes, name the types in fleet.vmTypes")
	} else if !m.chooses() {
		return types, nil
	}
	allowed, err := m.list.Narrow(m.spec, m.sources[0].UsualArchitecture())
	if err == nil {
		allowed, err = m.withKnownGPUs(allowed)
	}
	if err != nil {
		return nil, err
	}
	plan, other := v1alpha1.PlanOnDemand, v1alpha1.PlanSpot
	if m.spec.Market == v1alpha1.PlanSpot {
		plan, other = other, plan
	}
	add := func(plan v1alpha1.PricePlan, suffix string) {
		for _, hardware := range allowed {
			t := v1alpha1.VMType{Name: v1alpha1.Name(hardware.Name + suffix), Speed: 1, Plan: plan}
			isListed := slices.ContainsFunc(types[:m.listed], func(l v1alpha1.VMType) bool { return strings.EqualFold(string(l.Name), string(t.Name)) })
			if hardware.PriceOn(plan) > 0 && !isListed && m.describe(&t, hardware) {
				types = append(types, t)
			}
		}
	}
	add(plan, "")
	m.offered = len(types)
	if m.offered == 0 {
		return nil, fault.Invalidf("fleet.catalogue: none of the %d types that it allows has the cores, memory and GPUs for a task%s", len(allowed), m.needs())
	}
	add(other, planSuffixes[other])
	return types, nil
}

// withKnownGPUs keeps tasks that need a GPU to the families that they were measured on, or that the spec names.
// One model can be twenty times as fast as another, or not run the program at all, and no list says so.
func (m *market) withKnownGPUs(types []catalogue.Type) ([]catalogue.Type, error) {
	if !m.needsGPUs() {
		return types, nil
	}
	withGPUs := slices.DeleteFunc(slices.Clone(types), func(t catalogue.Type) bool { return t.GPUs == 0 })
	if len(withGPUs) == 0 {
		return nil, fault.Invalidf("fleet.catalogue: tasks need a GPU, and it allows no type of %s that has one", m.list.Place())
	}
	if m.spec.Families != nil || !slices.ContainsFunc(withGPUs, func(t catalogue.Type) bool { return t.Family != withGPUs[0].Family }) {
		return withGPUs, nil
	}
	withGPUs = slices.DeleteFunc(withGPUs, func(t catalogue.Type) bool { return !m.wasMeasuredLike(t) })
	if len(withGPUs) == 0 {
		return nil, fault.Invalidf("fleet.catalogue: tasks need a GPU, and no list says how fast each model runs them; " +
			"name the type that they were timed on in measuredOn, or in families those whose GPU is like it")
	}
	return withGPUs, nil
}

func (m *market) needsGPUs() bool { return m.sources[0].GPUs > 0 || m.runner.Workload.HasGPUs() }

func (m *market) wasMeasuredLike(t catalogue.Type) bool {
	return slices.ContainsFunc(m.sources, func(s machine.Source) bool { return s.SharesFamily(t) })
}

func (m *market) needs() string {
	if s := m.sources[0]; s.PeakMiB > 0 {
		return fmt.Sprintf(", which was seen to use %d MiB and %d GPUs", s.PeakMiB, s.GPUs)
	}
	return ""
}

func (m *market) setDefaults(f *v1alpha1.Fleet) {
	f.Currency, f.Catalogue.Region, f.ChooseTasksPerVM = m.list.Currency, v1alpha1.Name(m.list.Region), true
	// VMs that are rented for one batch have to start first.
	f.ColdStart = f.ColdStart || !m.runner.Workload.GoesOn()
	if f.Billing == nil && m.list.Cloud != "" && m.list.Cloud != v1alpha1.CloudKubeVirt {
		f.Billing = &v1alpha1.Billing{Increment: "1s", Minimum: "1m"}
	}
	if f.Recovery == nil && f.Failures == nil && slices.ContainsFunc(f.VMTypes, func(t v1alpha1.VMType) bool { return t.Plan == v1alpha1.PlanSpot }) {
		f.Recovery = &v1alpha1.Recovery{Policy: v1alpha1.RecoveryMove, MaxAttempts: spotAttempts}
	}
}

func (m *market) tooManySlots(d *scenario.Design) error {
	return fault.Invalidf("variant %s: no type of the catalogue has the memory or the GPUs for %d tasks; lower its maxTasksPerVM", d.Variant, d.Fleet.MaxTasksPerVM)
}
