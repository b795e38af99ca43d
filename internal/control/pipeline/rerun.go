package pipeline

import (
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // the image has no zones

	"github.com/robfig/cron/v3"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
)

const maxReruns = 20

// reruns returns the values of the annotation, with the one in force first. Only a new value takes that place, since
// Flux takes back what kubectl has set, and the older result that this would restore may be what the rerun has disproved.
func reruns(seen []string, value string) []string {
	place := slices.Index(seen, value)
	if value == "" || place == 0 {
		return seen
	}
	if place > 0 {
		// The value that Git keeps must be the last to be forgotten.
		return slices.Insert(slices.Delete(seen, place, place+1), 1, value)
	}
	return append([]string{value}, seen[:min(len(seen), maxReruns-1)]...)
}

// occasion tells an execution from others of the same spec. Its first part is all that earlier releases had.
func (p *planner) occasion() []string {
	parts := []string{""}
	if len(p.Status.Reruns) > 0 {
		parts[0] = p.Status.Reruns[0]
	}
	if p.spec.Rerun != "" {
		parts = append(parts, "rerun "+p.spec.Rerun)
	}
	if last := p.Status.LastScheduleTime; last != nil {
		parts = append(parts, "schedule "+last.UTC().Format(time.RFC3339))
	}
	return parts
}

// scheduleOf returns nil where there is none.
func scheduleOf(spec v1alpha1.ExperimentSpec) (cron.Schedule, error) {
	zone, err := time.LoadLocation(spec.TimeZone)
	switch {
	case spec.Schedule == "" && spec.TimeZone != "":
		return nil, fault.Invalidf("timeZone needs a schedule")
	case spec.Schedule == "":
		return nil, nil
	case err != nil || zone == time.Local:
		return nil, fault.Invalidf("timeZone %q is not the name of a zone, such as Europe/Paris", spec.TimeZone)
	case strings.Contains(spec.Schedule, "TZ="):
		return nil, fault.Invalidf("schedule %q names a zone; put that in timeZone", spec.Schedule)
	}
	schedule, err := cron.ParseStandard("CRON_TZ=" + zone.String() + " " + spec.Schedule)
	if err != nil {
		return nil, fault.Invalidf("schedule %q is not a cron expression such as \"0 3 * * 1\": %w", spec.Schedule, err)
	}
	// The library looks five years ahead, which from here takes in a leap day.
	if schedule.Next(time.Unix(0, 0)).IsZero() {
		return nil, fault.Invalidf("schedule %q names a day that never comes", spec.Schedule)
	}
	return schedule, nil
}

// nextTime returns the first of a schedule's times after the latest execution has ended, or after the schedule was set.
// It then stands until it is used. So executions never overlap, and the times that are missed count as one.
func (p *planner) nextTime(previous *v1alpha1.ExperimentStatus, now time.Time) *metav1.Time {
	schedule, _ := scheduleOf(p.spec) // Check has passed it
	if schedule == nil || p.spec.Suspend {
		return nil
	}
	next, due := schedule.Next(now), previous.NextScheduleTime
	if due != nil && !due.Equal(p.Status.LastScheduleTime) &&
		(previous.ObservedGeneration == p.experiment.Generation || !due.After(next) && schedule.Next(due.Add(-time.Second)).Equal(due.Time)) {
		return due
	}
	return new(metav1.NewTime(next))
}

// Tick starts an execution if the schedule asks for one, and reports whether it does. It is called before Next.
func Tick(experiment *v1alpha1.Experiment, now time.Time) bool {
	status := &experiment.Status
	due := status.NextScheduleTime
	if due == nil || due.After(now) || status.ObservedGeneration != experiment.Generation || !conditions.Of(status.RunStatus).Final {
		return false
	}
	status.LastScheduleTime = due
	return true
}
