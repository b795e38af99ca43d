package terminal

import (
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// featuredOf returns the scenarios that matter: the best of each variant, the recommended one, or else all.
func featuredOf(result v1alpha1.SimulationResult) []v1alpha1.Scenario {
	return slices.DeleteFunc(slices.Clone(result.Scenarios), func(s v1alpha1.Scenario) bool {
		if len(result.Variants) > 0 && result.Recommendation != nil {
			return !slices.ContainsFunc(result.Variants, func(v v1alpha1.VariantResult) bool { return v.Scenario == s.Name })
		}
		return result.Recommendation != nil && result.Recommendation.Scenario != "" && result.Recommendation.Scenario != s.Name
	})
}

func (p *page) cloud(result v1alpha1.SimulationResult) {
	featured := featuredOf(result)
	p.chosenCounts(result.Scenarios)
	p.activity(featured)
	p.types(featured)
	p.bills(featured)
	if len(result.Variants) > 0 && result.Recommendation != nil {
		p.variants(featured, result.Recommendation.Scenario)
	}
	if len(result.TimeSeries) > 0 {
		p.paragraph(fmt.Sprintf("Time series: %d of %d points each, in the output of -o json or -o yaml.", len(result.TimeSeries), len(result.TimeSeries[0].Points)))
	}
}

func (p *page) chosenCounts(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		if s.ChosenCount != nil {
			rows = append(rows, []string{s.Name, fmt.Sprint(*s.ChosenCount)})
		}
	}
	p.table("VMs to own or reserve, of the type with chooseCount", []string{"FLEET", "CHOSEN COUNT"}, rows)
}

func (p *page) activity(scenarios []v1alpha1.Scenario) {
	var scaling, failures, preemptions [][]string
	for _, s := range scenarios {
		if a := s.Scaling; a != nil {
			scaling = append(scaling, []string{
				s.Name, number(s.VMHours.Mean), count(a.PeakVMs), count(s.VMsCreated),
				count(a.ScaledOut), count(a.ScaledIn), countIfAny(a.ScaledUp), countIfAny(a.ScaledDown),
			})
		}
		if f := s.Failures; f != nil && s.Failed != nil {
			failures = append(failures, []string{
				s.Name, countIfAny(f.TaskFailures), countIfAny(f.VMFailures), countIfAny(f.Interruptions), count(f.Retries), count(*s.Failed),
			})
		}
		if s.Preemptions != nil {
			preemptions = append(preemptions, []string{s.Name, count(*s.Preemptions)})
		}
	}
	p.table("Scaling, in VMs a round", []string{"FLEET", "VM HOURS", "PEAK", "CREATED", "OUT", "IN", "UP", "DOWN"}, scaling)
	p.table("Failures a round", []string{"FLEET", "TASKS", "VMS", "INTERRUPTIONS", "RETRIES", "REQUESTS LOST"}, failures)
	p.table("Tasks that gave up their slot to a higher priority, a round", []string{"FLEET", "PREEMPTIONS"}, preemptions)
}

func (p *page) types(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		for _, t := range s.ByType {
			rows = append(rows, []string{s.Name, string(t.VMType), count(t.VMsCreated), number(t.VMHours.Mean), percent(t.Utilization), money(t.Cost)})
		}
	}
	p.table("VMs by type", []string{"FLEET", "TYPE", "CREATED", "VM HOURS", "BUSY", "COST"}, rows)
}

// bills leaves out the fleets that pay for nothing but VMs.
func (p *page) bills(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		if by := s.CostByResource; by != nil && by.Storage.Mean+by.Transfer.Mean > 0 {
			rows = append(rows, []string{s.Name, money(&by.Compute), money(&by.Storage), money(&by.Transfer), money(s.Cost)})
		}
	}
	p.table("Cost by resource", []string{"FLEET", "VMS", "STORAGE", "TRANSFER", "TOTAL"}, rows)
}

func (p *page) variants(finalists []v1alpha1.Scenario, recommended string) {
	var rows [][]string
	for _, s := range finalists {
		verdict := meets(s)
		if s.Name == recommended {
			verdict += ", chosen"
		}
		rows = append(rows, []string{
			s.Name, withCI(s.AcceptanceRatio, 100), withCI(s.DeadlineRatio, 100), spanOnly(s.P95ResponseSeconds),
			number(s.VMHours.Mean), withCI(s.Cost, 1), verdict,
		})
	}
	p.table("The best fleet of each variant", []string{"FLEET", "SERVED %", "ON TIME %", "P95", "VM HOURS", "COST", "MEETS"}, rows)
}

// count shows a mean of counts to a tenth, but never a rare event as none.
func count(estimate v1alpha1.Estimate) string {
	switch mean := estimate.Mean; {
	case mean == float64(int64(mean)):
		return number(mean)
	case mean < 1:
		return fmt.Sprintf("%.2g", mean)
	}
	return fmt.Sprintf("%.1f", estimate.Mean)
}

// countIfAny lets a table drop a column of zeros.
func countIfAny(estimate v1alpha1.Estimate) string {
	if estimate.Mean == 0 {
		return ""
	}
	return count(estimate)
}
