package explain

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/change"
	"emusim.io/emusim/simulator/internal/scenario"
)

// Rearrangement is what another order or split of one source's bag comes to. Same is the chosen fleet with it.
type Rearrangement struct {
	Saving
	Same scenario.Outcome
}

func (r Rearrangement) secondsIn(o scenario.Outcome) float64 {
	if i := slices.IndexFunc(o.BySource, func(s v1alpha1.SourceResult) bool { return s.Name == r.Source }); i >= 0 {
		return meanOf(o.BySource[i].MeanResponseSeconds)
	}
	return meanOf(o.MeanResponseSeconds)
}

// Sooner returns the share of its time that the bag saves on the chosen fleet.
func (r Rearrangement) Sooner() float64 {
	before, after := r.secondsIn(r.From.Outcome), r.secondsIn(r.Same)
	if before == 0 || after == 0 || r.From.FallsBehind {
		return 0
	}
	return 1 - after/before
}

// AboutRearranging reports those that spare a VM, or a tenth of the cost or the time.
func AboutRearranging(tried []Rearrangement) (all Findings) {
	for _, r := range tried {
		chosen, doing := r.From, "starting the largest tasks of %s first"
		if r.Kind == change.Split {
			doing = "cutting %s into tasks of equal work"
		}
		doing = fmt.Sprintf(doing, r.Source)
		switch share := r.share(chosen); {
		case share > 0 && !chosen.Verdict.Met():
			all.add(true, wastefulSetting, "%s would help: %s; %s", doing, r.outcome(chosen), r.setting())
		case share > 0 && r.Fleet.VMs < chosen.VMs:
			all.add(true, saving, "%s would spare %s: %s; %s", doing, text.Several(chosen.VMs-r.Fleet.VMs, "VM"), r.outcome(chosen), r.setting())
		case share >= change.Worthwhile:
			all.add(true, saving, "%s would save %s: %s; %s", doing, text.Percent(share, 2), r.outcome(chosen), r.setting())
		case r.Sooner() >= change.Worthwhile:
			all.add(true, saving, "%s would end it %s sooner on %s, in %s instead of %s; %s", doing, text.Percent(r.Sooner(), 2), describe(chosen),
				text.Span(r.secondsIn(r.Same)), text.Span(r.secondsIn(chosen.Outcome)), r.setting())
		}
	}
	return all
}
