package trace

import (
	"regexp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// nextflowFormat leaves the column duration alone, since it counts the wait too.
var nextflowFormat = &format{
	name: v1alpha1.TraceFormatCSV, title: "Nextflow's trace",
	headings: [roles][]string{arrival: {"submit"}, tasks: {"cpus"}, runtime: {"realtime"}, start: {"start"}, end: {"complete"}},
	prepare:  prepareNextflow, jobMemory: true,
}

var plainAndPositive = regexp.MustCompile(`^[\d.]*[1-9][\d.]*$`)

func prepareNextflow(p *parser) error {
	mapped := mappedHeadings(p.spec.Columns)
	if !p.has(runtime) && (!p.has(end) || !p.has(start) && mapped[end] == "") && p.spec.Columns == nil {
		return p.file.Errorf(p.layout, "found no column realtime, nor start and complete; add realtime to Nextflow's trace.fields, since duration counts the wait too")
	}
	if p.tasksAreCPUs = mapped[tasks] == ""; !p.has(tasks) && !p.has(cores) {
		p.note("the trace has no column cpus, so each task takes one slot; add cpus to Nextflow's trace.fields")
	}
	if f := p.fields[runtime]; p.has(runtime) && delimited.Matches(p.rows.Heading(f.column), "duration") {
		p.note("Nextflow's duration counts a task's wait too; realtime is the time that it ran")
	} else if p.has(runtime) && f.unitName == "" && slices.ContainsFunc(p.file.FirstCells(p.layout, p.rows.Heading(f.column), 100), plainAndPositive.MatchString) {
		p.note("plain numbers in %.60q are taken as seconds, though Nextflow's are in ms; set units.duration to confirm or change that", p.rows.Heading(f.column))
	}
	if mapped[arrival] == "" {
		p.note("Nextflow submits a task when those before it are done, so these arrivals follow the speed of the recorded run; to size one process as a bag, name the file under taskTimes")
	}
	status, err := p.rows.Column("status")
	p.needsRuntime, p.screen = p.has(runtime), func() (verdict, error) {
		if p.rows.Is(status, "CACHED") {
			p.note("CACHED tasks have the times of the earlier run that did them; set a filter on status to leave them out")
		} else if p.rows.Is(status, "NEW", "SUBMITTED", "RUNNING") {
			return unfinished, nil
		}
		return used, nil
	}
	return err
}
