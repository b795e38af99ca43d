package trace

import (
	"errors"
	"regexp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

var csvFormat = &format{
	name: v1alpha1.TraceFormatCSV, title: "a table",
	headings: [roles][]string{
		arrival:       {"arrival", "arrivalTime", "timestamp"},
		tasks:         {"tasks"},
		runtime:       {"runtime"},
		deadline:      {"deadline"},
		input:         {"input", "inputSize"},
		output:        {"output", "outputSize"},
		requestedTime: {"requestedTime"},
	},
	prepare: func(p *parser) error { return errors.Join(refuseLookalikes(p), skipRunning(p)) },
}

// skipRunning is for lists such as squeue's, which give a job that still runs the time when its limit is up as its end.
func skipRunning(p *parser) error {
	i := slices.IndexFunc(p.rows.Unused(), func(heading string) bool { return delimited.Matches(heading, "state", "status", "st", "JobState") })
	if i < 0 || !p.has(end) && !p.has(runtime) {
		return nil
	}
	state, err := p.rows.NamedColumn(p.rows.Unused()[i], "")
	p.rows.HoldsNames(state)
	words := []string{"RUNNING", "PENDING", "QUEUED", "SUSPENDED", "CONFIGURING"}
	if err == nil && p.rows.Heading(state) == "ST" {
		words = []string{"R", "PD", "S", "CF"}
	}
	p.screen = func() (verdict, error) {
		if p.rows.Is(state, words...) {
			return unfinished, nil
		}
		return used, nil
	}
	return err
}

// lookalikes match the keys of headings that suggest a role.
var lookalikes = [roles]*regexp.Regexp{
	tasks:    regexp.MustCompile(`tasks|taskcount|instances|processors|parallelism|^task$`),
	runtime:  regexp.MustCompile(`runtime|duration|elapsed|(wall|service|exec|execution|end|finish)time|^(end|finish|seconds)$`),
	deadline: regexp.MustCompile(`deadline`),
}

// refuseLookalikes keeps a column such as duration from being passed over, which would run the
// trace on other runtimes than it records. A user who maps columns has looked at them.
func refuseLookalikes(p *parser) error {
	if p.spec.Columns != nil {
		return nil
	}
	for _, heading := range p.rows.Unused() {
		for part, pattern := range lookalikes {
			if pattern != nil && !p.has(role(part)) && pattern.MatchString(delimited.Key(heading)) {
				return p.withGuess(p.file.Errorf(p.layout, "the column %.60q may give the %s; map it under columns, or set columns: {} to leave it out",
					heading, roleNames[part]), p.layout)
			}
		}
	}
	return nil
}

// alibabaFormat is the table batch_task of Alibaba's cluster trace of 2017.
var alibabaFormat = &format{
	name: v1alpha1.TraceFormatCSV, title: "Alibaba's batch_task table",
	headings: [roles][]string{
		arrival: {"task_create_time"},
		tasks:   {"number_of_instances"},
		end:     {"task_end_time"},
	},
	prepare: func(p *parser) error {
		status, err := p.rows.Column("status")
		p.screen = func() (verdict, error) {
			// Such a row has an end too, but it is the time of its last change.
			if p.rows.Is(status, "Ready", "Waiting", "Running") {
				return unfinished, nil
			}
			return used, nil
		}
		return err
	},
}

func isAlibaba(layout delimited.Layout) bool {
	return layout.Has("task_create_time") && layout.Has("task_end_time") && layout.Has("number_of_instances") && layout.Has("status")
}

// gwfFormat is that of the Grid Workloads Archive, which writes -1 for what it does not know.
var gwfFormat = &format{
	name: v1alpha1.TraceFormatCSV, title: "the Grid Workloads Format",
	headings: [roles][]string{arrival: {"SubmitTime"}, tasks: {"NProcs"}, runtime: {"RunTime"}, requestedTime: {"ReqTime"}},
	prepare: func(p *parser) (err error) {
		if p.tasksAreCPUs = !p.maps(tasks); p.tasksAreCPUs {
			p.spareTasks, err = p.rows.Column("ReqNProcs")
		}
		return err
	},
}

func isGWF(layout delimited.Layout) bool {
	return layout.Has("SubmitTime") && layout.Has("RunTime") && layout.Has("NProcs") && layout.Has("JobID")
}

// joblogFormat is GNU parallel's --joblog.
var joblogFormat = &format{
	name: v1alpha1.TraceFormatCSV, title: "GNU parallel's joblog",
	headings: [roles][]string{arrival: {"Starttime"}, runtime: {"JobRuntime"}}, number: "Seq",
	prepare: func(p *parser) error {
		if !p.maps(arrival) && !p.oneBag {
			p.note("a joblog has no times of arrival, so each job arrives when it started; to replay the jobs as one bag, name the file under taskTimes")
		}
		return nil
	},
}

func isJoblog(layout delimited.Layout) bool {
	return layout.Has("Seq") && layout.Has("JobRuntime")
}
