// Package nextflow recognises Nextflow's trace, which serves as a trace and as task times.
package nextflow

import (
	"regexp"
	"slices"

	"emusim.io/emusim/internal/data/delimited"
)

// IsTrace reports whether a table has a choice of fields that only Nextflow writes.
func IsTrace(layout delimited.Layout) bool {
	return layout.Has("realtime") && layout.Has("task_id", "hash", "native_id", "process", "submit", "%cpu", "peak_rss") ||
		layout.Has("task_id") && layout.Has("hash", "native_id") && layout.Has("submit", "duration")
}

var (
	milliseconds1973 = regexp.MustCompile(`^\d{12,13}$`)
	wholeNumber      = regexp.MustCompile(`^\d+$`)
)

// IsRaw reports whether the trace was written with trace.raw, which gives all times as whole milliseconds.
func IsRaw(file *delimited.File, layout delimited.Layout) bool {
	for _, heading := range []string{"submit", "start", "complete"} {
		if cells := slices.DeleteFunc(file.FirstCells(layout, heading, 100), func(cell string) bool { return cell == "0" }); len(cells) > 0 {
			return milliseconds1973.MatchString(cells[0])
		}
	}
	cells := slices.Concat(file.FirstCells(layout, "realtime", 100), file.FirstCells(layout, "duration", 100))
	return cells != nil && !slices.ContainsFunc(cells, func(cell string) bool { return !wholeNumber.MatchString(cell) })
}
