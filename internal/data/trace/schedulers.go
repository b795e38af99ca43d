package trace

import (
	"errors"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// gridEngineFormat is Grid Engine's accounting, between colons or as lines of JSON. Each run of a job has a record.
var gridEngineFormat = &format{
	name: v1alpha1.TraceFormatGridEngine, title: "Grid Engine's accounting",
	headings: [roles][]string{arrival: {"submission_time"}, tasks: {"slots"}, start: {"start_time"}, end: {"end_time"}},
	prepare:  prepareGridEngine, sinceEpoch: "end_time",
}

func isGridEngine(layout delimited.Layout) bool {
	return layout.Has("submission_time") && layout.Has("job_number") && layout.Has("slots") && layout.Has("end_time")
}

func prepareGridEngine(p *parser) error {
	part, partErr := p.rows.Column("pe_taskid")
	started, startErr := p.rows.Column("start_time")
	job, jobErr := p.rows.Column("job_number")
	element, elementErr := p.rows.Column("task_number")
	failed, failedErr := p.rows.Column("failed")
	p.rows.HoldsNames(part)
	followRun, rerunErr := p.reruns("end_time")
	p.tasksAreCPUs = !p.maps(tasks)
	p.screen = func() (verdict, error) {
		switch {
		case !p.rows.Blank(part): // it ran in the slots of its parallel job
			return jobStep, nil
		case p.rows.Is(started, "0"):
			return neverStarted, nil
		}
		return used, followRun(string(p.rows.Cell(job))+"."+string(p.rows.Cell(element)), !p.rows.Blank(failed) && !p.rows.Is(failed, "0"))
	}
	return errors.Join(partErr, startErr, jobErr, elementErr, failedErr, rerunErr)
}

// lsfFormat is LSF's lsb.acct.
var lsfFormat = &format{
	name: v1alpha1.TraceFormatLSF, title: "LSF's accounting",
	headings: [roles][]string{arrival: {"submitTime"}, tasks: {"slots"}, start: {"startTime"}, end: {"eventTime"}},
	prepare:  prepareLSF, eligible: "beginTime",
}

func prepareLSF(p *parser) error {
	kind, kindErr := p.rows.Column("eventType")
	started, startErr := p.rows.Column("startTime")
	condition, conditionErr := p.rows.Column("dependCond")
	p.tasksAreCPUs = !p.maps(tasks)
	p.screenFirst, p.screen = true, func() (verdict, error) {
		switch {
		case !p.rows.Is(kind, "JOB_FINISH"):
			return otherRecord, nil
		case p.rows.Is(started, "0"):
			return neverStarted, nil
		case !p.rows.Blank(condition) && !p.maps(arrival) && !p.oneBag:
			p.note("some jobs waited for others (dependCond), and the log does not say until when; they arrive when they were submitted, " +
				"so more may run at once than could")
		}
		return used, nil
	}
	return errors.Join(kindErr, startErr, conditionErr)
}

// condorFormat is HTCondor's history. RemoteWallClockTime adds up all the runs of a job, and counts the time that it was suspended.
var condorFormat = &format{
	name: v1alpha1.TraceFormatHTCondor, title: "HTCondor's history",
	headings: [roles][]string{arrival: {"QDate"}, tasks: {"CpusProvisioned", "RequestCpus"}, runtime: {"RemoteWallClockTime"}},
	prepare:  prepareCondor, jobMemory: true, memoryUnit: "MiB",
}

func isCondor(layout delimited.Layout) bool {
	return layout.Has("QDate") && layout.Has("RemoteWallClockTime")
}

func prepareCondor(p *parser) error {
	status, statusErr := p.rows.Column("JobStatus")
	universe, universeErr := p.rows.Column("JobUniverse")
	wall, wallErr := p.rows.Column("RemoteWallClockTime")
	hosts, hostsErr := p.rows.Column("MaxHosts")
	var spareErr error
	if p.tasksAreCPUs = !p.maps(tasks); p.tasksAreCPUs {
		p.spareTasks, spareErr = p.rows.Column("RequestCpus")
		p.correctTasks = func(each int64) int64 {
			count, _, _ := p.rows.Int(hosts) // an expression counts as one
			return each * min(max(count, 1), MaxTasks)
		}
	}
	p.needsRuntime, p.screen = true, func() (verdict, error) {
		const removed, completed, scheduler, local = "3", "4", "7", "12"
		switch {
		case p.rows.Is(universe, scheduler, local): // such as DAGMan, which runs on the access point
			return otherRecord, nil
		case !p.rows.Blank(status) && !p.rows.Is(status, removed, completed):
			return unfinished, nil
		case !p.rows.Is(status, completed) && p.rows.Is(wall, "0", "0.0"):
			return neverStarted, nil
		}
		return used, nil
	}
	var suspendedErr error
	if p.fields[runtime].column == wall {
		suspendedErr = p.leaveOutSuspension("CumulativeSuspensionTime")
	}
	return errors.Join(statusErr, universeErr, wallErr, hostsErr, spareErr, suspendedErr)
}
