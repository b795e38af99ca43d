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

// yardstick is the response time that is weighed against cost: that of one source, or with none that of all requests.
type yardstick struct {
	table.Measure
	source v1alpha1.Source
}

// yardstick takes the first objective on response time, the simulation's before a source's, and else the mean.
func (s *subject) yardstick() yardstick {
	limited := func(m table.Measure) bool { return m.Unit == format.Seconds && m.Limit != nil }
	all := s.tables.Measures()
	if i := slices.IndexFunc(all, limited); i >= 0 {
		return yardstick{Measure: all[i]}
	}
	for _, source := range s.asked.Workload {
		own := table.MeasuresUnder(orNone(source.Objectives), s.singleBag())
		if i := slices.IndexFunc(own, limited); i >= 0 && len(s.asked.Workload) == 1 {
			return yardstick{Measure: own[i]}
		} else if i >= 0 {
			own[i].Name += " of " + string(source.Name)
			return yardstick{own[i], source}
		}
	}
	return yardstick{Measure: all[slices.IndexFunc(all, func(m table.Measure) bool { return m.Unit == format.Seconds })]}
}

func (y yardstick) service(c v1alpha1.Scenario) v1alpha1.Service {
	if y.source.Name == "" {
		return c.Service
	}
	if i := slices.IndexFunc(c.BySource, func(r v1alpha1.SourceResult) bool { return r.Name == y.source.Name }); i >= 0 {
		return c.BySource[i].Service
	}
	return v1alpha1.Service{}
}

// choice is a fleet with both of its figures.
type choice struct {
	v1alpha1.Scenario
	cost, response *v1alpha1.Estimate
}

func (a choice) compare(b choice) int {
	return cmp.Or(cmp.Compare(a.cost.Mean, b.cost.Mean), cmp.Compare(a.response.Mean, b.response.Mean))
}

// unbeaten returns the Pareto front, the cheapest first. Equals do not beat each other.
func unbeaten(choices []choice) (front []choice) {
	for _, c := range slices.SortedStableFunc(slices.Values(choices), choice.compare) {
		if last := len(front) - 1; last < 0 || c.response.Mean < front[last].response.Mean || c.compare(front[last]) == 0 {
			front = append(front, c)
		}
	}
	return front
}

// flaw says why a fleet's cost and response time would flatter it, if they would.
func (s *subject) flaw(c choice, y yardstick) string {
	least := *cmp.Or(slo.InForce(s.asked).MinAcceptanceRatio, new(slo.SearchAcceptance))
	leastOfSource := *cmp.Or(orNone(y.source.Objectives).MinAcceptanceRatio, &least)
	switch {
	case c.FallsBehind:
		return "falls behind the load"
	case orNone(c.AcceptanceRatio).Mean < least || orNone(y.service(c.Scenario).AcceptanceRatio).Mean < leastOfSource:
		return "serves too few of the requests"
	case !orNone(c.MeetsObjectives) && 1-orNone(c.RejectedWorkRatio).Mean < least:
		return "rejects too much of the work"
	case c.MeetsObjectives != nil && !*c.MeetsObjectives && (y.Limit == nil || c.response.Mean <= *y.Limit):
		return "misses an objective in a way that this plot cannot show"
	}
	return ""
}

// tradeOff shows what a quicker response costs, on the fleets that no other beats.
func (s *subject) tradeOff() section {
	// Without the spec, nothing says how much a fleet must serve.
	if !s.settled || s.withoutVMs() {
		return section{}
	}
	y := s.yardstick()
	var fair, recommended []choice
	for _, scenario := range s.Scenarios {
		c := choice{scenario, slo.Expense(scenario), y.Of(y.service(scenario))}
		if c.cost == nil || c.response == nil {
			continue
		}
		if s.flaw(c, y) == "" {
			fair = append(fair, c)
		}
		if s.isChosen(c.Name) {
			recommended = append(recommended, c)
		}
	}
	front := unbeaten(fair)
	if len(front) < 2 || front[0].compare(front[len(front)-1]) == 0 {
		return section{}
	}
	title, speed := "What a quicker response costs", "response time"
	if s.singleBag() {
		title, speed = "What a shorter time costs", "time"
	}
	out := section{Title: title, Lead: "Of the fleets that were tried, no other beats these on both cost and " + speed + ". " +
		"The table names the marks from left to right. Bars and ± are 95% intervals, and a smaller difference may be noise."}
	if left := len(s.Scenarios) - len(fair); left > 0 {
		out.Lead += fmt.Sprintf(" The comparison leaves out %s of the %s for losing requests or work, falling behind, "+
			"or missing an objective in a way that the plot cannot show.",
			format.Whole(left), format.Several(len(s.Scenarios), "fleet"))
	}
	apart := slices.DeleteFunc(recommended, func(c choice) bool {
		return slices.ContainsFunc(front, func(f choice) bool { return f.Name == c.Name })
	})
	for _, c := range apart {
		out.Lead += " The recommended fleet is drawn apart, since it " + cmp.Or(s.flaw(c, y), "is beaten on these two figures") + "."
	}
	cost := "Cost"
	if slo.EnergyCost(front[0].Scenario) != nil {
		cost = "Cost with energy"
	}
	shown := slices.SortedStableFunc(slices.Values(slices.Concat(front, apart)), choice.compare)
	c := frameOf(y.Measure, chart.Axis{Label: cost + " " + s.period(), Scale: chart.Fitted})
	c.Title += " against cost"
	out.draw(s.withChoices(c, front, apart))
	g := table.New("", "Fleet", cost, y.Name, "Meets")
	for _, c := range shown {
		row := g.Add(c.Name, format.Money.Estimate(c.cost), y.Unit.Estimate(c.response), format.YesNo(c.MeetsObjectives))
		row.Mark = s.tables.MarkOf(c.Name)
	}
	out.list(g)
	return out
}

func (s *subject) withChoices(c chart.Chart, front, apart []choice) chart.Chart {
	const tenMinutes = 600
	length := 1.0
	if quickest := front[len(front)-1].response.Mean; quickest >= tenMinutes {
		c.Y.Label, length = clock(quickest)
	}
	if c.Limit != nil {
		c.Limit.Y /= length
	}
	c.Series = []chart.Series{{Name: "Not beaten on both", Form: chart.JoinedMarks}, {Name: "Not among them", Style: 1}}
	for i, choices := range [][]choice{front, apart} {
		series := &c.Series[i]
		for _, x := range choices {
			series.Points = plot(format.Plain, series.Points, x.cost.Mean, table.Scaled(*x.response, 1/length))
			if s.isChosen(x.Name) {
				c.Ring = new(series.Points[len(series.Points)-1])
			}
		}
	}
	return fitTimes(c)
}
