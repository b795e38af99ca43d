package explain

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// AboutPeriods says how far the answer rests on the one trace that there is.
func AboutPeriods(periods []v1alpha1.Period) (all Findings) {
	if len(periods) > 1 {
		all.addEach(likeTheTrace, describePeriods(periods))
	} else {
		all.addEach(likeTheTrace, "future load is like the trace, which is too short to show how much one day differs from another")
	}
	return all
}

func describePeriods(periods []v1alpha1.Period) string {
	const day, week = 24 * 3600, 7 * 24 * 3600
	name, needed, missed := "stretches of "+text.Span(periods[0].Seconds), []int32{}, 0
	switch periods[0].Seconds {
	case day:
		name = "days"
	case week:
		name = "weeks"
	}
	for _, p := range periods {
		if p.VMsNeeded > 0 {
			needed = append(needed, p.VMsNeeded)
		}
		if !p.MeetsObjectives {
			missed++
		}
	}
	sentence := fmt.Sprintf("future load is like the trace as a whole; when its %d %s are simulated separately, this fleet misses the objectives in %d of them", len(periods), name, missed)
	hopeless, each, they := len(periods)-len(needed), "each", "they"
	if hopeless > 0 {
		sentence += fmt.Sprintf("; no size is enough for %d", hopeless)
		each, they = "each of the others", "the others"
	}
	if len(needed) > 0 && slices.Min(needed) == slices.Max(needed) {
		sentence += fmt.Sprintf(", and %s needs %s", each, text.Several(needed[0], "VM"))
	} else if len(needed) > 0 {
		sentence += fmt.Sprintf(", and %s need from %d to %d VMs", they, slices.Min(needed), slices.Max(needed))
	}
	return sentence
}
