package trace

import (
	"errors"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// noteRecordedPace is for the logs of programs that start a task when there is room for it, or when others are done.
func (p *parser) noteRecordedPace(cause string) {
	if !p.maps(arrival) && !p.oneBag {
		p.note("%s, so these arrivals follow the speed of the recorded run; to size one stage as a bag, name the file under taskTimes", cause)
	}
}

// cromwellFormat is the calls in a workflow's metadata. Each attempt at a shard is one.
var cromwellFormat = &format{
	name: v1alpha1.TraceFormatJSON, title: "Cromwell's metadata",
	headings: [roles][]string{arrival: {"start"}, tasks: {"runtimeAttributes.cpu"}, end: {"end"}},
	prepare:  prepareCromwell, stage: "listName",
}

func prepareCromwell(p *parser) error {
	id, idErr := p.rows.Column("subWorkflowId")
	expanded, expandedErr := p.rows.Column("subWorkflowMetadata.id")
	cached, cachedErr := p.rows.Column("callCaching.hit")
	p.tasksAreCPUs = !p.maps(tasks)
	p.noteRecordedPace("Cromwell starts a call when those before it are done")
	p.screen = func() (verdict, error) {
		switch {
		case !p.rows.Blank(id), !p.rows.Blank(expanded):
			p.note("subworkflows are left out with all their work; give the metadata of each as a further source")
			return otherRecord, nil
		case p.rows.Is(cached, "true"):
			p.note("calls whose results came from the cache are left out, since they ran on no VM")
			return otherRecord, nil
		}
		return used, nil
	}
	return errors.Join(idErr, expandedErr, cachedErr)
}

const sparkLaunch = "Task Info.Launch Time"

// sparkFormat is an event log. Each attempt at a task ends with an event that has both its times.
var sparkFormat = &format{
	name: v1alpha1.TraceFormatJSON, title: "Spark's event log",
	headings:   [roles][]string{arrival: {sparkLaunch}, end: {"Task Info.Finish Time"}},
	sinceEpoch: sparkLaunch, number: "Task Info.Task ID", stage: "Stage ID",
	prepare: prepareSpark,
}

func prepareSpark(p *parser) error {
	event, eventErr := p.rows.Column("Event")
	reason, reasonErr := p.rows.Column("Task End Reason.Reason")
	setting, settingErr := p.rows.Column("Spark Properties.spark.task.cpus")
	p.noteRecordedPace("Spark logs when it launched a task, and not when the task was ready")
	var cpus int64
	p.screenFirst, p.screen = true, func() (_ verdict, err error) {
		switch {
		case p.rows.Is(reason, "Resubmitted"): // it had ended before, and its output was lost
			return repeatedRow, nil
		case p.rows.Is(event, "SparkListenerTaskEnd"):
			return used, nil
		case !p.rows.Blank(setting):
			cpus, _, err = p.rows.Int(setting)
		}
		return otherRecord, err
	}
	if p.tasksAreCPUs = !p.maps(tasks); p.tasksAreCPUs {
		p.correctTasks = func(int64) int64 { return cpus }
	}
	return errors.Join(eventErr, reasonErr, settingErr)
}

func isSpark(layout delimited.Layout) bool { return layout.Has("Event") && layout.Has(sparkLaunch) }

// awsBatchFormat is the output of describe-jobs, or that of list-jobs, which has no attempts.
var awsBatchFormat = &format{
	name: v1alpha1.TraceFormatJSON, title: "AWS Batch's jobs",
	headings:   [roles][]string{arrival: {"createdAt"}, tasks: {"cpus"}, runtime: {"runtime"}},
	sinceEpoch: "createdAt", jobMemory: true, memoryUnit: "MiB",
	prepare: prepareAWSBatch,
}

func prepareAWSBatch(p *parser) error {
	status, statusErr := p.rows.Column("status")
	size, sizeErr := p.rows.Column("arrayProperties.size")
	index, indexErr := p.rows.Column("arrayProperties.index")
	ran, ranErr := p.rows.Column("runtime")
	awaited, awaitedErr := p.rows.Column("dependsOn.0.jobId")
	p.tasksAreCPUs = !p.maps(tasks)
	p.screen = func() (verdict, error) {
		switch {
		case !p.rows.Blank(size) && p.rows.Blank(index):
			p.note("the parent of an array job does no work, and is left out; the file must list its children")
			return otherRecord, nil
		case !p.rows.Is(status, "SUCCEEDED", "FAILED"):
			return unfinished, nil
		case p.rows.Blank(ran):
			return neverStarted, nil
		case !p.rows.Blank(awaited) && !p.maps(arrival) && !p.oneBag:
			p.note("some jobs waited for others (dependsOn); they arrive when they were created, so more may run at once than could")
		}
		return used, nil
	}
	return errors.Join(statusErr, sizeErr, indexErr, ranErr, awaitedErr)
}
