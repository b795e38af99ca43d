package report

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

const (
	// mostResources is the number of a scenario's busiest resources that get a row.
	mostResources = 8
	mostFacts     = 8
	// saturated is the utilization from which a bottleneck is worth leading with. So is one with a standing queue.
	saturated = 0.8
)

// hosted returns the scenarios that have an infrastructure.
func hosted(scenarios []v1alpha1.Scenario) []v1alpha1.Scenario {
	return slices.DeleteFunc(slices.Clone(scenarios), func(c v1alpha1.Scenario) bool { return c.Infrastructure == nil })
}

// withoutVMs reports whether the run is of an infrastructure by itself.
func (s *subject) withoutVMs() bool {
	return len(s.Scenarios) > 0 && !slices.ContainsFunc(s.Scenarios, func(c v1alpha1.Scenario) bool { return c.VMs > 0 || c.Infrastructure == nil })
}

// heaviest returns, of each variant, the scenario with the most clients, or the one that stands for it.
func (s *subject) heaviest() (picked []v1alpha1.Scenario) {
	if !s.withoutVMs() {
		return hosted(s.tables.Featured())
	}
	for _, f := range s.families() {
		picked = append(picked, slices.MaxFunc(f.scenarios, byClients))
	}
	return picked
}

func byClients(a, b v1alpha1.Scenario) int {
	return cmp.Compare(a.Infrastructure.Concurrency, b.Infrastructure.Concurrency)
}

func (s *subject) hardwareVerdict() verdict {
	v := verdict{
		Grade: note, Label: "A simulation of hardware, with no recommendation", Headline: format.Several(len(s.Scenarios), "scenario") + " of a data centre",
		Text: []string{"No fleet was sized, so this run does not say how many VMs to pay for."},
	}
	heaviest := s.heaviest()
	for _, c := range heaviest {
		if r := c.Infrastructure.Bottleneck; r != nil && (busiestCopy(*r).Mean >= saturated || r.QueueLength.Mean >= 1) {
			v.Facts = append(v.Facts, fact{fmt.Sprintf("is the bottleneck in %s, %s busy", c.Name, format.Share.Mean(busiestCopy(*r))), r.Name})
			if len(heaviest) == 1 {
				v.Headline = r.Name + " is the bottleneck"
			}
		}
		if c.EnergyKWh != nil {
			v.Facts = append(v.Facts, fact{"is used in " + c.Name, format.KilowattHours.Estimate(c.EnergyKWh)})
		}
	}
	if len(v.Facts) > mostFacts {
		v.Facts = nil // some of them would pass for all
	}
	return v
}

func (s *subject) hardwareFindings() (findings []finding) {
	if len(hosted(s.Scenarios)) == 0 {
		return nil
	}
	findings = []finding{{"Hardware", caution, "Not validated. The hosts, links and their power are as the spec states them, so the figures are only as good as those numbers."}}
	for _, c := range s.Calibrations {
		findings = append(findings, finding{"Calibration", note, fmt.Sprintf(
			"The workflow %s was scaled to its measured times, and is still off by up to %s on those same times.", c.Workflow, format.Share.Of(c.Error))})
	}
	for _, fit := range s.PowerFits {
		findings = append(findings, finding{"Power", note, fmt.Sprintf("The power of %s is a line from %s W to %s W, which misses its measurements by about %s W.",
			fit.Host, format.Plain.Of(fit.IdleWatts), format.Plain.Of(fit.MaxWatts), format.Plain.Of(fit.ErrorWatts))})
	}
	return findings
}

func (s *subject) bottlenecks() section {
	out := section{Title: "Bottlenecks", Lead: "The bottleneck is the busiest of the resources at which work waited. " +
		"It limits throughput only if it is nearly always busy. For a resource with several copies, Busy is that of the busiest copy, and Waiting is the mean over all copies."}
	all := table.New("The bottleneck of each scenario", "Scenario", "Bottleneck", "Busy", "Waiting", "Unmet CPU demand")
	for _, c := range hosted(s.Scenarios) {
		if r := slo.Bottleneck(c.Infrastructure); r != nil {
			all.Add(c.Name, r.Name, format.Share.Estimate(busiestCopy(*r)), format.Count.Estimate(&r.QueueLength),
				format.Share.Estimate(c.Infrastructure.UnmetCPURatio)).Mark = s.tables.MarkOf(c.Name)
		} else {
			all.Add(c.Name, "none", "", "", format.Share.Estimate(c.Infrastructure.UnmetCPURatio)).Mark = s.tables.MarkOf(c.Name)
		}
	}
	detailed := s.heaviest()
	if len(detailed) > chart.Styles {
		out.Lead += fmt.Sprintf(" The resources of %d scenarios are shown, and the CSV export has all.", chart.Styles)
	}
	for _, c := range spread(detailed, chart.Styles) {
		g := table.New("The busiest resources in "+c.Name, "Resource", "Waiting", "Busy")
		for _, r := range c.Infrastructure.Resources[:min(len(c.Infrastructure.Resources), mostResources)] {
			name := r.Name
			if busiestCopy(r).Mean == 0 {
				continue
			}
			if name == orNone(slo.Bottleneck(c.Infrastructure)).Name {
				name += " (bottleneck)"
			}
			g.Add(name, format.Count.Of(r.QueueLength.Mean), format.Share.Estimate(busiestCopy(r))).Bar = table.Bar(busiestCopy(r).Mean, 1)
		}
		out.list(g)
	}
	out.list(all)
	return out
}

func busiestCopy(r v1alpha1.ResourceUsage) *v1alpha1.Estimate {
	return cmp.Or(r.PeakUtilization, &r.Utilization)
}
