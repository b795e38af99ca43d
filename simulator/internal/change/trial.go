package change

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// Worthwhile is the share of the expense that a change must save to be reported.
	Worthwhile = 0.1
	// A change is tried on so many designs at most, those first whose work is cheapest.
	mostDesigns = 3
)

// Trial is a change, and the best fleet of the design that it is made to.
type Trial struct {
	Change
	From judge.Candidate
}

// Trials lists the changes that might save on the chosen fleet or, if that fails, might let some fleet pass.
// Bests has the best fleet of each design.
func Trials(spec v1alpha1.Simulation, rule judge.Rule, chosen judge.Candidate, bests []judge.Candidate) (trials []Trial) {
	least := func(c judge.Candidate) float64 { return judge.LeastExpense(c.Design, c.Outcome) }
	bests = slices.SortedStableFunc(slices.Values(bests), func(a, b judge.Candidate) int { return cmp.Compare(least(a), least(b)) })
	answered, tried := chosen.Verdict.Met(), map[Change]int{}
	for _, c := range bests {
		// Without prices, the VMs of different designs cannot be compared.
		isChosen := c.DesignIndex == chosen.DesignIndex
		if c.Design.Site != nil || !isChosen && !c.Design.Priced() && answered {
			continue
		}
		changes := forSpeed(spec, c, isChosen)
		if answered && least(c) < (1-Worthwhile)*judge.Expense(chosen.Outcome) {
			changes = append(changes, forWaste(rule, c)...)
		}
		if answered && isChosen {
			changes = append(changes, otherTypes(spec, rule, c, bests)...)
		}
		if answered {
			changes = append(changes, reservations(spec, rule, c)...)
		}
		if isChosen && (answered || c.Design.Fleet.Scaling != nil) {
			changes = append(changes, otherCounts(spec, rule, c)...)
		}
		if c.Design.Fleet.Scaling != nil && !c.Design.ChoosesCount() && !c.FallsBehind && (!answered || mayPayToKeep(c, chosen)) {
			changes = append(changes, Change{Kind: KeepOn})
		}
		for _, change := range changes {
			tried[change]++
			if tried[change] <= mostDesigns {
				trials = append(trials, Trial{change, c})
			}
		}
	}
	return trials
}

// mayPayToKeep reports whether a fleet that scales pays for so much besides its work that the fewest VMs, kept running, could cost less.
func mayPayToKeep(c, chosen judge.Candidate) bool {
	t := c.Design.Types[0]
	if !c.Design.Priced() || len(c.Design.Types) > 1 || c.PeriodSeconds == 0 {
		return false
	}
	least := max(judge.LeastExpense(c.Design, c.Outcome), t.Price()*c.PeriodSeconds/3600)
	return least < (1-Worthwhile)*judge.Expense(chosen.Outcome)
}

// forSpeed lists the changes by which the same VMs get more done.
func forSpeed(spec v1alpha1.Simulation, c judge.Candidate, isChosen bool) (changes []Change) {
	d := c.Design
	if c.Failed != nil && c.Failed.Mean > 0 && (!d.Config(1).Retries() || d.Fleet.Recovery.MaxAttempts < mostAttempts) {
		changes = append(changes, Change{Kind: Attempts})
	}
	if isChosen && scenario.HasCheckpoints(spec.Workload) {
		changes = append(changes, Change{Kind: NoCheckpoints})
	}
	spare := d.AnyType(func(t fleet.Type) bool { return hasSpareRoom(spec.Workload, d, t) })
	if profiled := c.ExtrapolatedRatio != nil; !d.ChoosesSlots() && (spare && !profiled || profiled && !d.Mixed()) {
		changes = append(changes, Change{Kind: Slots})
	}
	if source := mostUrgent(spec); isChosen && source != "" && d.Config(1).Queue {
		changes = append(changes, Change{Kind: Priority, Source: source})
	}
	return changes
}

// mostUrgent names the source with the tightest limit on its time, if one with far more time need not wait for it.
func mostUrgent(spec v1alpha1.Simulation) v1alpha1.Name {
	const farMore = 2
	limit := func(s v1alpha1.Source) float64 {
		if s.Deadline != nil {
			return random.Of(*s.Deadline).Mean
		}
		return cmp.Or(slo.LongestLimit(s.Objectives), slo.LongestLimit(spec.Objectives), math.Inf(1))
	}
	urgent := slices.MinFunc(spec.Workload, func(a, b v1alpha1.Source) int { return cmp.Compare(limit(a), limit(b)) })
	if !slices.ContainsFunc(spec.Workload, func(s v1alpha1.Source) bool { return s.Priority == urgent.Priority && limit(s) > farMore*limit(urgent) }) {
		return ""
	}
	return urgent.Name
}

func isRented(t fleet.Type) bool { return !t.Fixed() && t.Plan != v1alpha1.PlanReserved }

// forWaste lists the changes by which less is paid for VMs that do nothing.
func forWaste(rule judge.Rule, c judge.Candidate) (changes []Change) {
	d, f := c.Design, c.Design.Fleet
	if byQueue(f) && f.Placement != v1alpha1.PlacementPack && (c.TasksPerVM > 1 || c.TasksPerVM == 0 && sharesVMs(d)) {
		changes = append(changes, Change{Kind: Pack})
	}
	if !d.Priced() || !d.AnyType(isRented) {
		return changes
	}
	scaleIn := *cmp.Or(cmp.Or(f.Scaling, &v1alpha1.Scaling{}).ScaleIn, &v1alpha1.ScaleIn{})
	if f.Scaling != nil && roundsUp(f) && !scaleIn.AtBillingBoundary {
		changes = append(changes, Change{Kind: Boundary})
	}
	if mayTurnOff(rule, f) {
		changes = append(changes, Change{Kind: TurnOff})
	}
	return changes
}

// mayTurnOff reports whether a fleet keeps idle VMs. Scaling by the queue makes requests wait, though, which is
// no saving for a user who has them turned away and sets no limit on a wait.
func mayTurnOff(rule judge.Rule, f v1alpha1.Fleet) bool {
	if !byQueue(f) {
		return f.WhenFull == v1alpha1.WhenFullQueue || rule.LimitsTime()
	}
	wait := *cmp.Or(f.Scaling.ScaleIn, &v1alpha1.ScaleIn{})
	wait.AtBillingBoundary = false
	return wait != v1alpha1.ScaleIn{} || f.Scaling.MinVMs+f.Scaling.Queue.StandbyVMs > 0
}

// otherCounts lists the fixed counts of a mix, of which the search could choose one. A type that only some tasks need may do without.
func otherCounts(spec v1alpha1.Simulation, rule judge.Rule, c judge.Candidate) (changes []Change) {
	d := c.Design
	for _, t := range d.Types {
		// VMs at no price are ones that the user has, and no more of them can be had for that.
		if t.Count == 0 || !d.Priced() || t.Price() == 0 || d.Fleet.Scaling == nil && !mayTurnOff(rule, d.Fleet) {
			continue
		}
		if !d.ChoosesCount() {
			changes = append(changes, Change{Kind: Count, VMType: t.Name, AndTurnOff: d.Fleet.Scaling == nil})
		}
		if t.Plan != v1alpha1.PlanReserved && scenario.HasNeeds(spec.Workload) {
			changes = append(changes, Change{Kind: Rent, VMType: t.Name, AndTurnOff: d.Fleet.Scaling == nil})
		}
	}
	return changes
}

// reservations lists the types that could take the base of a load from a fleet that rents all of its VMs.
func reservations(spec v1alpha1.Simulation, rule judge.Rule, c judge.Candidate) (changes []Change) {
	d := c.Design
	outlasted := c.PeriodSeconds == 0 || c.BatchBeside && c.PeriodSeconds < scenario.ShortestTerm
	keepsSome := d.AnyType(func(t fleet.Type) bool { return !isRented(t) })
	if !d.Priced() || outlasted || keepsSome || d.Fleet.Scaling == nil && !mayTurnOff(rule, d.Fleet) {
		return nil
	}
	for _, t := range d.Fleet.VMTypes {
		if t.Plan == v1alpha1.PlanReserved && !lacksMemory(spec, t) {
			changes = append(changes, Change{Kind: Reserve, VMType: t.Name, AndTurnOff: d.Fleet.Scaling == nil})
		}
	}
	return changes
}

func lacksMemory(spec v1alpha1.Simulation, t v1alpha1.VMType) bool {
	return t.Memory == "" && slices.ContainsFunc(spec.Workload, scenario.AsksForMemory)
}

// otherTypes lists the types that a mix could add instead of its own, unless another design does just that.
func otherTypes(spec v1alpha1.Simulation, rule judge.Rule, c judge.Candidate, bests []judge.Candidate) (changes []Change) {
	d := c.Design
	if !d.Priced() || d.Fleet.Mix == nil {
		return nil
	}
	for _, t := range d.Fleet.VMTypes {
		isKept := d.AnyType(func(own fleet.Type) bool { return own.Name == t.Name && own.Fixed() })
		// A reservation outlasts a batch, and is paid for on an idle day too.
		reserved := t.Plan == v1alpha1.PlanReserved
		if reserved && (c.PeriodSeconds == 0 || c.BatchBeside) || isKept || lacksMemory(spec, t) {
			continue
		}
		change := Change{Kind: Type, VMType: t.Name}
		changed, _ := change.Apply(spec, d)
		if slices.ContainsFunc(bests, func(other judge.Candidate) bool { return other.Design.Like(&changed) }) {
			continue
		}
		changes = append(changes, change)
		// Reserved VMs cannot be turned off, so only with another type does that come into question.
		if !reserved && !d.AnyType(isRented) && mayTurnOff(rule, d.Fleet) {
			changes = append(changes, Change{Kind: Type, VMType: t.Name, AndTurnOff: true})
		}
	}
	return changes
}
