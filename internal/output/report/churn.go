package report

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

func (s *subject) churnVerdict() verdict {
	c := s.churn
	v := verdict{
		Grade: note, Label: "A measurement of the cloud, with no recommendation",
		Headline: fmt.Sprintf("%s of %s started", format.Whole(c.Created), format.Several(c.Arrived, "instance")),
		Text: []string{fmt.Sprintf("Applications came and went on real workers. Destroyed again: %s. Dropped by an admission limit: %s. Failed: %s.",
			format.Whole(c.Destroyed), format.Whole(c.Dropped), format.Whole(c.Failed))},
		Facts: []fact{{"VMs active at the peak", format.Whole(c.PeakVMs)}},
	}
	if c.Failed > 0 {
		v.Grade = caution
	}
	if i := slices.IndexFunc(c.Phases, func(p v1alpha1.ChurnPhase) bool { return p.Name == v1alpha1.PhaseBoot }); i >= 0 {
		boot := c.Phases[i]
		v.Facts = append(v.Facts, fact{"or less for half of the boots", format.Seconds.Of(boot.P50Seconds)}, fact{"for the longest of " + format.Several(boot.Count, "boot"), format.Seconds.Of(boot.MaxSeconds)})
	}
	return v
}

func (s *subject) churnFindings() (findings []finding) {
	if s.churn == nil {
		return nil
	}
	findings = []finding{{"One run", note, "These are measurements of one run, so they have no interval. They hold for the cluster or the machine that it ran on."}}
	if late := s.churn.Lateness; late != nil {
		findings = append(findings, finding{"Pace", note, fmt.Sprintf("Of %s, 95%% were dispatched within %s of their planned time, and the latest after %s.",
			format.Several(late.Count, "event"), format.Seconds.Of(late.P95Seconds), format.Seconds.Of(late.MaxSeconds))})
	}
	if s.churn.Restarts > 0 {
		findings = append(findings, finding{"Restarts", caution, "The driver had " + format.Several(s.churn.Restarts, "restart") + ". The scenario's clock stood still in between."})
	}
	return findings
}

func (s *subject) activeVMs() section {
	c := s.churn
	if c == nil {
		return section{}
	}
	out := section{Title: "Active VMs under churn", Lead: "A VM is active from the request for it until it is gone. The axis shows scenario time, which may pass faster than real time."}
	timeUnit, length := clock(c.ScenarioSeconds)
	mean, peak := chart.Series{Name: "Mean of each step", Form: chart.Steps}, chart.Series{Name: "Most at once", Form: chart.Steps, Style: 2}
	steps := slices.Clone(c.Timeline)
	if len(steps) > 0 {
		steps = append(steps, steps[len(steps)-1])
		steps[len(steps)-1].ScenarioSeconds = c.ScenarioSeconds
	}
	for _, step := range steps {
		mean.Points = append(mean.Points, chart.At(step.ScenarioSeconds/length, step.MeanVMs))
		peak.Points = append(peak.Points, chart.At(step.ScenarioSeconds/length, float64(step.PeakVMs)))
	}
	active := chart.Chart{Title: "Active VMs", X: chart.Axis{Label: timeUnit + " of the scenario"}, Y: chart.Axis{Label: "VMs", Whole: true}, Series: []chart.Series{mean, peak}}
	if limit := s.askedChurn.MaxVMs; limit > 0 && limit <= 2*c.PeakVMs { // a distant limit would flatten the plot
		active.Limit = &chart.Limit{Name: "Admission limit: " + format.Whole(limit), Y: float64(limit)}
	}
	out.draw(active)
	out.list(table.ChurnCounts(c))
	return out
}

func (s *subject) provisioning() section {
	c := s.churn
	if c == nil {
		return section{}
	}
	out := section{Title: "Provisioning", Lead: "Times are in real seconds, and count only the steps that succeeded. Boot is Schedule, Launch and Agent together, for each VM. The later steps are timed for whole instances."}
	boots := chart.Series{Form: chart.Steps}
	for i, boot := range c.BootSeconds {
		if i == 0 {
			boots.Points = append(boots.Points, chart.At(float64(boot), 0))
		}
		boots.Points = append(boots.Points, chart.At(float64(boot), 100*float64(i+1)/float64(len(c.BootSeconds))))
	}
	out.draw(chart.Chart{Title: "Boots done within a time", X: chart.Axis{Label: "seconds"}, Y: chart.Axis{Label: "percent", Scale: chart.Percent}, Series: []chart.Series{boots}})
	out.list(table.Provisioning(c))
	return out
}

func (s *subject) crowding() section {
	var roles []chart.Series
	for _, p := range orNone(s.churn).Performance {
		name := p.Application + "/" + p.Role
		i := slices.IndexFunc(roles, func(r chart.Series) bool { return r.Name == name })
		if i < 0 {
			i, roles = len(roles), append(roles, chart.Series{Name: name, Form: chart.JoinedMarks, Style: len(roles)})
		}
		took := &v1alpha1.Estimate{Mean: p.MeanSeconds, CI95: &p.StdDevSeconds}
		roles[i].Points = plot(format.Seconds, roles[i].Points, float64(p.MinActiveVMs+p.MaxActiveVMs)/2, took)
	}
	roles, others := drawable(roles, "roles; the table lists them all")
	out := section{Title: "The application's speed as more VMs run", Lead: "Here, bars are one standard deviation between runs. Marks compare fairly only where their load levels are alike." + others}
	out.draw(fitTimes(chart.Chart{Title: "Time of one run", X: chart.Axis{Label: "active VMs", Scale: chart.Fitted, Whole: true}, Y: chart.Axis{Label: "seconds"}, Series: roles}))
	out.list(table.Crowding(orNone(s.churn).Performance))
	return out
}
