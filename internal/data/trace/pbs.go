package trace

import (
	"bytes"
	"errors"

	"emusim.io/emusim/api/v1alpha1"
)

// pbsFormat is the accounting log of OpenPBS, PBS Professional and Torque.
var pbsFormat = &format{
	name: v1alpha1.TraceFormatPBS, title: "a PBS accounting log",
	headings: [roles][]string{arrival: {"qtime"}, tasks: {"cpus"}, runtime: {"runtime"}, requestedTime: {"Resource_List.walltime"}},
	prepare:  preparePBS, jobMemory: true, eligible: "etime",
}

func preparePBS(p *parser) error {
	record, recordErr := p.rows.Column("record")
	id, idErr := p.rows.Column("id")
	started, startErr := p.rows.Column("start")
	ran, ranErr := p.rows.Column("runtime")
	followRun, endErr := p.reruns("end")
	p.needsRuntime, p.tasksAreCPUs = true, !p.maps(tasks)
	p.screenFirst, p.screen = true, func() (verdict, error) {
		// PBS Professional also writes a small e, for the last phase of a job that gave up nodes.
		switch kind := string(p.rows.Cell(record)); {
		case kind == "R" && (p.rows.Blank(started) || p.rows.Blank(ran)):
			p.note("some runs that were cut short and queued again (R records) have no times, so their work is left out")
			return partialRun, nil
		case kind != "E" && kind != "R", bytes.Contains(p.rows.Cell(id), []byte("[]")): // a whole array, whose parts have their own records
			return otherRecord, nil
		case p.rows.Is(started, "0", "-1", "-1.0"):
			return neverStarted, nil
		case p.rows.Blank(p.fields[tasks].column):
			p.note("some jobs name neither ncpus nor exec_host, so they have the source's number of tasks, or 1 by default")
		}
		return used, followRun(string(p.rows.Cell(id)), p.rows.Is(record, "R"))
	}
	return errors.Join(recordErr, idErr, startErr, ranErr, endErr)
}
