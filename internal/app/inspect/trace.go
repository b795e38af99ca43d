package inspect

import (
	"fmt"
	"io/fs"
	"math"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/trace"
)

// totals sums up a trace's requests. A row without tasks counts as one.
type totals struct {
	work              float64
	narrowest, widest int32
	shortest, longest float64
}

// add returns the task seconds of a request.
func (t *totals) add(r *trace.Request) (seconds float64) {
	tasks := max(r.Tasks, 1)
	t.narrowest, t.widest = min(t.narrowest, tasks), max(t.widest, tasks)
	switch {
	case r.TaskSeconds != nil:
		seconds, t.shortest = floats.Sum(r.TaskSeconds), min(t.shortest, floats.Min(r.TaskSeconds))
	case r.Runtime >= 0:
		seconds, t.shortest = float64(tasks)*r.Runtime, min(t.shortest, r.Runtime)
	}
	t.work, t.longest = t.work+seconds, max(t.longest, r.Runtime)
	return seconds
}

func readTrace(files fs.FS, spec v1alpha1.Trace, options trace.Options) (result, error) {
	t, err := trace.LoadWith(files, spec, options)
	if err != nil {
		return result{}, err
	}
	summary, sums := t.Summary(), totals{narrowest: math.MaxInt32, shortest: math.Inf(1)}
	var hours hours
	if spec.TimeScale == nil {
		hours.start = t.Outline().Start
	}
	timed := summary.WithoutRuntime < summary.Requests
	err = t.Each(func(request *trace.Request) {
		if seconds := sums.add(request); timed {
			hours.add(request.Arrival, seconds)
		} else {
			hours.add(request.Arrival, 1)
		}
	})

	r := newReading(spec.Path, "a trace", t.Notes())
	r.evenlySpaced = t.MayBeSeries()
	r.Add("Format", "%s", t.Title())
	r.Add("Columns", "%s", summary.Columns)
	r.Add("Units", "%s", t.Units())
	r.Add("Requests", "%d%s%s", summary.Requests, ifAny(summary.RowsInBags, ", with %d rows joined into bags"), ifAny(summary.Reordered, ", with %d out of order and sorted by arrival"))
	for _, skipped := range summary.Skipped {
		r.Add("Skipped", "%d as %s, from line %d", skipped.Rows, skipped.Reason, skipped.FirstLine)
	}
	r.Add("Span", "%s%s", text.Span(t.Span()), from(hours.start))
	if t.HasTasks() {
		r.Add("Tasks", "%d to %d in a request%s", sums.narrowest, sums.widest, ifAny(summary.WithoutTasks, "; rows without a task count (%d) count as one task here"))
	} else {
		r.Add("Tasks", "not in the file, so each request has the source's number of tasks, or 1 by default")
	}
	busiest := hours.busiest()
	if !timed {
		r.Add("Runtimes", "not in the file, so they must come from the source or a profile")
		r.Add("Busiest hour", "%s: %s", hours.name(busiest), busiest.arrivals())
		return r, err
	}
	r.Add("Runtimes", "%s to %s%s", text.Span(sums.shortest), text.Span(sums.longest), ifAny(summary.WithoutRuntime, "; rows without a runtime (%d) add no work here"))
	r.Add("Total work", "%s", work(sums.work))
	r.Add("Busiest hour", "%s: %s with %s, enough to fill %s slots for an hour",
		hours.name(busiest), busiest.arrivals(), work(busiest.weight), text.Figure(busiest.weight/hour, 3))
	return r, err
}

func ifAny(count int64, format string) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(format, count)
}
