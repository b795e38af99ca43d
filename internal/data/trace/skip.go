package trace

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// verdict is what becomes of a row: it is used, or skipped for a reason.
type verdict uint8

const (
	used verdict = iota
	comment
	repeatedHeader
	total
	filteredOut
	jobStep
	partialRun
	unfinished
	neverStarted
	noArrival
	noRuntime
	endsBeforeStart
	noTasks
	outsideWindow
	otherRecord
	repeatedRow
	verdicts
)

// reasons appear in results, so they never change.
var reasons = [verdicts]string{
	comment:         "Comment",
	repeatedHeader:  "RepeatedHeader",
	total:           "Total",
	filteredOut:     "FilteredOut",
	jobStep:         "JobStep",
	partialRun:      "PartialRun",
	unfinished:      "Unfinished",
	neverStarted:    "NeverStarted",
	noArrival:       "NoArrival",
	noRuntime:       "NoRuntime",
	endsBeforeStart: "EndsBeforeStart",
	noTasks:         "NoTasks",
	outsideWindow:   "OutsideWindow",
	otherRecord:     "OtherRecord",
	repeatedRow:     "RepeatedRow",
}

// mayBeTask reports whether a row that was skipped for this reason may be work that a bag now lacks.
func (v verdict) mayBeTask() bool {
	switch v {
	case filteredOut, unfinished, neverStarted, noArrival, noRuntime, endsBeforeStart:
		return true
	}
	return false
}

// skips counts the skipped rows for each reason.
type skips [verdicts]delimited.Tally

func (s *skips) mayHoldTasks() bool {
	for why, tally := range s {
		if tally.Count > 0 && verdict(why).mayBeTask() {
			return true
		}
	}
	return false
}

func (s *skips) list() []v1alpha1.SkippedRows {
	var list []v1alpha1.SkippedRows
	for why, tally := range s {
		if tally.Count > 0 {
			list = append(list, v1alpha1.SkippedRows{Reason: reasons[why], Rows: int64(tally.Count), FirstLine: int64(tally.FirstLine)})
		}
	}
	return list
}
