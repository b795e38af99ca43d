package report

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

// objectives sets each limit beside what the recommended fleet achieves, for all requests and then for single sources.
func (s *subject) objectives() section {
	c := s.chosen
	if c == nil {
		return section{}
	}
	out := section{Title: "The objectives"}
	write := format.Unit.Estimate
	if confidence := s.tables.Confidence(); confidence != "" {
		write = format.Unit.Mean // the interval across rounds decides nothing here
		out.Lead = "The chance that all objectives are met together is " + s.tables.Chance(c.Chance) + ", where " + confidence + " is asked for."
	} else if s.Recommendation.Confidence == nil {
		out.Lead = "Each objective is met even at the unfavourable end of the 95% confidence interval (±) of its mean. " +
			"That interval covers only the random variation between simulated rounds."
	}
	t := table.New("", "Objective", "Limit", "Expected", s.unfavourableEnd())
	add := func(measures table.Measures, whose string, expected v1alpha1.Service, slower *v1alpha1.Service) {
		for _, m := range measures {
			if m.Limit != nil {
				t.Add(m.Name+whose, m.Objective(), write(m.Unit, m.Of(expected)), write(m.Unit, m.Of(orNone(slower))))
			}
		}
	}
	add(s.tables.Measures(), "", c.Service, c.IfSlower)
	for _, source := range s.asked.Workload {
		measures := table.MeasuresUnder(orNone(source.Objectives), s.singleBag())
		if i := slices.IndexFunc(c.BySource, func(r v1alpha1.SourceResult) bool { return r.Name == source.Name }); i >= 0 {
			add(measures, " of "+string(source.Name), c.BySource[i].Service, c.BySource[i].IfSlower)
		} else if len(s.asked.Workload) == 1 {
			add(measures, "", c.Service, c.IfSlower)
		}
	}
	out.list(t)
	return out
}

// goal says what a chance is of. A bag has a deadline, which is the tightest limit on its time.
func (s *subject) goal() string {
	const everything = "meeting every objective"
	if !s.singleBag() {
		return everything
	}
	measures := s.tables.Measures()
	for _, source := range s.asked.Workload {
		measures = append(measures, table.MeasuresUnder(orNone(source.Objectives), true)...)
	}
	var deadlines []float64
	for _, m := range measures {
		switch {
		case m.Limit == nil:
		case m.Name == table.DeadlinesMet:
			return everything
		case m.Unit == format.Seconds:
			deadlines = append(deadlines, *m.Limit)
		}
	}
	if len(deadlines) == 0 {
		return everything
	}
	return "being done within " + format.Seconds.Exactly(slices.Min(deadlines))
}
