package table

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
)

// Workflows has a row for each workflow of some scenarios, which have an infrastructure.
func Workflows(scenarios []v1alpha1.Scenario) *Table {
	t := New("", "Scenario", "Workflow", "Completed", "Aborted", "Per hour", MeanResponse, TailResponse)
	for _, c := range scenarios {
		for _, w := range c.Infrastructure.Workflows {
			t.Add(c.Name, string(w.Name), format.Count.Estimate(&w.Completed), format.Count.Estimate(w.Aborted), format.Count.Estimate(Scaled(w.ThroughputPerSecond, 3600)),
				format.Seconds.Estimate(w.MeanResponseSeconds), format.Seconds.Estimate(w.P95ResponseSeconds))
		}
	}
	return t
}

// Scaled returns an estimate in another unit.
func Scaled(e v1alpha1.Estimate, factor float64) *v1alpha1.Estimate {
	if e.Mean *= factor; e.CI95 != nil {
		e.CI95 = new(factor * *e.CI95)
	}
	return &e
}

// Energy has a row for each of some scenarios whose hosts have a power model.
func (s Simulation) Energy(scenarios []v1alpha1.Scenario) *Table {
	metered := slices.DeleteFunc(slices.Clone(scenarios), func(c v1alpha1.Scenario) bool { return c.EnergyKWh == nil })
	most := 0.0
	for _, c := range metered {
		most = max(most, c.EnergyKWh.Mean)
	}
	t, kWh := New("", "Scenario", "Time", "Idle", "VMs", "Workflows", "Total", "Energy cost", "Carbon, kg"), format.KilowattHours
	for _, c := range metered {
		cells := []string{c.Name, format.Seconds.Mean(&c.Infrastructure.Seconds), "", "", "", kWh.Estimate(c.EnergyKWh), "", ""}
		if e := c.Infrastructure.Energy; e != nil {
			cells[2], cells[3], cells[6], cells[7] = kWh.Mean(&e.IdleKWh), kWh.Mean(&e.VMsKWh), format.Money.Estimate(e.Cost), format.Plain.Estimate(e.CarbonKg)
			if e.WorkflowsKWh.Mean > 0 {
				cells[4] = kWh.Mean(&e.WorkflowsKWh)
			}
		}
		row := t.Add(cells...)
		row.Mark, row.Bar = s.MarkOf(c.Name), Bar(c.EnergyKWh.Mean, most)
	}
	return t
}

// EnergyShares lists hosts or VMs, the largest first.
func EnergyShares(of string, shares []v1alpha1.EnergyShare) *Table {
	shares = slices.SortedStableFunc(slices.Values(shares), func(a, b v1alpha1.EnergyShare) int { return cmp.Compare(b.KWh.Mean, a.KWh.Mean) })
	t := New("", of, "Energy")
	for _, part := range shares {
		t.Add(part.Name, format.KilowattHours.Estimate(&part.KWh)).Bar = Bar(part.KWh.Mean, shares[0].KWh.Mean)
	}
	return t
}

// Timeline says when each event began and was complete.
func Timeline(events []v1alpha1.EventResult) *Table {
	t := New("", "Event", "Began after", "Complete after")
	for _, e := range events {
		t.Add(string(e.Name), cmp.Or(format.Seconds.Estimate(e.StartSeconds), "never"), cmp.Or(format.Seconds.Estimate(e.EndSeconds), "never"))
	}
	return t
}

// Bar returns the length of a row's bar.
func Bar(value, full float64) *float64 {
	if full <= 0 {
		return new(0.0)
	}
	return new(math.Round(1000*min(max(value/full, 0), 1)) / 10)
}
