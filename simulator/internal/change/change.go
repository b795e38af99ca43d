// Package change lists the few obvious ways in which a user's own settings may waste money, and the fleets without them.
package change

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Kind is a way to save.
type Kind string

// The kinds.
const (
	// TurnOff scales by the queue, down to no VMs.
	TurnOff Kind = "turnOff"
	// Boundary keeps a VM for the time that is paid anyway.
	Boundary Kind = "boundary"
	// Attempts retries a task for as long as it takes.
	Attempts Kind = "attempts"
	// Type adds only VMs of one type, which may be Spot.
	Type Kind = "type"
	// Count leaves a fixed count to the search.
	Count Kind = "count"
	// Reserve keeps as many VMs of a reserved type as pay off, and rents the rest.
	Reserve Kind = "reserve"
	// Rent drops a fixed count, so that VMs of the type are there only while tasks need them.
	Rent Kind = "rent"
	// KeepOn drops the scaling, so that no request waits for a VM to start.
	KeepOn Kind = "keepOn"
	// Slots runs several tasks on a VM that has the cores for them.
	Slots Kind = "slots"
	// Pack fills one VM after another.
	Pack Kind = "pack"
	// Priority serves one source before its equals.
	Priority Kind = "priority"
	// Order starts the heaviest tasks of one source first, and Split gives them equal work.
	Order Kind = "order"
	Split Kind = "split"
	// NoCheckpoints leaves out those that no task ever goes back to.
	NoCheckpoints Kind = "noCheckpoints"
)

const (
	mostAttempts = 100
	// usualBoot is assumed of a type that has none, since VMs that start at once would make turning them off look free.
	usualBoot = 60
	// overwhelming is a weight beside which other types are launched only for the tasks that need them.
	overwhelming = 1000
)

// Change is one that can be made to a design.
type Change struct {
	Kind Kind `json:"kind"`
	// VMType is set for the kinds Type, Count, Reserve and Rent.
	VMType v1alpha1.Name `json:"vmType,omitempty"`
	// Source is set for the kinds Priority, Order and Split.
	Source v1alpha1.Name `json:"source,omitempty"`
	// AndTurnOff makes that change too, for one that may pay only with it.
	AndTurnOff bool `json:"andTurnOff,omitempty"`
}

// Edit is a field of the fleet, and its new value as YAML. An empty one removes it.
type Edit struct{ Field, Value string }

// editor changes a copy of a fleet, and notes how.
type editor struct {
	v1alpha1.Fleet
	design *scenario.Design
	edits  []Edit
}

// Apply returns the changed design, and what a user must write to get it. A number of slots is left to the search.
func (c Change) Apply(spec v1alpha1.Simulation, d *scenario.Design) (scenario.Design, []Edit) {
	e := editor{Fleet: *d.Fleet.DeepCopy(), design: d}
	var favoured v1alpha1.Name
	var rearranged scenario.Rearranged
	switch c.Kind {
	case TurnOff:
		e.turnOff()
	case Boundary:
		e.keepToBoundary()
	case Attempts:
		e.retry()
	case Type:
		e.add(c.VMType, scenario.HasNeeds(spec.Workload))
	case Count:
		e.replace(v1alpha1.MixEntry{VMType: c.VMType, ChooseCount: true})
	case Reserve:
		e.reserve(c.VMType)
	case Rent:
		e.replace(v1alpha1.MixEntry{VMType: c.VMType})
	case KeepOn:
		e.keepOn()
	case Slots:
		e.addSlots(spec.Workload)
	case Pack:
		e.pack()
	case Priority:
		i := slices.IndexFunc(spec.Workload, func(s v1alpha1.Source) bool { return s.Name == c.Source })
		e.note("the priority of "+string(c.Source), "%d", spec.Workload[i].Priority+1)
		favoured = c.Source
	case Order:
		rearranged.Source, rearranged.Order = c.Source, v1alpha1.OrderLargestFirst
		e.note("the order of "+string(c.Source), "%s", rearranged.Order)
	case Split:
		rearranged.Source, rearranged.Split = c.Source, v1alpha1.SplitEqualWork
		e.note("the split of "+string(c.Source), "%s", rearranged.Split)
	case NoCheckpoints:
	}
	if c.AndTurnOff {
		e.design = new(d.With(e.Fleet))
		e.turnOff()
	}
	changed := d.With(e.Fleet)
	changed.NoCheckpoints, changed.Favoured, changed.Rearranged = c.Kind == NoCheckpoints, favoured, rearranged
	return changed, e.edits
}

func (e *editor) note(field, format string, args ...any) {
	e.edits = append(e.edits, Edit{field, fmt.Sprintf(format, args...)})
}

func (e *editor) typeNamed(name v1alpha1.Name) *v1alpha1.VMType {
	if i := slices.IndexFunc(e.VMTypes, func(t v1alpha1.VMType) bool { return t.Name == name }); i >= 0 {
		return &e.VMTypes[i]
	}
	return &v1alpha1.VMType{}
}

// turnOff keeps the limits of a scaler that goes by the queue already, since those are the scheduler's and not a choice.
func (e *editor) turnOff() {
	field := "scaling"
	if e.Scaling != nil {
		field = "all of scaling"
	}
	old := cmp.Or(cmp.Or(e.Scaling, &v1alpha1.Scaling{}).Queue, &v1alpha1.QueueScaling{})
	e.Scaling = &v1alpha1.Scaling{Queue: &v1alpha1.QueueScaling{Period: old.Period, MaxLaunchesPerMinute: old.MaxLaunchesPerMinute}}
	var limits []string
	if old.Period != "" {
		limits = append(limits, "period: "+string(old.Period))
	}
	if old.MaxLaunchesPerMinute > 0 {
		limits = append(limits, fmt.Sprint("maxLaunchesPerMinute: ", old.MaxLaunchesPerMinute))
	}
	scaleIn := ""
	if roundsUp(e.Fleet) {
		e.Scaling.ScaleIn, scaleIn = &v1alpha1.ScaleIn{AtBillingBoundary: true}, ", scaleIn: {atBillingBoundary: true}"
	}
	e.note(field, "{queue: {%s}%s}", strings.Join(limits, ", "), scaleIn)
	if e.Placement == v1alpha1.PlacementGreedy {
		e.pack()
	}
	e.packIfShared()
	for _, t := range e.design.Types {
		if own := e.typeNamed(t.Name); !t.Fixed() && own.BootTime == nil {
			own.BootTime = &v1alpha1.Distribution{Constant: new(v1alpha1.Amount(usualBoot))}
			e.note("the bootTime of "+string(t.Name), "{constant: %d}", usualBoot)
		}
	}
}

func (e *editor) keepToBoundary() {
	e.Scaling.ScaleIn = cmp.Or(e.Scaling.ScaleIn, &v1alpha1.ScaleIn{})
	e.Scaling.ScaleIn.AtBillingBoundary = true
	e.note("scaling.scaleIn.atBillingBoundary", "true")
}

// addSlots gives each type of a mix as many as it has room for, since a search chooses them only for a single type.
func (e *editor) addSlots(sources []v1alpha1.Source) {
	if !e.design.Mixed() {
		e.chooseSlots(e.design.Types[0].Name)
		return
	}
	for _, t := range e.design.Types {
		if own := e.typeNamed(t.Name); hasSpareRoom(sources, e.design, t) && own.MaxTasksPerVM != roomOn(sources, t) {
			own.MaxTasksPerVM = roomOn(sources, t)
			e.note("the maxTasksPerVM of "+string(t.Name), "%d", own.MaxTasksPerVM)
		}
	}
	e.design = new(e.design.With(e.Fleet))
	e.packIfShared()
}

func roomOn(sources []v1alpha1.Source, t fleet.Type) int32 {
	return min(t.Cores, scenario.MostThatFit(sources, t.VMType))
}

// hasSpareRoom takes one task at a time for the default, and no choice. Tasks that say what they need show what else would fit.
func hasSpareRoom(sources []v1alpha1.Source, d *scenario.Design, t fleet.Type) bool {
	slots := int32(d.Config(1).SlotsOf(t))
	return roomOn(sources, t) > slots && (slots == 1 || scenario.HasNeeds(sources))
}

func (e *editor) chooseSlots(name v1alpha1.Name) {
	e.ChooseTasksPerVM, e.typeNamed(name).MaxTasksPerVM = true, 0
	e.packIfShared()
}

func (e *editor) keepOn() {
	if byQueue(e.Fleet) {
		e.note("whenFull", "Queue")
	}
	e.Scaling = nil
	e.note("scaling", "")
}

func (e *editor) replace(entry v1alpha1.MixEntry) {
	e.Mix[slices.IndexFunc(e.Mix, func(old v1alpha1.MixEntry) bool { return old.VMType == entry.VMType })] = entry
	e.noteMix()
}

func (e *editor) reserve(name v1alpha1.Name) {
	if e.Mix == nil {
		e.Mix = []v1alpha1.MixEntry{{VMType: e.design.Types[0].Name}}
	}
	e.Mix = slices.Insert(e.Mix, 0, v1alpha1.MixEntry{VMType: name, ChooseCount: true})
	e.noteMix()
}

func (e *editor) packIfShared() {
	if byQueue(e.Fleet) && e.Placement == "" && (e.ChooseTasksPerVM || sharesVMs(e.design)) {
		e.pack()
	}
}

func (e *editor) pack() {
	e.Placement = v1alpha1.PlacementPack
	e.note("placement", "Pack")
}

func (e *editor) retry() {
	switch {
	case e.Recovery == nil || e.Recovery.Policy == v1alpha1.RecoveryDrop:
		e.Recovery = &v1alpha1.Recovery{Policy: v1alpha1.RecoveryMove, MaxAttempts: mostAttempts}
		e.note("recovery", "{policy: Move, maxAttempts: %d}", mostAttempts)
	case e.Recovery.MaxAttempts < mostAttempts:
		e.Recovery.MaxAttempts = mostAttempts
		e.note("recovery.maxAttempts", "%d", mostAttempts)
	}
}

// add makes one type that of all VMs without a count. Where tasks ask for resources, the others stay for those that need them.
func (e *editor) add(name v1alpha1.Name, needs bool) {
	entry := v1alpha1.MixEntry{VMType: name}
	e.Mix = slices.DeleteFunc(e.Mix, func(other v1alpha1.MixEntry) bool {
		return other.VMType == name || other.Count == 0 && !other.ChooseCount && (!needs || !byQueue(e.Fleet))
	})
	for i := range e.Mix {
		e.Mix[i].Weight = 0
		if e.Mix[i].Count == 0 && !e.Mix[i].ChooseCount {
			entry.Weight = overwhelming
		}
	}
	e.Mix = append(e.Mix, entry)
	e.noteMix()
	t := e.typeNamed(name)
	if t.Plan == v1alpha1.PlanSpot {
		e.retry()
	}
	if len(e.Mix) == 1 && t.Cores > 1 && t.MaxTasksPerVM == 0 && e.MaxTasksPerVM == 1 {
		e.chooseSlots(name)
	}
}

func (e *editor) noteMix() {
	var entries []string
	for _, entry := range e.Mix {
		entries = append(entries, inYAML(entry))
	}
	e.note("mix", "[%s]", strings.Join(entries, ", "))
}

func inYAML(entry v1alpha1.MixEntry) string {
	rest := ""
	switch {
	case entry.ChooseCount:
		rest = ", chooseCount: true"
	case entry.Count > 0:
		rest = fmt.Sprint(", count: ", entry.Count)
	case entry.Weight > 0:
		rest = fmt.Sprint(", weight: ", entry.Weight)
	}
	return fmt.Sprintf("{vmType: %q%s}", entry.VMType, rest)
}

func byQueue(f v1alpha1.Fleet) bool { return f.Scaling != nil && f.Scaling.Queue != nil }

func sharesVMs(d *scenario.Design) bool {
	return d.AnyType(func(t fleet.Type) bool { return d.Config(1).SlotsOf(t) > 1 })
}

// roundsUp reports whether a lease is billed for noticeably longer than it lasts.
func roundsUp(f v1alpha1.Fleet) bool {
	return f.Billing != nil && max(f.Billing.Increment.Value(), f.Billing.Minimum.Value()).Minutes() > 1
}
