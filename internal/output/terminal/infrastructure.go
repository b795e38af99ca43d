package terminal

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

func (p *page) infrastructure(result v1alpha1.SimulationResult, tables table.Simulation) {
	for _, c := range result.Calibrations {
		p.paragraph(fmt.Sprintf("Workflow %s is calibrated to within %.1f%%: its times are multiplied by %.4g, and in critical sections by %.4g.",
			c.Workflow, 100*c.Error, c.Factor, c.CriticalFactor))
	}
	for _, fit := range result.PowerFits {
		p.paragraph(fmt.Sprintf("The power of %s is fitted as %.4g W idle and %.4g W at full load, to within %.2g W.", fit.Host, fit.IdleWatts, fit.MaxWatts, fit.ErrorWatts))
	}
	scenarios := slices.DeleteFunc(tables.Featured(), func(s v1alpha1.Scenario) bool { return s.Infrastructure == nil })
	p.hosts(scenarios)
	p.table(table.Workflows(scenarios).Titled("Workflows"))
	p.table(tables.Energy(scenarios).Titled("Energy"))
	if len(scenarios) == 1 {
		p.details(scenarios[0].Infrastructure)
	} else if len(scenarios) > 1 {
		p.paragraph("Each scenario's resources, events and energy by host and VM are in the output of -o json or -o yaml.")
	}
}

func (p *page) hosts(scenarios []v1alpha1.Scenario) {
	t, count := table.New("Infrastructure", "Scenario", "Hosts on", "CPU unmet", "Migrations", "Unplaced", "Lost", "Bottleneck", "Busy", "Queue"), format.Count
	for _, s := range scenarios {
		i := s.Infrastructure
		cells := []string{
			s.Name, count.Mean(&i.MeanHostsOn), format.Share.IfAny(i.UnmetCPURatio), count.IfAny(&i.Migrations), count.IfAny(&i.UnplacedVMs), count.IfAny(&i.LostVMs), "", "", "",
		}
		if b := slo.Bottleneck(i); b != nil {
			copy(cells[6:], []string{b.Name, format.Share.Mean(cmp.Or(b.PeakUtilization, &b.Utilization)), count.Mean(&b.QueueLength)})
		}
		t.Add(cells...)
	}
	p.table(t)
}

func (p *page) details(result *v1alpha1.InfrastructureResult) {
	resources := table.New("Resources", "Resource", "Busy", "Busiest copy", "Queue")
	for _, r := range result.Resources {
		resources.Add(r.Name, format.Share.Mean(&r.Utilization), format.Share.Mean(r.PeakUtilization), format.Count.Mean(&r.QueueLength))
	}
	p.firstRows(resources)
	p.firstRows(table.Timeline(result.Events).Titled("Timeline"))
	if result.Energy != nil {
		p.firstRows(table.EnergyShares("Host", result.Energy.ByHost).Titled("Energy by host"))
		p.firstRows(table.EnergyShares("VM", result.Energy.ByVM).Titled("Energy by VM, above idle"))
	}
}
