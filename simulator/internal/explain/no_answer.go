package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Failure is a study in which no fleet passes.
type Failure struct {
	judge.Rule
	// Closest is the smallest fleet that does about as well as any. Largest is the largest that does, and shows what more VMs cannot mend.
	Closest, Largest judge.Candidate
	// Doubts says what size would pass with each doubt resolved.
	Doubts []v1alpha1.Doubt
}

// Message names the closest fleet, and what stands in its way.
func (f Failure) Message() string {
	c := f.Closest
	plainly := slices.ContainsFunc(c.Verdict.Misses, func(m judge.Miss) bool {
		return m.In(c.Scenario) == nil || !m.Allows(m.In(c.Scenario).Mean)
	})
	// What decides is then the doubt, and not the expected figures.
	if f.Confidence > 0 && !c.FallsBehind && (!plainly || c.Verdict.Chance >= 0.5) {
		odds := strings.Join(append(bill(c), aChance(c.Verdict.Chance)), ", and ")
		return fmt.Sprintf("no fleet has %s chance of %s; %s: %s. %s", withArticle(text.Percent(f.Confidence, 3)), goal(f.Rule, c), f.which(), odds, f.obstacle())
	}
	odds := ""
	if f.Confidence > 0 && c.Verdict.Chance >= 0.01 {
		odds = ", which has " + aChance(c.Verdict.Chance)
	}
	return fmt.Sprintf("no fleet meets the objectives; %s%s. It %s", f.which(), odds, f.misses())
}

func (f Failure) which() string {
	if c := f.Closest; c.VMs > 0 && len(c.Design.Fleet.Sizes) == 0 && c.VMs == c.Design.Fleet.MaxSize {
		return "the largest that was tried is " + describe(c)
	}
	return "the closest is " + describe(f.Closest)
}

func (f Failure) obstacle() string {
	switch c := f.Closest; {
	case f.Largest.AtCap != "" && !c.AtTheLimit():
		return fmt.Sprintf("What stands in the way is that tasks of %s wait for its maxRunningTasks; raise that limit", f.Largest.AtCap)
	case c.AtTheLimit() && c.Contended:
		return "For a better chance, " + remedy(c)
	case len(f.Doubts) > 0 && f.Doubts[0].VMsIfResolved > 0:
		d := f.Doubts[0]
		return fmt.Sprintf("What stands in the way is doubt about %s: if that turns out as expected, %s will do. To find out, %s",
			doubts[d.Name].about, text.Several(d.VMsIfResolved, "VM"), doubts[d.Name].measure)
	case c.Failures != nil && meanOf(c.Failed) > 0:
		return "What stands in the way is that requests fail; set recovery, or raise its maxAttempts"
	}
	return "More VMs gain little, since in the other cases single tasks take too long; allow more time, use faster VMs or smaller tasks, or lower objectives.confidence"
}

// misses says which objectives the closest fleet misses, and why.
func (f Failure) misses() string {
	c := f.Closest
	switch bottleneck := slo.Bottleneck(c.Infrastructure); {
	case c.FallsBehind && c.LoadRatio < 1 && bottleneck != nil:
		busy := cmp.Or(bottleneck.PeakUtilization, &bottleneck.Utilization).Mean
		return fmt.Sprintf("%s; the bottleneck is %s, which is %s busy", howBehind(c), bottleneck.Name, text.Percent(busy, 2))
	case c.FallsBehind:
		return fmt.Sprintf("%s; %s", howBehind(c), f.remedy())
	}
	var causes []string
	for _, miss := range c.Verdict.Misses {
		// Beside a plain miss, one that is only possible would distract.
		if estimate := miss.In(c.Scenario); f.Confidence == 0 || estimate == nil || !miss.Allows(estimate.Mean) {
			causes = append(causes, withLimit(miss.Objective, c)+": "+f.whyMissed(miss))
		}
	}
	return "misses " + strings.Join(causes, ". It also misses ")
}

func howBehind(c judge.Candidate) string {
	if c.LoadRatio >= 1 {
		return fmt.Sprintf("falls behind, since the load is %s of its capacity", text.Percent(c.LoadRatio, 4))
	}
	if c.Starves {
		return "never finishes the batch, since the load that goes on leaves it too little room"
	}
	return "falls behind, since its backlog grows for as long as the load goes on"
}

func (f Failure) whyMissed(miss judge.Miss) string {
	o, c := miss.Objective, f.Largest
	estimate := o.In(f.Closest.Scenario)
	switch {
	case c.Submitted.Mean == 0:
		return "no request arrived"
	case estimate == nil && o.Figure == scenario.DeadlineRatio:
		return "no request has a deadline; give the sources one"
	case estimate == nil:
		return "it served no request"
	case o.Allows(estimate.Mean):
		return fmt.Sprintf("%s on average, but its 95%% interval %s; simulate more rounds", achieves(o, c, estimate.Mean), reach(miss))
	}
	got, isRatio := achieves(o, c, estimate.Mean), o.Figure.IsRatio()
	switch share := c.Oversized.Mean / c.Submitted.Mean; {
	case o.In(c.Scenario) != nil && o.Allows(o.In(c.Scenario).Mean):
		return got + ", though a larger fleet would meet that"
	case isRatio && !o.Allows(1-share) && c.Unfit:
		return fmt.Sprintf("%s, since tasks ask for more cores, memory or GPUs than its VMs have", got)
	case isRatio && !o.Allows(1-share) && c.OverCap != "":
		return fmt.Sprintf("%s, since requests of %s must start more tasks at once than its maxRunningTasks", got, c.OverCap)
	case isRatio && !o.Allows(1-share) && c.Widest <= int(c.VMs):
		return fmt.Sprintf("%s, since %.3g%% of the requests must start more tasks at once than it has room for", got, 100*share)
	case isRatio && !o.Allows(1-share):
		return fmt.Sprintf("%s, since %.3g%% of the requests have more tasks than it has VMs", got, 100*share)
	case isRatio && !o.Allows(1-meanOf(c.Failed)/c.Submitted.Mean):
		failed := meanOf(f.Closest.Failed) / f.Closest.Submitted.Mean
		return fmt.Sprintf("%s, since %.3g%% of the requests fail; set recovery, or raise its maxAttempts", got, 100*failed)
	case isRatio && c.Design.Fleet.ColdStart && c.Design.Fleet.WhenFull != v1alpha1.WhenFullQueue && c.Rejected.Mean > 0 && !f.Closest.AtTheLimit():
		return got + ", since requests that come while the VMs boot are turned away; set fleet.whenFull to Queue"
	case c.Infrastructure != nil && meanOf(c.Infrastructure.UnmetCPURatio) >= 0.005:
		return fmt.Sprintf("%s, and its hosts are overcommitted: VMs lack %s of the CPU time that they want; add hosts",
			got, text.Percent(c.Infrastructure.UnmetCPURatio.Mean, 2))
	case c.Infrastructure != nil && c.Contended && (c.Infrastructure.UnplacedVMs.Mean > 0 || int64(c.VMs) >= c.Design.Capacity()):
		return got + ", and the hosts have no room for more VMs; add hosts"
	case !isRatio && f.isHeldUpByBoot(c, o, estimate.Mean):
		return fmt.Sprintf("%s, of which %s goes on booting the VMs; allow more time, or keep them running and %s", got, text.Span(bootSeconds(c)), withoutBoot(c))
	case !c.Contended && c.AtCap == "" && o.Figure != scenario.AcceptanceRatio && !f.isCrowdedOut():
		if best := format(o, meanOf(o.In(c.Scenario))); best != format(o, estimate.Mean) {
			got += ", and " + best
		}
		return got + " even with every task on a VM of its own, so more VMs cannot help; you need faster VMs or a faster application"
	}
	return got + "; " + f.remedy()
}

// isHeldUpByBoot reports whether a fleet's time would be within its limit without that, as far as can be told.
func (f Failure) isHeldUpByBoot(c judge.Candidate, o judge.Objective, seconds float64) bool {
	boot := bootSeconds(c)
	if boot >= o.Limit/2 {
		return c.Contended || o.Allows(seconds-boot)
	}
	return !f.Closest.AtTheLimit() && o.Allows(seconds-boot)
}

func withoutBoot(c judge.Candidate) string {
	if isRented(c) {
		return "set fleet.catalogue.bootTime to 0s"
	}
	return "leave coldStart out"
}

// bootSeconds is how long a bag waits for the VMs of a cold start.
func bootSeconds(c judge.Candidate) float64 {
	if !c.Design.Fleet.ColdStart || !isSingleBag(c) || c.Design.Mixed() || c.Design.Types[0].BootTime == nil {
		return 0
	}
	return random.Of(*c.Design.Types[0].BootTime).Mean
}

// isCrowdedOut reports whether the VMs slow each other so much that more of them are no use.
func (f Failure) isCrowdedOut() bool {
	const plainly = 1.25
	return f.Largest.Slowdown >= plainly && !f.Closest.AtTheLimit()
}

func (f Failure) remedy() string {
	if c := f.Closest; f.isCrowdedOut() {
		return fmt.Sprintf("more VMs cannot help, since they slow each other: on %d VMs a task takes %s times as long as on one. "+
			"Speed up what they share, such as storage, or set fleet.shareNothing if only the profiled workers shared it", c.VMs, text.Figure(c.Slowdown, 2))
	}
	if c := f.Largest; c.VMs > 2*f.Closest.VMs && c.AtCap == "" && c.Capped && c.Scaling == nil {
		return "larger fleets do no better; you need faster VMs or a faster application"
	}
	return remedy(f.Largest)
}

func remedy(c judge.Candidate) string {
	switch {
	case c.AtCap == "":
		return remedyInFleet(c)
	case !c.Contended || !c.Capped || meanOf(c.Utilization) < nearlyIdle:
		return fmt.Sprintf("tasks of %s wait for its maxRunningTasks, so more VMs cannot help; raise that limit", c.AtCap)
	}
	return fmt.Sprintf("raise maxRunningTasks of %s, which tasks wait for, or %s", c.AtCap, remedyInFleet(c))
}

func remedyInFleet(c judge.Candidate) string {
	kept := slices.IndexFunc(c.Design.Types, func(t fleet.Type) bool { return t.Count > 0 })
	switch f := c.Design.Fleet; {
	case kept >= 0 && c.Scaling != nil && (!c.Capped || !c.AtTheLimit()):
		return fmt.Sprintf("a higher cap would not help; raise the count of %s or scaling.minVMs, or scale earlier", c.Design.Types[kept].Name)
	case !c.Capped || c.Scaling != nil && len(f.Sizes) == 0 && c.VMs < f.MaxSize:
		if f.WhenFull == v1alpha1.WhenFullQueue {
			return "a higher cap would not help; raise scaling.minVMs, or scale earlier"
		}
		return "a higher cap would not help; raise scaling.minVMs, scale earlier, or let requests queue"
	case !c.AtTheLimit():
		return "larger fleets do no better"
	case len(f.Sizes) > 0:
		return "list larger sizes, or leave fleet.sizes out to search"
	}
	return "raise fleet.maxSize"
}
