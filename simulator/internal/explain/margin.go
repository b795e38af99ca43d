package explain

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/judge"
)

// doubts holds what each doubt is about, and the measurement that shrinks it.
var doubts = map[v1alpha1.DoubtName]struct{ about, measure string }{
	v1alpha1.DoubtItems:       {"the cost of the items that were not sampled", "raise sweep.sampleItems"},
	v1alpha1.DoubtStartup:     {"the time that a task takes to start", "profile on a quiet machine, with a larger sweep.sampleItems"},
	v1alpha1.DoubtConcurrency: {"how much the tasks on one VM slow each other", "raise sweep.repetitions"},
	v1alpha1.DoubtSpeed:       {"the speed of the VMs on the day", "profile on a quiet machine, with more sweep.repetitions"},
	v1alpha1.DoubtRuntimes:    {"the predicted runtimes", "measure levels of parallelism and concurrency closer to the fleet's, with more sweep.repetitions"},
	v1alpha1.DoubtType:        {"the speed of a type that was not measured", "measure on that type"},
	v1alpha1.DoubtContention:  {"how much busy VMs slow each other", "profile on more workers"},
}

// AboutMargin says what the VMs beyond those for even odds pay for, or what a confidence would take where there is none.
// A fleet that was chosen by cost, over a smaller one that passes, has no such margin.
func AboutMargin(rule judge.Rule, chosen judge.Candidate, r *v1alpha1.Recommendation, byCost bool) (all Findings) {
	needed := func(confidence float64) int32 {
		if i := slices.IndexFunc(r.Certainty, func(c v1alpha1.Certainty) bool { return c.Confidence == confidence }); i >= 0 {
			return r.Certainty[i].VMs
		}
		return 0
	}
	if safe := needed(slo.DefaultConfidence); IsAGamble(rule, chosen) {
		all.add(safe > r.VMs, noConfidence, "this fleet is in time only on average; set objectives.confidence to %g to ask for that chance, which takes %s",
			slo.DefaultConfidence, text.Several(safe, "VM"))
		return all
	}
	even := needed(0.5)
	if even == 0 || even >= r.VMs || byCost {
		return nil
	}
	lead := fmt.Sprintf("even odds take %s, and the margin of %d more pays", text.Several(even, "VM"), r.VMs-even)
	if len(r.Doubts) == 0 {
		all.add(r.VMsIfModelExact == r.VMs && isSingleBag(chosen), margin, "%s for the luck of a single run, which no measurement can remove", lead)
		all.add(r.VMsIfModelExact < r.VMs, margin, "%s for doubt about the predicted runtimes; leave out analysis.skip to learn what to measure", lead)
		return all
	}
	d, mostly := r.Doubts[0], "mostly"
	if r.VMsIfModelExact-even > r.VMs-r.VMsIfModelExact {
		mostly = "for the luck of a single run, and"
	}
	saving := ""
	if d.VMsIfResolved > 0 && d.VMsIfResolved < r.VMs {
		saving = fmt.Sprintf(", and %s may then be enough", text.Several(d.VMsIfResolved, "VM"))
	}
	if d.Name == v1alpha1.DoubtContention {
		saving += ". If the VMs will share no storage, service or host, fleet.shareNothing removes that doubt"
	}
	all.add(true, margin, "%s %s for doubt about %s; to shrink it, %s%s", lead, mostly, doubts[d.Name].about, doubts[d.Name].measure, saving)
	return all
}

// AboutSharing says what a fleet asks of whatever its VMs have in common.
func AboutSharing(c judge.Candidate) (all Findings) {
	const noticeable, megabyte = 1.1, 1e6
	if c.Design.Fleet.ShareNothing {
		return nil
	}
	beyond := ""
	if meanOf(c.ExtrapolatedRatio) > 0 {
		beyond = "What they share may fill up suddenly beyond the workers that were measured, so profile on more if you can. "
	}
	all.add(c.Verdict.Met() && c.Slowdown >= noticeable, sharedResource,
		"busy VMs slow each other, as the profiled workers did: in this fleet a task takes %s times as long as alone. "+
			"%sIf the VMs will share no storage, service or host, set fleet.shareNothing", text.Figure(c.Slowdown, 2), beyond)
	all.add(c.BytesPerSecond >= megabyte, storageLoad,
		"together the busy VMs read and write %s MB of files a second; if those are on shared storage, check that it can keep up", text.Figure(c.BytesPerSecond/megabyte, 2))
	return all
}
