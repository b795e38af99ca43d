package terminal

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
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
	alone, _ := profile.Find(samples, 1, 1)
	sampled, header := profile.IsSampled(tasks), []string{"PARALLELISM", "CONCURRENCY", "SECONDS", "SLOWDOWN", "OF WHICH TRANSFER", "REPETITIONS"}
	if sampled {
		title, header[0], header[1], header[4] = title+": the time of the same tasks under more load", "BUSY WORKERS", "TASKS ON EACH", "TRANSFER s"
	}
	var rows [][]string
	for _, s := range samples {
		mean, slowdown := v1alpha1.Estimate{Mean: float64(s.MeanSeconds), CI95: new(float64(s.CI95Seconds))}, ""
		if sampled && alone.MeanSeconds > 0 {
			slowdown = fmt.Sprintf("x%.2f", s.MeanSeconds/alone.MeanSeconds)
		}
		rows = append(rows, []string{
			fmt.Sprint(s.Parallelism), fmt.Sprint(s.Concurrency), withCI(&mean, 1), slowdown, number(float64(s.TransferSeconds)), fmt.Sprint(s.Repetitions),
		})
	}
	p.table(title+" (± is the 95% interval)", header, rows)
	p.tasks(tasks)
}

func (p *page) tasks(tasks *v1alpha1.TaskProfile) {
	s, ok := profile.Summarize(tasks)
	if !ok {
		return
	}
	words := fmt.Sprintf("Cut into %d slices, a request had tasks of", len(s.Times))
	if s.Times[0].Purpose != v1alpha1.PurposeSlice {
		words = fmt.Sprintf("Sampled %d of %d items, in tasks of", s.Items, tasks.Items)
	}
	words += fmt.Sprintf(" %s to %s, with a median of %s. A task kept %.2f cores busy", text.Span(s.Shortest), text.Span(s.Longest), text.Span(s.Median), s.Cores)
	if s.PeakMiB > 0 {
		words += fmt.Sprintf(", and held up to %.0f MiB", s.PeakMiB)
	}
	p.paragraph(words + ".")
}

func (p *page) bags(bags []v1alpha1.BagEstimate) {
	for _, bag := range bags {
		where := ""
		if bag.VMType != "" {
			where = " on " + string(bag.VMType)
		}
		p.paragraph(fmt.Sprintf("The bag's %d items are %s of work%s (90%% interval %s to %s). Each task adds %s of start-up.",
			bag.Items, text.Span(bag.WorkSeconds), where, text.Span(bag.LowWorkSeconds), text.Span(bag.HighWorkSeconds), text.Span(bag.StartupSeconds)))
	}
}
