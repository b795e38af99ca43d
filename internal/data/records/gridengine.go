package records

import (
	"bytes"
	"regexp"
	"slices"
)

var gridEngineStart = regexp.MustCompile(comments + `([^:\n]*:){5}\d+:[^:\n]*:-?\d+(:\d+){3}(:[^:\n]*){29}`)

// gridEngineFields have the names of the manual page accounting(5).
var gridEngineFields = placed(map[int]string{
	1: "qname", 2: "hostname", 3: "group", 4: "owner", 5: "job_name", 6: "job_number", 7: "account", 8: "priority",
	9: "submission_time", 10: "start_time", 11: "end_time", 12: "failed", 13: "exit_status", 14: "ru_wallclock",
	32: "project", 33: "department", 34: "granted_pe", 35: "slots", 36: "task_number",
})

const gridEngineCategory = 40

var (
	gridEngineTask = []byte("pe_taskid")
	// afterCategory matches iow, pe_taskid and maxvmem. The category before them may hold colons of its own.
	afterCategory = regexp.MustCompile(`:-?[\d.]+:(NONE|\d+\.[^:]*[^\d:][^:]*):-?[\d.]+(:|$)`)
)

func readGridEngine(s *lineSource, line []byte, visit visitor) error {
	s.cells = slices.AppendSeq(s.cells[:0], bytes.SplitSeq(line, []byte{':'}))
	if len(s.cells) < gridEngineCategory {
		return s.expected("at least 40 fields between colons, as in Grid Engine's accounting", line)
	}
	gridEngineFields.visit(s.cells, visit)
	var task []byte
	if rest := s.cells[gridEngineCategory:]; len(rest) < 2 || string(rest[1]) != "NONE" {
		if match := afterCategory.FindSubmatch(bytes.Join(s.cells[gridEngineCategory-1:], []byte{':'})); match != nil {
			task = match[1]
		}
	}
	visit(gridEngineTask, task)
	return nil
}
