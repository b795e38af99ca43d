package explain

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/topology"
)

const (
	// A fleet is taken to be sized by the width of a request while it is at most twice as wide as one
	// of at least leastWidth tasks, and busy for less than nearlyIdle of its time.
	leastWidth = 4
	nearlyIdle = 0.3

	pullAdvice = "if the tasks can run one after another, set the source's dispatch to Pull"
)

// AboutFleets says which scenarios have figures that look better than they are, and what the manifest plainly wants.
func AboutFleets(spec v1alpha1.Simulation, chosen judge.Candidate, candidates []judge.Candidate) (all Findings) {
	all.aboutSettings(spec, candidates)
	all.aboutBacklogs(chosen, candidates)
	all.aboutFailures(chosen, candidates)
	all.aboutHosts(candidates)
	all.aboutDispatch(chosen, candidates)
	for _, s := range starved(chosen) {
		all.add(true, rejectedRequests, "%s serves only %.3g%% of the requests of %s; give that source objectives of its own", chosen.Name, 100*s.AcceptanceRatio.Mean, s.Name)
	}
	all.add(chosen.WarmUpSeconds > 0, steadyState, "the load goes on, so the figures are those of the steady state, after a warm-up of %s", text.Span(chosen.WarmUpSeconds))
	return all
}

func (all *Findings) aboutBacklogs(chosen judge.Candidate, candidates []judge.Candidate) {
	// A search always tries fleets that are too small.
	behind := slices.DeleteFunc(slices.Clone(candidates), func(c judge.Candidate) bool { return !c.FallsBehind || len(c.Design.Fleet.Sizes) == 0 })
	const consequence = "figures describe a start with an empty queue, and get worse with a longer duration"
	if len(behind) > 0 {
		last := behind[len(behind)-1].Name
		all.add(len(behind) == 1, fallsBehind, "%s falls behind: it cannot keep up with the load, so its %s", last, consequence)
		all.add(len(behind) > 1, fallsBehind, "%d of the fleets, up to %s, fall behind: they cannot keep up with the load, so their %s", len(behind), last, consequence)
	}
	asked := askedFor(chosen, candidates)
	if i := slices.IndexFunc(asked, func(c judge.Candidate) bool { return c.TooShort }); i >= 0 {
		all.add(true, noSteadyState, "%s starts empty (because of coldStart, a timeline or streams), and the run is too short to reach a steady state, "+
			"so its figures are too optimistic; lengthen duration", asked[i].Name)
	}
}

func (all *Findings) aboutFailures(chosen judge.Candidate, candidates []judge.Candidate) {
	lossy := slices.DeleteFunc(askedFor(chosen, candidates), func(c judge.Candidate) bool { return meanOf(c.Failed) == 0 })
	if len(lossy) == 0 {
		return
	}
	share := func(c judge.Candidate) float64 { return c.Failed.Mean / c.Submitted.Mean }
	worst := slices.MaxFunc(lossy, func(a, b judge.Candidate) int { return cmp.Compare(share(a), share(b)) })
	where := fmt.Sprintf("%.3g%% of the requests fail on %s", 100*share(worst), worst.Name)
	if len(lossy) > 1 {
		where = fmt.Sprintf("requests fail on %d of the fleets, up to %.3g%% on %s", len(lossy), 100*share(worst), worst.Name)
	}
	all.add(true, failedRequests, "%s: they count as not served, and response times leave them out", where)
}

// aboutHosts gives each warning once, with the scenarios that it concerns unless those are all.
func (all *Findings) aboutHosts(candidates []judge.Candidate) {
	const maxWarnings = 12
	var distinct []string
	concerns := map[string][]string{}
	for _, c := range candidates {
		own := c.Warnings
		if c.Infrastructure != nil && c.Infrastructure.OmittedRows > 0 {
			own = append(own, fmt.Sprintf("the infrastructure's lists are cut short, since all scenarios share %d rows; ask for fewer scenarios or less detail", scenario.SharedRows))
		}
		for _, warning := range own {
			if concerns[warning] == nil {
				distinct = append(distinct, warning)
			}
			concerns[warning] = append(concerns[warning], c.Name)
		}
	}
	for _, warning := range distinct[:min(len(distinct), maxWarnings)] {
		if names := concerns[warning]; len(names) < len(candidates) {
			warning = "in " + topology.List(names) + ": " + warning
		}
		all.addEach(infrastructure, warning)
	}
}

// askedFor leaves out all but the answer of a search, which always tries fleets that are no good.
func askedFor(chosen judge.Candidate, candidates []judge.Candidate) []judge.Candidate {
	return slices.DeleteFunc(slices.Clone(candidates), func(c judge.Candidate) bool { return len(c.Design.Fleet.Sizes) == 0 && c.Name != chosen.Name })
}

func (all *Findings) aboutDispatch(chosen judge.Candidate, candidates []judge.Candidate) {
	asked := askedFor(chosen, candidates)
	narrow := slices.DeleteFunc(slices.Clone(asked), func(c judge.Candidate) bool { return c.Widest <= int(c.VMs) })
	switch busy := meanOf(chosen.Utilization); {
	case chosen.Widest >= leastWidth && int(chosen.VMs) <= 2*chosen.Widest && busy < nearlyIdle && chosen.Completed.Mean > 0:
		all.add(true, dispatch, "%s is only %.2g%% busy, since the tasks of a request, up to %d, all start at once and each on a VM of its own; %s",
			chosen.Name, 100*busy, chosen.Widest, pullAdvice)
	case len(narrow) > 0:
		c := slices.MaxFunc(narrow, judge.BySize)
		all.add(true, dispatch, "%s rejects the requests that have more tasks than it has VMs, up to %d; %s", c.Name, c.Widest, pullAdvice)
	}
	// In a search, the fleets just below the answer show whether rejections are what decided it.
	all.add(slices.ContainsFunc(candidates, func(c judge.Candidate) bool { return c.TurnedAway && c.Design.Fleet.WhenFull != v1alpha1.WhenFullQueue }), dispatch,
		"a request with dispatch Pull is rejected entirely if no slot is free when it arrives; set fleet.whenFull to Queue to let them wait")
	if i := slices.IndexFunc(asked, func(c judge.Candidate) bool { return c.Unfit }); i >= 0 {
		all.add(true, rejectedRequests, "%s rejects the requests whose tasks ask for more cores, memory or GPUs than its VMs have; see fleet.vmTypes", asked[i].Name)
	}
	all.add(chosen.OverCap != "", rejectedRequests,
		"workload %s: requests that must start more tasks at once than its maxRunningTasks are rejected; raise that, or set dispatch to Pull", chosen.OverCap)
}

// starved returns the sources that are served far worse than the whole.
func starved(c judge.Candidate) []v1alpha1.SourceResult {
	const tolerable, worse = 0.05, 2
	return slices.DeleteFunc(slices.Clone(c.BySource), func(s v1alpha1.SourceResult) bool {
		return s.AcceptanceRatio == nil || 1-s.AcceptanceRatio.Mean < max(tolerable, worse*(1-meanOf(c.AcceptanceRatio)))
	})
}

// BilledForATerm says why the cost is for longer than was asked.
func BilledForATerm(seconds float64) (all Findings) {
	all.add(true, aboutTheLoad, "a reservation outlasts the batch, so the fleet is chosen for %s, and the cost is for that long", text.Span(seconds))
	return all
}

// WidenedInterval says that a time series has fewer points than were asked for.
func WidenedInterval(asked v1alpha1.Duration, interval time.Duration, points int) (all Findings) {
	all.add(true, widenedInterval, "timeSeries.interval was widened from %s to %s, to keep each series within %d points", asked, interval, points)
	return all
}
