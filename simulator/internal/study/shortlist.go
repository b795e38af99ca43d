package study

import (
	"cmp"
	"context"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/catalogue"
	"emusim.io/emusim/internal/model/machine"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/scenario"
)

// worthMeasuring is how many types of unlike hardware are shown.
const worthMeasuring = 3

// shortlist is what Assemble, which reads no file, needs to know of a catalogue.
type shortlist struct {
	Entries []entry                  `json:"entries,omitempty"`
	List    v1alpha1.CatalogueResult `json:"list"`
}

// entry is a design that the result has fleets of.
type entry struct {
	// Index is its place among the study's designs, and Fleet has only the types that it uses.
	Index   int            `json:"index"`
	Variant v1alpha1.Name  `json:"variant,omitempty"`
	Fleet   v1alpha1.Fleet `json:"fleet"`
	// Brief marks a runner-up, of which one fleet is shown. Aside marks one that is never recommended.
	Brief bool `json:"brief,omitempty"`
	Aside bool `json:"aside,omitempty"`
	// TaskTimes is by the tasks on a VM, for a type that was not measured.
	TaskTimes map[int32]v1alpha1.Interval `json:"taskTimes,omitempty"`

	// Findings apply if it is chosen.
	Findings explain.Findings `json:"findings,omitempty"`

	design *scenario.Design
}

// entriesOf lists all designs of a spec that has no catalogue.
func entriesOf(spec v1alpha1.Simulation) (all []entry) {
	for i, d := range scenario.Designs(spec) {
		all = append(all, entry{Index: i, design: &d})
	}
	return all
}

func (list shortlist) entries() []entry {
	for i, e := range list.Entries {
		list.Entries[i].design = new(scenario.FirstDesign(e.Variant, e.Fleet))
	}
	return list.Entries
}

func (m *market) shortlist(ctx context.Context) (a answer, _ error) {
	list := &shortlist{List: v1alpha1.CatalogueResult{
		Name: m.list.Name, Cloud: m.list.Cloud, Region: m.list.Region, Date: m.list.Date, Types: int32(m.offered),
	}}
	for i := 0; !m.chooses() && i < len(m.designs); i++ {
		list.Entries = append(list.Entries, m.entryOf(i))
	}
	// Each variant has a design for each type.
	for from := 0; m.chooses() && from < len(m.designs); from += len(m.Study.spec.Fleet.VMTypes) {
		if err := m.addBest(ctx, list, from); err != nil {
			return a, err
		}
	}
	a.Shortlist, a.Machines = list, map[v1alpha1.Name]v1alpha1.ResolvedVM{}
	for _, e := range list.Entries {
		for _, t := range e.Fleet.VMTypes {
			a.Machines[t.Name] = m.resolvedVM(t)
		}
	}
	a.Findings = explain.AboutPrices(m.list, *m.Study.spec.Fleet)
	if len(m.runner.Profiles) == 0 {
		a.Findings = append(a.Findings, explain.AboutGivenRuntimes(m.sources[0])...)
	}
	return a, nil
}

func (m *market) entryOf(index int) entry {
	d := &m.designs[index]
	e := entry{Index: index, Variant: d.Variant, Fleet: d.Fleet}
	if d.Fleet.Mix == nil {
		e.Fleet.VMTypes = nil
		for _, t := range d.Types {
			e.Fleet.VMTypes = append(e.Fleet.VMTypes, t.VMType)
		}
	}
	e.Fleet = *e.Fleet.DeepCopy()
	for i := range e.Fleet.VMTypes {
		e.Fleet.VMTypes[i].Profile = nil // it would only swell the answer
	}
	for _, t := range d.Types {
		if own := m.runner.Machines[t.Name]; own != nil {
			e.Findings = append(e.Findings, explain.AboutHardware(t.Name, own.Type, m.needsGPUs() && !m.wasMeasuredLike(own.Type))...)
		}
	}
	// A machine of the user's own is in no region.
	if own := m.runner.Machines[d.VMType()]; own == nil || own.Type.Own {
		e.Fleet.Catalogue.Region = ""
	}
	if own := m.runner.Machines.Carried(d.VMType()); own != nil {
		e.TaskTimes = map[int32]v1alpha1.Interval{}
		for _, tasks := range m.slotsIn(d) {
			at := func(score float64) float64 { return own.Stretch(int(tasks), score) }
			e.TaskTimes[tasks] = v1alpha1.Interval{Expected: at(0), Low: at(-profile.Z90), High: at(profile.Z90)}
		}
	}
	return e
}

// order puts what is true first.
func order(first bool) int {
	if first {
		return -1
	}
	return 0
}

// slotsIn lists those that a design of one machine may have.
func (s *Study) slotsIn(d *scenario.Design) []int32 {
	if d.ChoosesSlots() {
		return s.runner.Machines[d.VMType()].Slots
	}
	return []int32{int32(d.Config(1).SlotsOf(d.Types[0]))}
}

// offers returns those among some designs that have room for their tasks.
func (m *market) offers(from, until int) (all []*offer) {
	for i := from; i < until; i++ {
		o := &offer{index: i, design: &m.designs[i]}
		o.machine = m.runner.Machines[o.design.VMType()]
		if o.machine != nil {
			o.slots = m.slotsIn(o.design)
		}
		if o.machine == nil || o.slots[0] <= o.machine.Fit(o.machine.Type) {
			all = append(all, o)
		}
	}
	return all
}

// addBest adds the entries of the variant whose designs begin at an index.
func (m *market) addBest(ctx context.Context, list *shortlist, from int) error {
	listed, others := m.offers(from, from+m.listed), m.offers(from+m.listed, from+m.offered)
	r, err := m.rank(ctx, listed, others)
	if err != nil {
		return err
	}
	all := slices.Concat(listed, others)
	if len(all) == 0 {
		return m.tooManySlots(&m.designs[from])
	}
	shown := slices.Concat([]*offer{r.best(all)}, listed)
	if r.like != nil {
		unlike, err := r.unlike(all)
		if err != nil {
			return err
		}
		shown = append(shown, unlike...)
		if list.List.WorthMeasuring == nil {
			list.List.WorthMeasuring = m.toMeasure(unlike)
		}
	}
	for i, o := range shown {
		if slices.Index(shown, o) == i {
			e := m.entryOf(o.index)
			e.Brief = i > 0
			list.Entries = append(list.Entries, e)
		}
	}
	aside := m.offers(from+m.offered, from+len(m.Study.spec.Fleet.VMTypes))
	if r, err = m.rank(ctx, nil, aside); err == nil && r.like != nil {
		e := m.entryOf(r.like.index)
		e.Brief, e.Aside = true, true
		list.Entries = append(list.Entries, e)
	}
	return err
}

// best returns the cheapest offer that passes, or else the last that was tried, which had the most of what the others lacked.
func (r *ranking) best(all []*offer) *offer {
	if i := slices.IndexFunc(all, func(o *offer) bool { return o.passes && o.expense() == r.least }); i >= 0 {
		return all[i]
	}
	return cmp.Or(r.failed, all[0])
}

// unlike returns the most promising offers whose hardware differs, and tries those that have not been.
func (r *ranking) unlike(all []*offer) ([]*offer, error) {
	all = slices.DeleteFunc(slices.Clone(all), func(o *offer) bool { return o.machine == nil || o.machine.Type.Name == "" })
	for range mostFailures {
		all = slices.DeleteFunc(all, func(o *offer) bool {
			return o.tried && !o.passes || !o.tried && r.failed != nil && r.isNoBetter(o, r.failed)
		})
		slices.SortStableFunc(all, func(a, b *offer) int {
			return cmp.Or(order(a == r.like)-order(b == r.like), cmp.Compare(r.likelyExpense(a), r.likelyExpense(b)))
		})
		picked := machine.Unlike(all, func(o *offer) catalogue.Type { return o.machine.Type }, worthMeasuring)
		for _, o := range picked {
			if o.tried {
				continue
			}
			if err := r.try(o); err != nil {
				return nil, err
			}
		}
		if !slices.ContainsFunc(picked, func(o *offer) bool { return !o.passes }) {
			return picked, nil
		}
	}
	return nil, nil
}

// toMeasure returns none where the best has been measured itself.
func (m *market) toMeasure(best []*offer) (all []v1alpha1.ResolvedVM) {
	for _, o := range best {
		if vm := m.resolvedVM(o.design.Types[0].VMType); best[0].machine.Carried && o.machine.Carried {
			vm.TasksPerVM = o.slots[0]
			all = append(all, vm)
		}
	}
	return all
}
