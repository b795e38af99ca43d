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

// validations shows each shape's own, and the worst of all if that is another.
func (s *summary) validations() {
	status, shown := s.status, false
	for _, shape := range status.Shapes {
		s.validation("Validation of shape "+string(shape.Name), shape.Validation)
		shown = shown || shape.Validation != nil && status.Validation != nil && shape.Validation.Error == status.Validation.Error
	}
	if !shown {
		s.validation("Validation", status.Validation)
	}
}

func (s *summary) validation(title string, validation *v1alpha1.ValidationResult) {
	if validation == nil {
		return
	}
	t := table.New("", "Check", "Worst at", "Measured", "Predicted", "Error")
	for _, check := range validation.Checks {
		// Replay passes in every sound run, and so is news only when it fails.
		if check.Name == v1alpha1.CheckReplay && check.Error <= validation.MaxError && !s.detailed {
			continue
		}
		for i, c := range check.Comparisons {
			at := c.Figure
			if c.Parallelism > 0 && i > 0 {
				break
			} else if c.Parallelism > 0 {
				at = fmt.Sprintf("parallelism %d, concurrency %d", c.Parallelism, c.Concurrency)
			}
			if check.Name == v1alpha1.CheckHoldOutItems {
				at = "a task of several items"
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
	t.Title = fmt.Sprintf("%s %s (limit %s)", title, verdict, text.Percent(validation.MaxError, 3))
	if len(t.Rows) == 0 {
		s.paragraph(t.Title + ".")
	}
	s.table(t)
}
