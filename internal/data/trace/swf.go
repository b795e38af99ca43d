package trace

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

var swfHeadings = []string{
	"job", "submit", "wait", "runtime", "processors", "cpuTime", "memory", "requestedProcessors", "requestedTime",
	"requestedMemory", "status", "user", "group", "executable", "queue", "partition", "precedingJob", "thinkTime",
}

var swfFormat = &format{
	name: v1alpha1.TraceFormatSWF, title: "the Standard Workload Format",
	headings: [roles][]string{arrival: {"submit"}, tasks: {"processors"}, runtime: {"runtime"}, requestedTime: {"requestedTime"}},
	prepare:  prepareSWF,
}

func findSWF(file *delimited.File) (delimited.Layout, bool) {
	isRow := func(cells []string) bool {
		return !slices.ContainsFunc(cells[:len(swfHeadings)], func(cell string) bool { return !isNumeric(cell) })
	}
	// Sites add fields of their own, which may hold commas.
	if layout, ok := file.FindOpenRows(swfHeadings, ';', isRow); ok {
		return layout, true
	}
	return file.FindRows(swfHeadings, ';', isRow)
}

func prepareSWF(p *parser) error {
	status, err := p.rows.Column("status")
	if err != nil {
		return err
	}
	if !p.maps(tasks) {
		p.tasksAreCPUs = true
		if p.spareTasks, err = p.rows.Column("requestedProcessors"); err != nil {
			return err
		}
	}
	parts, err := newSWFParts(p)
	p.screen = func() (verdict, error) {
		code, _, err := p.rows.Int(status)
		const firstPartial, lastPartial, cancelled = 2, 4, 5
		switch {
		case err != nil:
			return used, err
		case code >= firstPartial && code <= lastPartial:
			return parts.part(p, code != firstPartial)
		case code == cancelled && p.rows.Is(p.fields[tasks].column, "-1", "0") && p.rows.Is(p.fields[runtime].column, "-1", "0"):
			return neverStarted, nil
		}
		return parts.whole(p), nil
	}
	return err
}
