package churn

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/eventlog"
)

// lateShare is the share of the scenario's length by which events may be late before that is pointed out.
const lateShare = 0.05

// Warnings returns the reasons to distrust the result of a run that has ended.
func (s *Scenario) Warnings(record eventlog.Record, result v1alpha1.ChurnResult) []string {
	var warnings []string
	warn := func(applies bool, format string, args ...any) {
		if applies {
			warnings = append(warnings, fmt.Sprintf(format, args...))
		}
	}
	var untimed, stillborn, early int
	var teardowns []eventlog.Event
	upAt := map[string]float64{}
	for _, e := range record.Events {
		if e.Untimed {
			untimed++
		}
		switch _, allUp := e.Phases[string(v1alpha1.PhaseCreate)]; {
		case e.Kind == eventlog.Arrive && e.Outcome == eventlog.Done:
			upAt[e.Instance] = e.Ended
		case e.Kind == eventlog.Arrive && e.Outcome == eventlog.Failed && !allUp:
			stillborn++
		case e.Kind == eventlog.Depart && e.Actual < upAt[e.Instance]:
			early++
		}
		if e.Kind == eventlog.Depart && e.Outcome == eventlog.Done && e.Reason != "" {
			teardowns = append(teardowns, e)
		}
	}
	warn(result.Arrived == 0, "no instance arrived, so nothing was measured")
	warn(result.Failed > 0, "%d of the %d instances that were admitted failed; %s", result.Failed, result.Arrived-result.Dropped, FirstFailure(record))
	warn(stillborn > 0 && result.Created > 0, "the boot times leave out the instances that never came up (%d), so they may be too short", stillborn)
	warn(early > 0, "%d of %d instances were due to depart before they were up, and so lived longer than planned", early, result.Created)
	if len(teardowns) > 0 {
		warn(true, "a teardown failed, first in %s: %s", teardowns[0].Instance, teardowns[0].Reason)
	}
	if late := result.Lateness; late != nil {
		warn(late.P95Seconds > max(lateShare*s.end/record.TimeScale, 0.1),
			"5%% of the events were at least %.3g s late, so the cloud saw a slower scenario than the one planned", late.P95Seconds)
	}
	warn(result.Restarts > 0, "the driver was replaced, and instances lived on while the scenario's clock stood still")
	warn(untimed > 0, "the driver or the operator restarted during %d of the events, so the times of their phases are left out", untimed)
	warn(s.script != nil && result.Sequence != sequenceOf(s.script), "the replay differs from its record %s", s.firstDifference(record.Events))
	for _, g := range s.spec.Generators {
		warn(g.StartWhen != nil && !slices.ContainsFunc(record.Events, func(e eventlog.Event) bool { return e.Source == string(g.Name) }),
			"generator %s never started, since its startWhen was never met", g.Name)
	}
	untimedRoles := s.untimedRoles(record, result)
	warn(len(untimedRoles) > 0, "no run of %s ended while its instance lived, so its performance was not measured", strings.Join(untimedRoles, ", "))
	return warnings
}

// FirstFailure says which instance failed first, and why.
func FirstFailure(record eventlog.Record) string {
	for _, e := range record.Events {
		if e.Outcome == eventlog.Failed || e.Kind == eventlog.CleanUp {
			return fmt.Sprintf("the first was %s: %s", e.Instance, cmp.Or(e.Reason, "its reason was not kept"))
		}
	}
	return "none failed"
}

func (s *Scenario) firstDifference(events []eventlog.Event) string {
	for i := range min(len(events), len(s.script)) {
		if sequenceOf(events[i:i+1]) != sequenceOf(s.script[i:i+1]) {
			return fmt.Sprintf("at event %d: %s of %s, %s", i+1, events[i].Kind, events[i].Instance, events[i].Outcome)
		}
	}
	return "in its length"
}

func (s *Scenario) untimedRoles(record eventlog.Record, result v1alpha1.ChurnResult) (roles []string) {
	for _, application := range s.spec.Applications {
		name := string(application.Name)
		if !slices.ContainsFunc(record.Events, func(e eventlog.Event) bool { return e.Application == name && e.Outcome == eventlog.Done }) {
			continue
		}
		for _, role := range application.Roles {
			if !role.Service && !slices.ContainsFunc(result.Performance, func(p v1alpha1.ChurnPerformance) bool { return p.Application == name && p.Role == role.Name }) {
				roles = append(roles, name+"/"+role.Name)
			}
		}
	}
	return roles
}
