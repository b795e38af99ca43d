package report

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// odds is the main picture: what more VMs, and more money, do for the chance.
func (s *subject) odds() section {
	if !s.settled || s.Recommendation == nil || !s.tables.InDoubt() {
		return section{}
	}
	out := section{
		Title: "The chance of " + s.goal(),
		Lead:  "Each mark is a fleet. Its chance is the share of simulated outcomes in which it meets every objective.",
	}
	if s.Recommendation.Confidence == nil {
		out.Lead += " Fleets were judged by their mean results. Set objectives.confidence to choose by chance."
	}
	families := s.families()
	// One style is kept for the fleets of the table.
	if most := chart.Styles - 1; len(families) > most {
		out.Lead += fmt.Sprintf(" The plots show %d of the %d kinds of fleet.", most, len(families))
		families = families[:most]
	}
	out.draw(s.chanceChart("Chance against fleet size", s.sizeAxis(), families, func(c v1alpha1.Scenario) *v1alpha1.Estimate {
		return &v1alpha1.Estimate{Mean: float64(c.VMs)}
	}))
	name, _, expense := s.tables.Expense()
	title := "Chance against " + name
	if name == "Cost" {
		// The fleets of certainty come with their whole bill, energy included.
		title, expense = "Chance against cost", slo.Expense
	}
	out.draw(s.chanceChart(title, chart.Axis{Label: name + " " + s.period(), Scale: chart.Fitted}, families, expense))
	out.list(s.tables.Certainty())
	return out
}

// chanceChart draws each family in the order of size. The fleets of certainty belong to the first, and fill in its line.
func (s *subject) chanceChart(title string, x chart.Axis, families []family, position table.Figure) chart.Chart {
	c := chart.Chart{Title: title, X: x, Y: chart.Axis{Label: "percent"}}
	if confidence := s.Recommendation.Confidence; confidence != nil {
		c.Limit = &chart.Limit{Name: "Asked for: " + s.tables.Confidence(), Y: 100 * *confidence}
	}
	certain := s.certainFleets()
	c.Series = []chart.Series{{Name: "What certainty costs", Style: len(families), Points: chances(certain, position)}}
	highlight := cmp.Or(s.chosen, s.closest)
	for i, f := range families {
		fleets := f.scenarios
		if i == 0 && highlight != nil {
			fleets = withOtherSizes(fleets, certain)
		}
		series := chart.Series{Name: cmp.Or(f.name, "Fleets"), Style: i, Points: chances(fleets, position)}
		// A larger fleet can cost less, and a line through such marks would double back.
		if slices.IsSortedFunc(series.Points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) }) {
			series.Form = chart.JoinedMarks
		}
		c.Series = append(c.Series, series)
	}
	if ringed := chances([]v1alpha1.Scenario{orNone(highlight)}, position); len(ringed) > 0 {
		c.Ring = &ringed[0]
	}
	if s.closest != nil {
		c.RingName = "Closest"
	}
	return fitWidth(c)
}

// certainFleets returns the little that is known of each fleet of certainty.
func (s *subject) certainFleets() (fleets []v1alpha1.Scenario) {
	for _, c := range s.Recommendation.Certainty {
		if c.VMs > 0 {
			fleets = append(fleets, v1alpha1.Scenario{VMs: c.VMs, Chance: c.Chance, Cost: c.Cost})
		}
	}
	return fleets
}

func withOtherSizes(fleets, others []v1alpha1.Scenario) []v1alpha1.Scenario {
	all := slices.Clone(fleets)
	for _, other := range others {
		if !slices.ContainsFunc(all, func(c v1alpha1.Scenario) bool { return c.VMs == other.VMs }) {
			all = append(all, other)
		}
	}
	slices.SortStableFunc(all, func(a, b v1alpha1.Scenario) int { return cmp.Compare(a.VMs, b.VMs) })
	return all
}

// chances leaves out a fleet whose position is not known, such as the VM hours of a fleet of certainty.
func chances(fleets []v1alpha1.Scenario, position table.Figure) (points []chart.Point) {
	for _, c := range fleets {
		x := position(c)
		if c.Chance != nil && x != nil && (x.Mean > 0 || c.Name != "") {
			points = append(points, chart.At(x.Mean, 100**c.Chance))
		}
	}
	return points
}

func (s *subject) doubts() section {
	out := section{Title: "What the margin pays for"}
	if s.settled {
		out.list(s.tables.Doubts())
	}
	return out
}
