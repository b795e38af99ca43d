package report

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

func (s *subject) energy() section {
	out := section{Title: "Energy", Lead: "The energy that the hosts used in one round. Idle is what they use just by being on, and the VMs and workflows add the rest. " +
		"Cost and carbon include the building's overhead (PUE), and this cost is not included in a fleet's cost."}
	out.list(s.tables.Energy(hosted(s.Scenarios)))
	if detailed := s.heaviest(); len(detailed) > 0 {
		usage := orNone(detailed[0].Infrastructure.Energy)
		out.list(largestShares("host", detailed[0].Name, usage.ByHost))
		out.list(largestShares("VM", detailed[0].Name, usage.ByVM))
	}
	return out
}

func largestShares(of, scenario string, shares []v1alpha1.EnergyShare) *table.Table {
	t := table.EnergyShares("Name", shares).Titled("By " + of + " in " + scenario)
	if len(shares) > mostResources {
		t.Title, t.Rows = fmt.Sprintf("%s: the largest %d of %d", t.Title, mostResources, len(shares)), t.Rows[:mostResources]
	}
	return t
}

func (s *subject) hosts() section {
	out := section{Title: "Hosts and events"}
	g := table.New("", "Scenario", "Hosts on, on average", "Migrations", "Waits for a host", "VMs lost")
	for _, c := range hosted(s.Scenarios) {
		x := c.Infrastructure
		g.Add(c.Name, format.Count.Estimate(&x.MeanHostsOn), format.Count.Estimate(&x.Migrations),
			format.Count.Estimate(&x.UnplacedVMs), format.Count.Estimate(&x.LostVMs)).Mark = s.tables.MarkOf(c.Name)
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
		out.list(table.Timeline(detailed[i].Infrastructure.Events).Titled("The timeline of " + detailed[i].Name))
	}
	return out
}
