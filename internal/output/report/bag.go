package report

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/notes"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// mostMarks keeps a plot of a large sample readable.
const mostMarks = 200

func (s *subject) singleBag() bool { return slo.IsSingleBag(s.Scenarios) }

// timeAgainstCost shows what a shorter time costs.
func (s *subject) timeAgainstCost() section {
	if !s.singleBag() {
		return section{}
	}
	families, others := drawable(s.families(), "kinds of fleet; the table lists them all")
	name, u, expense := s.tables.Expense()
	out := section{Title: "Time against cost", Lead: "Each mark is a size of fleet, and the larger ones lie further left. " +
		"A larger fleet ends the bag sooner, but more of it stands idle while the last tasks run." + others}
	longest := 0.0
	for _, c := range s.Scenarios {
		longest = max(longest, orNone(c.MeanResponseSeconds).Mean)
	}
	clockName, length := clock(longest)
	c := chart.Chart{Title: name + " against the time for the bag", X: chart.Axis{Label: clockName}, Y: chart.Axis{Label: name}}
	for i, f := range families {
		series := chart.Series{Name: cmp.Or(f.name, "Expected"), Form: chart.JoinedMarks, Style: i}
		for _, x := range f.scenarios {
			if x.MeanResponseSeconds == nil {
				continue
			}
			series.Points = plot(u, series.Points, x.MeanResponseSeconds.Mean/length, expense(x))
			if s.isChosen(x.Name) {
				c.Ring = &series.Points[len(series.Points)-1]
			}
		}
		c.Series = append(c.Series, series)
	}
	out.draw(c)
	out.draw(s.sizeChart(s.tables.Measures()[0], families))
	out.list(s.tables.Fleets())
	return out
}

func timeBySize(times []v1alpha1.TaskTime) chart.Chart {
	c := chart.Chart{
		Title: "Task time against size", Series: make([]chart.Series, 1), X: chart.Axis{Label: "the size of the task's items"}, Y: chart.Axis{Label: "seconds"},
	}
	for _, t := range spread(times, mostMarks) {
		c.Series[0].Points = append(c.Series[0].Points, chart.At(t.Size, float64(t.Seconds)))
	}
	slices.SortStableFunc(c.Series[0].Points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	return c
}

// taskTimes shows the tasks that were measured, and those that were simulated.
func (s *subject) taskTimes() section {
	out := section{Title: "The tasks' times"}
	if measured, ok := profile.Summarize(s.tasks); ok && len(measured.Times) > 1 {
		out.Lead = fmt.Sprintf("Each mark is a task that had a worker%s to itself. A task kept %s cores busy", s.ofShape(), format.Plain.Of(measured.Cores))
		if measured.PeakMiB > 0 {
			out.Lead += fmt.Sprintf(", and used up to %s MiB of memory", format.Count.Of(measured.PeakMiB))
		}
		out.Lead += "."
		c := chart.Chart{
			Title: "Task time across the bag", Series: make([]chart.Series, 1),
			X: chart.Axis{Label: "the task's first item", Whole: true}, Y: chart.Axis{Label: "seconds"},
		}
		if s.tasks.Items == 0 {
			c.X.Label = "slice"
		}
		for _, t := range spread(measured.Times, mostMarks) {
			c.Series[0].Points = append(c.Series[0].Points, chart.At(float64(t.FirstItem), float64(t.Seconds)))
		}
		out.draw(c)
		if s.tasks.Sizes != "" {
			out.draw(timeBySize(measured.Times))
		}
	}
	featured := s.Scenarios[:min(len(s.Scenarios), 1)]
	if s.chosen != nil {
		featured = []v1alpha1.Scenario{*s.chosen}
	}
	for _, c := range featured {
		if t := c.TaskSeconds; t != nil {
			g := table.New("The simulated tasks of one round on "+c.Name+", each with a VM to itself", "", "Value")
			g.Add("Tasks", format.Whole(t.Count))
			g.Add("Mean", format.Seconds.Of(t.MeanSeconds))
			g.Add("Median", format.Seconds.Of(t.P50Seconds))
			g.Add("p95", format.Seconds.Of(t.P95Seconds))
			g.Add("Longest", format.Seconds.Of(t.MaxSeconds))
			out.list(g)
		}
	}
	bags := table.New("The whole bag, estimated from the sample", "Profile", "Items", "Sampled", "Work", "90% interval", "Start-up of a task")
	for _, bag := range s.Bags {
		bags.Add(cmp.Or(string(bag.VMType), "As measured"), format.Whole(bag.Items), format.Whole(bag.SampledItems), format.Seconds.Of(bag.WorkSeconds),
			format.Seconds.Range(bag.LowWorkSeconds, bag.HighWorkSeconds), format.Seconds.Of(bag.StartupSeconds))
	}
	out.list(bags)
	return out
}

func (s *subject) ofShape() string {
	if s.shape == "" {
		return ""
	}
	return " of the shape " + string(s.shape)
}

// sample says how much of the bag the answer rests on.
func (s *subject) sample() finding {
	// wideWork is the uncertainty about the bag's work that calls for caution.
	const wideWork = 0.25
	for _, bag := range s.Bags {
		if bag.WorkSeconds == 0 || s.chosen != nil && s.chosen.VMType != "" && bag.VMType != "" && bag.VMType != s.chosen.VMType {
			continue
		}
		if bag.SampledItems >= bag.Items {
			return finding{"Sample", good, "Every item of the bag was measured."}
		}
		uncertainty := bag.HighWorkSeconds/bag.WorkSeconds - 1
		f := finding{"Sample", note, fmt.Sprintf("%s of the bag's %s items were measured, so its work may be up to %s more than expected.",
			format.Whole(bag.SampledItems), format.Whole(bag.Items), format.Share.Of(uncertainty))}
		if s.chosen != nil && s.chosen.Chance != nil {
			f.Text += " The chance allows for that, but not for a few items that are far slower than any in the sample."
		} else if s.chosen != nil {
			f.Text += " The fleet allows for that. The estimate cannot allow for a few very slow items that the sample missed."
		}
		f.Text += format.SizeLaw(bag.SizeExponent)
		if measuring := notes.Measuring(kinds.StatusOf(s.object)); measuring != "" {
			f.Text += " " + measuring
		}
		if uncertainty > wideWork {
			f.Grade, f.Text = caution, f.Text+" Raise sweep.sampleItems, or set sweep.sampleError."
		}
		return f
	}
	return finding{}
}
