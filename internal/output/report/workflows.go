package report

import (
	"slices"

	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

func (s *subject) workflows() section {
	var throughput, response []chart.Series
	for _, c := range slices.SortedStableFunc(slices.Values(hosted(s.Scenarios)), byClients) {
		clients := float64(c.Infrastructure.Concurrency)
		for _, w := range c.Infrastructure.Workflows {
			if clients == 0 {
				continue
			}
			name := string(w.Name)
			if !s.withoutVMs() {
				name += " beside " + format.Several(c.VMs, "VM") + " " + string(c.VMType)
			}
			if c.Variant != "" {
				name = string(c.Variant) + ", " + name
			}
			i := slices.IndexFunc(throughput, func(t chart.Series) bool { return t.Name == name })
			if i < 0 {
				i = len(throughput)
				series := chart.Series{Name: name, Form: chart.JoinedMarks, Style: i}
				throughput, response = append(throughput, series), append(response, series)
			}
			throughput[i].Points = plot(format.Plain, throughput[i].Points, clients, &w.ThroughputPerSecond)
			response[i].Points = plot(format.Seconds, response[i].Points, clients, w.MeanResponseSeconds)
		}
	}
	throughput, others := drawable(throughput, "curves; the table lists them all")
	out := section{Title: "Workflows", Lead: "Runs are counted whether a stream, a boot or another workflow began them." + others}
	x := chart.Axis{Label: "clients at once (log scale)", Scale: chart.Log, Whole: true}
	out.draw(chart.Chart{Title: "Throughput", X: x, Y: chart.Axis{Label: "runs each second"}, Series: throughput})
	out.draw(fitTimes(chart.Chart{Title: "Mean response", X: x, Y: chart.Axis{Label: "seconds"}, Series: response[:len(throughput)]}))
	out.list(table.Workflows(hosted(s.Scenarios)))
	return out
}
