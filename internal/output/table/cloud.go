package table

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
)

// Cloud returns what the featured fleets do and are billed for, on average over the rounds.
func (s Simulation) Cloud() []*Table {
	scaling := New("Scaling, in VMs per round", "Fleet", "VM hours", "Peak", "Started", "Scaled out", "Scaled in", "Swapped up", "Swapped down")
	failures := New("Failures per round", "Fleet", "Tasks", "VMs", "Interruptions", "Retries", "Requests lost")
	preemptions := New("Tasks that gave up their slot to a higher priority, per round", "Fleet", "Preemptions")
	types := New("VMs by type", "Fleet", "Type", "Started", "VM hours", "Busy", "Cost")
	bills := New("Cost by resource", "Fleet", "VMs", "Storage", "Transfer", "Total")
	count := func(e v1alpha1.Estimate) string { return format.Count.Estimate(&e) }
	ifAny := func(e v1alpha1.Estimate) string { return format.Count.IfAny(&e) }
	money := format.Money.Estimate
	for _, c := range s.Featured() {
		if a := c.Scaling; a != nil {
			scaling.Add(c.Name, count(c.VMHours), count(a.PeakVMs), count(c.VMsCreated), count(a.ScaledOut), count(a.ScaledIn), ifAny(a.ScaledUp), ifAny(a.ScaledDown))
		}
		if f := c.Failures; f != nil {
			failures.Add(c.Name, ifAny(f.TaskFailures), ifAny(f.VMFailures), ifAny(f.Interruptions), count(f.Retries), format.Count.Estimate(c.Failed))
		}
		if c.Preemptions != nil {
			preemptions.Add(c.Name, count(*c.Preemptions))
		}
		for _, t := range c.ByType {
			types.Add(c.Name, string(t.VMType), count(t.VMsCreated), count(t.VMHours), format.Percent.Mean(t.Utilization), money(t.Cost))
		}
		// A fleet that pays for nothing but VMs has no need of a bill.
		if by := c.CostByResource; by != nil && by.Storage.Mean+by.Transfer.Mean > 0 {
			bills.Add(c.Name, money(&by.Compute), money(&by.Storage), money(&by.Transfer), money(c.Cost))
		}
	}
	return []*Table{scaling, failures, preemptions, types, bills}
}
