package trace

import (
	"errors"
	"regexp"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// nextflowFormat leaves the column duration alone, since it counts the wait too.
var nextflowFormat = &format{
	name: v1alpha1.TraceFormatCSV, title: "Nextflow's trace",
	headings: [roles][]string{arrival: {"submit"}, tasks: {"cpus"}, runtime: {"realtime"}, start: {"start"}, end: {"complete"}},
	prepare:  prepareNextflow, jobMemory: true, memoryUnit: "B", number: "task_id",
}

var plainAndPositive = regexp.MustCompile(`^[\d.]*[1-9][\d.]*$`)

func prepareNextflow(p *parser) error {
	mapped := mappedHeadings(p.spec.Columns)
	if !p.has(runtime) && (!p.has(end) || !p.has(start) && mapped[end] == "") && p.spec.Columns == nil {
		return p.file.Errorf(p.layout, "found no column realtime, nor start and complete; add realtime to Nextflow's trace.fields, since duration counts the wait too")
	}
	if p.tasksAreCPUs = mapped[tasks] == ""; !p.has(tasks) && !p.has(cores) && !p.oneBag {
		p.note("the trace has no column cpus, so each task takes one slot; add cpus to Nextflow's trace.fields")
	}
	if f := p.fields[runtime]; p.has(runtime) && delimited.Matches(p.rows.Heading(f.column), "duration") {
		p.note("Nextflow's duration counts a task's wait too; realtime is the time that it ran")
	} else if p.has(runtime) && f.unitName == "" && slices.ContainsFunc(p.file.FirstCells(p.layout, p.rows.Heading(f.column), 100), plainAndPositive.MatchString) {
		p.note("plain numbers in %.60q are taken as seconds, though Nextflow's are in ms; set units.duration to confirm or change that", p.rows.Heading(f.column))
	}
	p.noteRecordedPace("Nextflow submits a task when those before it are done")
	status, statusErr := p.rows.Column("status")
	isRepeat, repeatErr := p.repeatedTasks()
	p.needsRuntime, p.screen = p.has(runtime), func() (verdict, error) {
		switch {
		case p.rows.Is(status, "NEW", "SUBMITTED", "RUNNING"):
			return unfinished, nil
		case isRepeat():
			return repeatedRow, nil
		case p.rows.Is(status, "CACHED") && !p.oneBag:
			p.note("CACHED tasks have the times of the earlier run that did them; set a filter on status to leave them out")
		}
		return used, nil
	}
	return errors.Join(statusErr, repeatErr, p.includeStaging())
}

// repeatedTasks returns a test for a task that a resumed run lists again.
func (p *parser) repeatedTasks() (func() bool, error) {
	id, idErr := p.rows.Column("task_id")
	hash, hashErr := p.rows.Column("hash")
	p.rows.HoldsNames(hash)
	seen := map[[2]string]bool{}
	return func() bool {
		if p.rows.Blank(id) || p.rows.Blank(hash) {
			return false
		}
		key := [2]string{string(p.rows.Cell(id)), string(p.rows.Cell(hash))}
		isRepeat := seen[key]
		seen[key] = true
		return isRepeat
	}, errors.Join(idErr, hashErr)
}

// includeStaging counts the copying of a task's files, which holds its VM and is not part of realtime.
// Nextflow notes a start only when it next polls, so realtime may still be the longer.
func (p *parser) includeStaging() error {
	if !p.has(runtime) || p.maps(runtime) || !p.layout.Has("start") || !p.layout.Has("complete") {
		return nil
	}
	started, startErr := p.rows.Column("start")
	completed, completeErr := p.rows.Column("complete")
	unit := p.instantUnit()
	if p.inMilliseconds {
		unit = time.Millisecond
	}
	p.runtimeRule, p.correctRuntime = ", or from start to complete if longer", func(seconds float64) (float64, error) {
		if p.rows.Is(started, "0") {
			return seconds, nil
		}
		held, _, err := p.between(started, completed, unit)
		return max(seconds, held), err
	}
	return errors.Join(startErr, completeErr)
}

// isNextflow reports whether a table has a choice of fields that only Nextflow writes.
func isNextflow(layout delimited.Layout) bool {
	return layout.Has("realtime") && layout.Has("task_id", "hash", "native_id", "process", "submit", "%cpu", "peak_rss") ||
		layout.Has("task_id") && layout.Has("hash", "native_id") && layout.Has("submit", "duration")
}

var (
	milliseconds1973 = regexp.MustCompile(`^\d{12,13}$`)
	wholeNumber      = regexp.MustCompile(`^\d+$`)
)

// isRawNextflow reports whether the trace was written with trace.raw, which gives all times as whole milliseconds.
func isRawNextflow(file *delimited.File, layout delimited.Layout) bool {
	for _, heading := range []string{"submit", "start", "complete"} {
		if cells := slices.DeleteFunc(file.FirstCells(layout, heading, 100), func(cell string) bool { return cell == "0" }); len(cells) > 0 {
			return milliseconds1973.MatchString(cells[0])
		}
	}
	cells := slices.Concat(file.FirstCells(layout, "realtime", 100), file.FirstCells(layout, "duration", 100))
	return cells != nil && !slices.ContainsFunc(cells, func(cell string) bool { return !wholeNumber.MatchString(cell) })
}
