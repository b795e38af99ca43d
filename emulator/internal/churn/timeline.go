package churn

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/eventlog"
)

const timelineSteps = 200

// change is a step in the number of active VMs.
type change struct {
	at  float64
	vms int
}

func changesOf(events []eventlog.Event) []change {
	var changes []change
	sizes := map[string]int{}
	for _, e := range events {
		if len(e.VMs) > 0 {
			sizes[e.Instance] = len(e.VMs)
			changes = append(changes, change{e.Actual, len(e.VMs)})
		} else if e.Ends() && e.Outcome == eventlog.Done {
			changes = append(changes, change{e.Ended, -sizes[e.Instance]})
		}
	}
	// An arrival comes after the departures that made room for it in the record, so ties keep that order.
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	return changes
}

// timeline returns the active VMs from the scenario's start until now, and their peak.
func timeline(events []eventlog.Event, now float64) (steps []v1alpha1.ChurnStep, peak int32) {
	changes := changesOf(events)
	if len(changes) == 0 || now <= 0 {
		return nil, 0
	}
	active, width := 0, now/timelineSteps
	for n := range timelineSteps {
		at, end := float64(n)*width, float64(n+1)*width
		step, vmSeconds := v1alpha1.ChurnStep{ScenarioSeconds: rounded(at), PeakVMs: int32(active)}, 0.0
		for ; len(changes) > 0 && (changes[0].at < end || n == timelineSteps-1); changes = changes[1:] {
			vmSeconds += (changes[0].at - at) * float64(active)
			at, active = changes[0].at, active+changes[0].vms
			step.PeakVMs = max(step.PeakVMs, int32(active))
		}
		step.MeanVMs = max(rounded((vmSeconds+(end-at)*float64(active))/width), 0)
		steps, peak = append(steps, step), max(peak, step.PeakVMs)
	}
	return steps, peak
}
