package table

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
)

// Intervals has the 90% interval of each fleet's service, or its slow end where that decided. It has no rows for a single
// bag, whose interval is in the table of fleets.
func (s Simulation) Intervals() *Table {
	t, cells := New("The 90% interval of each figure", slices.Concat([]string{"Fleet"}, s.measures.headings())...), s.measures.intervals
	if s.JudgedAtSlowEnd() {
		t.Title = "The same with runtimes at the slow end of the model's 90% interval, where objectives must hold too"
		cells = func(c v1alpha1.Scenario) []string { return s.measures.cells(*c.IfSlower) }
	}
	if slo.IsSingleBag(s.result.Scenarios) {
		return t
	}
	for _, c := range s.result.Scenarios {
		if c.IfSlower != nil {
			t.Add(slices.Concat([]string{c.Name}, cells(c))...).Mark = s.MarkOf(c.Name)
		}
	}
	return t
}

func (all Measures) intervals(c v1alpha1.Scenario) []string {
	cells := make([]string, len(all))
	for i, m := range all {
		best, worst := m.Of(*cmp.Or(c.IfFaster, &v1alpha1.Service{})), m.Of(*c.IfSlower)
		switch {
		case worst == nil:
		case best == nil:
			cells[i] = m.Unit.Mean(worst) + " at worst"
		default:
			cells[i] = cmp.Or(m.Unit.Range(min(best.Mean, worst.Mean), max(best.Mean, worst.Mean)), m.Unit.Mean(worst))
		}
	}
	return cells
}

// TimeInterval is the 90% interval of the time for a bag. It is empty if there is none, or if both ends read the same.
func TimeInterval(c v1alpha1.Scenario) string {
	if c.IfFaster == nil || c.IfSlower == nil || c.IfFaster.MeanResponseSeconds == nil || c.IfSlower.MeanResponseSeconds == nil {
		return ""
	}
	return format.Seconds.Range(c.IfFaster.MeanResponseSeconds.Mean, c.IfSlower.MeanResponseSeconds.Mean)
}
