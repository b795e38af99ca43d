package terminal

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

func (p *page) load(load *v1alpha1.LoadResult) {
	if load == nil || load.MeanResponseSeconds == nil || load.P95ResponseSeconds == nil || load.Utilization == nil {
		return
	}
	mean, busy := format.Seconds.Of(float64(*load.MeanResponseSeconds)), 100**load.Utilization
	if load.Submitted == 1 {
		p.paragraph(fmt.Sprintf("Live run: the bag took %s, with the workers %.0f%% busy.", mean, busy))
		return
	}
	p.paragraph(fmt.Sprintf("Live load: %d of %d requests served, mean response %s, p95 %s, workers %.0f%% busy.",
		load.Completed, load.Submitted, mean, format.Seconds.Of(float64(*load.P95ResponseSeconds)), busy))
}

func (p *page) validation(validation *v1alpha1.ValidationResult) {
	if validation == nil {
		return
	}
	t := table.New("", "Check", "Worst at", "Measured", "Predicted", "Error")
	for _, check := range validation.Checks {
		for i, c := range check.Comparisons {
			at := c.Figure
			if c.Parallelism > 0 && i > 0 {
				break
			} else if c.Parallelism > 0 {
				at = fmt.Sprintf("parallelism %d, concurrency %d", c.Parallelism, c.Concurrency)
			}
			miss := fmt.Sprintf("%.1f%%", 100*c.Error)
			if check.Name == v1alpha1.CheckRange {
				miss += " outside the plausible range"
			}
			t.Add(string(check.Name), at, format.Plain.Of(c.Measured), format.Plain.Of(c.Predicted), miss)
		}
	}
	verdict := "failed"
	if validation.Passed {
		verdict = "passed"
	}
	if validation.Rounds > 1 {
		verdict += fmt.Sprintf(" after %d rounds of measuring", validation.Rounds)
	}
	p.table(t.Titled(fmt.Sprintf("Validation %s (limit %s)", verdict, text.Percent(validation.MaxError, 3))))
}
