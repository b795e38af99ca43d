package terminal

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// longestList is the most rows that the terminal gets of one list of one scenario.
const longestList = 8

func (p *page) infrastructure(result v1alpha1.SimulationResult) {
	for _, c := range result.Calibrations {
		p.paragraph(fmt.Sprintf("Workflow %s is calibrated to within %.1f%%: its times are multiplied by %.4g, and in critical sections by %.4g.",
			c.Workflow, 100*c.Error, c.Factor, c.CriticalFactor))
	}
	for _, fit := range result.PowerFits {
		p.paragraph(fmt.Sprintf("The power of %s is fitted as %.4g W idle and %.4g W at full load, to within %.2g W.", fit.Host, fit.IdleWatts, fit.MaxWatts, fit.ErrorWatts))
	}
	scenarios := slices.DeleteFunc(featuredOf(result), func(s v1alpha1.Scenario) bool { return s.Infrastructure == nil })
	p.hosts(scenarios)
	p.workflows(scenarios)
	p.energy(scenarios)
	if len(scenarios) == 1 {
		p.details(scenarios[0].Infrastructure)
	} else if len(scenarios) > 1 {
		p.paragraph("Each scenario's resources, events and energy by host and VM are in the output of -o json or -o yaml.")
	}
}

func (p *page) hosts(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		i := s.Infrastructure
		row := []string{s.Name, count(i.MeanHostsOn), "", countIfAny(i.Migrations), countIfAny(i.UnplacedVMs), countIfAny(i.LostVMs), "", "", ""}
		if i.UnmetCPURatio != nil && i.UnmetCPURatio.Mean > 0 {
			row[2] = fmt.Sprintf("%.3g%%", 100*i.UnmetCPURatio.Mean)
		}
		if b := i.Bottleneck; b != nil {
			copy(row[6:], []string{b.Name, percent(&b.Utilization), count(b.QueueLength)})
		}
		rows = append(rows, row)
	}
	p.table("Infrastructure", []string{"SCENARIO", "HOSTS ON", "CPU UNMET", "MIGRATIONS", "UNPLACED", "LOST", "BOTTLENECK", "BUSY", "QUEUE"}, rows)
}

func (p *page) workflows(scenarios []v1alpha1.Scenario) {
	var names []v1alpha1.Name
	rows := map[v1alpha1.Name][][]string{}
	for _, s := range scenarios {
		for _, w := range s.Infrastructure.Workflows {
			if rows[w.Name] == nil {
				names = append(names, w.Name)
			}
			aborted := ""
			if w.Aborted != nil {
				aborted = count(*w.Aborted)
			}
			rows[w.Name] = append(rows[w.Name], []string{
				s.Name, count(w.Completed), aborted, withCI(&w.ThroughputPerSecond, 3600), withCI(w.MeanResponseSeconds, 1), withCI(w.P95ResponseSeconds, 1),
			})
		}
	}
	for _, name := range names {
		p.table("Workflow "+string(name), []string{"SCENARIO", "COMPLETED", "ABORTED", "PER HOUR", "MEAN s", "P95 s"}, rows[name])
	}
}

func (p *page) energy(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		if e := s.Infrastructure.Energy; e != nil {
			workflows := ""
			if e.WorkflowsKWh.Mean > 0 {
				workflows = number(e.WorkflowsKWh.Mean)
			}
			rows = append(rows, []string{
				s.Name, meanOnly(&s.Infrastructure.Seconds, 1.0/3600), withCI(s.EnergyKWh, 1), number(e.IdleKWh.Mean), number(e.VMsKWh.Mean), workflows,
				money(e.Cost), meanOnly(e.CarbonKg, 1),
			})
		}
	}
	p.table("Energy", []string{"SCENARIO", "HOURS", "kWh", "OF WHICH IDLE", "VMS", "WORKFLOWS", "COST", "CARBON kg"}, rows)
}

func (p *page) details(result *v1alpha1.InfrastructureResult) {
	firstRows(p, "Resources", []string{"RESOURCE", "BUSY", "BUSIEST COPY", "QUEUE"}, result.Resources, func(r v1alpha1.ResourceUsage) []string {
		return []string{r.Name, percent(&r.Utilization), percent(r.PeakUtilization), count(r.QueueLength)}
	})
	firstRows(p, "Timeline", []string{"EVENT", "BEGAN s", "COMPLETE s"}, result.Events, func(e v1alpha1.EventResult) []string {
		if e.EndSeconds == nil {
			return []string{string(e.Name), withCI(e.StartSeconds, 1), "never"}
		}
		return []string{string(e.Name), withCI(e.StartSeconds, 1), withCI(e.EndSeconds, 1)}
	})
	if result.Energy != nil {
		share := func(s v1alpha1.EnergyShare) []string { return []string{s.Name, withCI(&s.KWh, 1)} }
		firstRows(p, "Energy by host", []string{"HOST", "kWh"}, result.Energy.ByHost, share)
		firstRows(p, "Energy by VM, above idle", []string{"VM", "kWh"}, result.Energy.ByVM, share)
	}
}

func firstRows[T any](p *page, title string, header []string, list []T, row func(T) []string) {
	if len(list) > longestList {
		title, list = fmt.Sprintf("%s (%d of the %d in -o yaml)", title, longestList, len(list)), list[:longestList]
	}
	var rows [][]string
	for _, entry := range list {
		rows = append(rows, row(entry))
	}
	p.table(title, header, rows)
}
