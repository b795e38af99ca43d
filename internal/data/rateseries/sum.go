package rateseries

import (
	"cmp"
	"slices"
)

// placed is the steps of one series, and the time of the first.
type placed struct {
	start float64
	steps []Step
}

// sum adds up series whose rows need not fall at the same times.
func sum(all []placed) []Step {
	if len(all) == 1 {
		return all[0].steps
	}
	type change struct {
		at, rate float64
		// active counts the steps with requests that begin, so that rounding leaves no rate where there is none.
		active int
	}
	var changes []change
	for _, series := range all {
		at := series.start
		for _, step := range series.steps {
			rate, active := step.Requests/step.Seconds, 0
			if rate > 0 {
				active = 1
			}
			changes = append(changes, change{at, rate, active}, change{at + step.Seconds, -rate, -active})
			at += step.Seconds
		}
	}
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	var steps []Step
	now := change{at: changes[0].at}
	for _, next := range changes {
		// Times since 1970 are a little out once steps have been added to them.
		if seconds := next.at - now.at; seconds > 1e-3 {
			steps, now.at = append(steps, Step{seconds, max(now.rate, 0) * seconds}), next.at
		}
		now.rate, now.active = now.rate+next.rate, now.active+next.active
		if now.active == 0 {
			now.rate = 0
		}
	}
	return steps
}
