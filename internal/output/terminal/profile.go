package terminal

import (
	"fmt"

	"emusim.io/emusim/api/v1alpha1"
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
	text := fmt.Sprintf("Cut into %d slices, a request had tasks of", len(s.Times))
	if s.Times[0].Purpose == v1alpha1.PurposeSample {
		text = fmt.Sprintf("Sampled %d of %d items, in tasks of", s.Items, tasks.Items)
	}
	text += fmt.Sprintf(" %s to %s s, with a median of %s s. A task kept %.2f cores busy", number(s.Shortest), number(s.Longest), number(s.Median), s.Cores)
	if s.PeakMiB > 0 {
		text += fmt.Sprintf(", and held up to %.0f MiB", s.PeakMiB)
	}
	p.paragraph(text + ".")
}

func (p *page) bags(bags []v1alpha1.BagEstimate) {
	for _, bag := range bags {
		where := ""
		if bag.VMType != "" {
			where = " on " + string(bag.VMType)
		}
		p.paragraph(fmt.Sprintf("The bag's %d items are %s s of work%s (90%% interval %s to %s s). Each task adds %s s of start-up.",
			bag.Items, number(bag.WorkSeconds), where, number(bag.LowWorkSeconds), number(bag.HighWorkSeconds), number(bag.StartupSeconds)))
	}
}
