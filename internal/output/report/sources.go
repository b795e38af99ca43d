package report

import "emusim.io/emusim/internal/output/report/chart"

func (s *subject) sources() section {
	out := section{Title: "Service by source"}
	out.list(s.tables.Sources())
	return out
}

func (s *subject) periods() section {
	out := section{Title: "How the days or weeks differ", Lead: "Each part of the trace was simulated by itself. The VMs that a part needs would be enough if every part were like it."}
	if len(s.Periods) == 0 {
		return out
	}
	name, length := clock(s.Periods[len(s.Periods)-1].StartSeconds)
	c := chart.Chart{Title: "VMs needed", X: chart.Axis{Label: name + " from the start"}, Y: chart.Axis{Label: "VMs", Whole: true}, Series: make([]chart.Series, 1)}
	if s.chosen != nil {
		c.Limit = &chart.Limit{Name: "Recommended", Y: float64(s.chosen.VMs)}
	}
	for _, period := range s.Periods {
		if period.VMsNeeded > 0 {
			c.Series[0].Points = append(c.Series[0].Points, chart.At(period.StartSeconds/length, float64(period.VMsNeeded)))
		}
	}
	out.draw(c)
	out.list(s.tables.Periods())
	return out
}
