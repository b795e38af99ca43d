package report

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

var kilowattHours = unit{1, "\u00a0kWh", significant}

func (s *subject) energy() section {
	out := section{Title: "Energy", Lead: "What the hosts drew in a round. Idle is what they draw for being on, and the VMs and workflows add the rest. " +
		"Cost and carbon include the building's overhead (PUE), and that cost is no part of a fleet's."}
	metered := slices.DeleteFunc(hosted(s.Scenarios), func(c v1alpha1.Scenario) bool { return c.EnergyKWh == nil })
	most := 0.0
	for _, c := range metered {
		most = max(most, c.EnergyKWh.Mean)
	}
	g := newGrid("", "Scenario", "Idle", "VMs", "Workflows", "Energy cost", "Carbon, kg", "Total")
	for _, c := range metered {
		cells := make([]string, 5)
		if e := c.Infrastructure.Energy; e != nil {
			cells = []string{kilowattHours.of(e.IdleKWh.Mean), kilowattHours.of(e.VMsKWh.Mean), kilowattHours.of(e.WorkflowsKWh.Mean), money.estimate(e.Cost), plain.estimate(e.CarbonKg)}
		}
		r := g.add(slices.Concat([]string{c.Name}, cells, []string{kilowattHours.estimate(c.EnergyKWh)})...)
		r.Chosen, r.Bar = s.isChosen(c.Name), barOf(c.EnergyKWh.Mean, most)
	}
	out.list(g)
	if detailed := s.heaviest(); len(detailed) > 0 {
		usage := orNone(detailed[0].Infrastructure.Energy)
		out.list(largestShares("host", detailed[0].Name, usage.ByHost))
		out.list(largestShares("VM", detailed[0].Name, usage.ByVM))
	}
	return out
}

func largestShares(of, scenario string, shares []v1alpha1.EnergyShare) *grid {
	shares = slices.SortedStableFunc(slices.Values(shares), func(a, b v1alpha1.EnergyShare) int { return cmp.Compare(b.KWh.Mean, a.KWh.Mean) })
	g := newGrid("By "+of+" in "+scenario, "Name", "Energy")
	if len(shares) > mostResources {
		g.Title += fmt.Sprintf(": the largest %d of %d", mostResources, len(shares))
	}
	for _, part := range shares[:min(len(shares), mostResources)] {
		g.add(part.Name, kilowattHours.estimate(&part.KWh)).Bar = barOf(part.KWh.Mean, shares[0].KWh.Mean)
	}
	return g
}

func (s *subject) hosts() section {
	out := section{Title: "Hosts and events"}
	g := newGrid("", "Scenario", "Hosts on, on average", "Migrations", "Waits for a host", "VMs lost")
	for _, c := range hosted(s.Scenarios) {
		x := c.Infrastructure
		g.add(c.Name, counted.estimate(&x.MeanHostsOn), counted.estimate(&x.Migrations), counted.estimate(&x.UnplacedVMs), counted.estimate(&x.LostVMs)).Chosen = s.isChosen(c.Name)
		if x.OmittedRows > 0 {
			out.Lead = "The status is bounded in size, so its lists of resources, workflows, events and energy leave some rows out."
		}
	}
	if slices.ContainsFunc(hosted(s.Scenarios), func(c v1alpha1.Scenario) bool {
		x := c.Infrastructure
		return x.Migrations.Mean+x.UnplacedVMs.Mean+x.LostVMs.Mean > 0 || len(x.Events) > 0 || x.OmittedRows > 0
	}) {
		out.list(g)
	}
	detailed := s.heaviest()
	if i := slices.IndexFunc(detailed, func(c v1alpha1.Scenario) bool { return len(c.Infrastructure.Events) > 0 }); i >= 0 {
		events := newGrid("The timeline of "+detailed[i].Name, "Event", "Began after", "Complete after")
		for _, event := range detailed[i].Infrastructure.Events {
			events.add(string(event.Name), cmp.Or(seconds.estimate(event.StartSeconds), "never"), cmp.Or(seconds.estimate(event.EndSeconds), "never"))
		}
		out.list(events)
	}
	return out
}
