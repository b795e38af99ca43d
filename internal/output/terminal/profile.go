package terminal

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

func (p *page) profiles(status v1alpha1.ExperimentStatus) {
	if len(status.Shapes) == 0 {
		p.profile("Profile", status.Samples, status.Tasks)
	}
	for _, shape := range status.Shapes {
		p.profile("Profile of shape "+string(shape.Name), shape.Samples, shape.Tasks)
	}
}

func (p *page) profile(title string, samples []v1alpha1.Sample, tasks *v1alpha1.TaskProfile) {
	sampled := profile.IsSampled(tasks)
	if sampled {
		title += ": the time of the same tasks under more load"
	}
	p.table(table.Profile(samples, sampled).Titled(title + " (± is the 95% interval)"))
	p.tasks(tasks)
}

func (p *page) tasks(tasks *v1alpha1.TaskProfile) {
	s, ok := profile.Summarize(tasks)
	if !ok {
		return
	}
	words := "A request was cut into " + text.Several(len(s.Times), "slice") + "."
	if s.Times[0].Purpose != v1alpha1.PurposeSlice {
		words = fmt.Sprintf("Sampled %d of %d items.", s.Items, tasks.Items)
	}
	words += fmt.Sprintf(" Tasks took from %s to %s, with a median of %s. A task kept %.2f cores busy", text.Span(s.Shortest), text.Span(s.Longest), text.Span(s.Median), s.Cores)
	if s.PeakMiB > 0 {
		words += fmt.Sprintf(", and used up to %.0f MiB of memory", s.PeakMiB)
	}
	p.paragraph(words + ".")
}

func (p *page) bags(bags []v1alpha1.BagEstimate) {
	for _, bag := range bags {
		where := ""
		if bag.VMType != "" {
			where = " on " + string(bag.VMType)
		}
		p.paragraph(fmt.Sprintf("The bag's %d items are %s of work%s%s. Each task adds %s of start-up.%s",
			bag.Items, text.Span(bag.WorkSeconds), where, text.Interval(text.Span(bag.LowWorkSeconds), text.Span(bag.HighWorkSeconds)), text.Span(bag.StartupSeconds),
			format.SizeLaw(bag.SizeExponent)))
	}
}
