package table

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
)

// The names of the measures that are singled out.
const (
	DeadlinesMet = "Deadlines met"
	MeanResponse = "Mean response"
	TailResponse = "p95 response"
)

// Measure is a figure of service, and the objective that limits it.
type Measure struct {
	// Heading is Name in short, for a column.
	Name, Heading string
	Unit          format.Unit
	Of            func(v1alpha1.Service) *v1alpha1.Estimate
	// Limit is nil without an objective.
	Limit *float64
}

// Objective puts the limit in words.
func (m Measure) Objective() string {
	if m.Unit == format.Share {
		return "at least " + m.Unit.Exactly(*m.Limit)
	}
	return "at most " + m.Unit.Exactly(*m.Limit)
}

// Measures are columns of a table.
type Measures []Measure

// MeasuresUnder returns those that have an objective, and those that any reader asks for. For a single bag the first is its time.
func MeasuresUnder(o v1alpha1.Objectives, singleBag bool) Measures {
	within := func(d v1alpha1.Duration) *float64 {
		if d == "" {
			return nil
		}
		return new(d.Value().Seconds())
	}
	type service = v1alpha1.Service
	served := Measure{"Requests served", "Served", format.Share, func(x service) *v1alpha1.Estimate { return x.AcceptanceRatio }, o.MinAcceptanceRatio}
	onTime := Measure{DeadlinesMet, "On time", format.Share, func(x service) *v1alpha1.Estimate { return x.DeadlineRatio }, o.MinDeadlineRatio}
	mean := Measure{MeanResponse, MeanResponse, format.Seconds, func(x service) *v1alpha1.Estimate { return x.MeanResponseSeconds }, within(o.MaxMeanResponse)}
	p95 := Measure{TailResponse, TailResponse, format.Seconds, func(x service) *v1alpha1.Estimate { return x.P95ResponseSeconds }, within(o.MaxP95Response)}
	p99 := Measure{"p99 response", "p99 response", format.Seconds, func(x service) *v1alpha1.Estimate { return x.P99ResponseSeconds }, within(o.MaxP99Response)}

	shown := Measures{served, onTime, mean}
	if singleBag {
		mean.Name, mean.Heading = "Time for the bag", "Time"
		shown = Measures{mean, served, onTime}
	}
	if !singleBag || p95.Limit != nil {
		shown = append(shown, p95)
	}
	if p99.Limit != nil {
		shown = append(shown, p99)
	}
	return shown
}

func (all Measures) headings() (names []string) {
	for _, m := range all {
		names = append(names, m.Heading)
	}
	return names
}

func (all Measures) cells(service v1alpha1.Service) (cells []string) {
	for _, m := range all {
		cells = append(cells, m.Unit.Estimate(m.Of(service)))
	}
	return cells
}
