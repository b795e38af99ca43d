package trace

import (
	"bytes"
	"errors"

	"emusim.io/emusim/api/v1alpha1"
)

// kubernetesFormat is the output of kubectl get jobs -o json. A Job's status keeps no times of single pods.
var kubernetesFormat = &format{
	name: v1alpha1.TraceFormatJSON, title: "Kubernetes Jobs",
	headings: [roles][]string{arrival: {"metadata.creationTimestamp"}, tasks: {"pods"}, start: {"status.startTime"}, end: {"finished"}},
	prepare:  prepareKubernetes,
}

func prepareKubernetes(p *parser) error {
	completions, completionsErr := p.rows.Column("spec.completions")
	podsErr := preparePodsOf("Job")(p)
	p.note("a Job's pods are taken to run from its start to its end, which counts any time that they waited for a node")
	screenPods, mapsTasks := p.screen, p.maps(tasks)
	p.screen = func() (verdict, error) {
		outcome, err := screenPods()
		if outcome == used && !mapsTasks && !p.rows.Blank(completions) && !p.rows.Is(completions, "0", string(p.rows.Cell(p.fields[tasks].column))) {
			p.note("a Job with more completions than its parallelism has a task for each pod that ran at once, as long as the whole Job")
		}
		return outcome, err
	}
	return errors.Join(completionsErr, podsErr)
}

// preparePodsOf keeps the objects of one kind, and says what becomes of the cores that their pods ask for.
func preparePodsOf(wanted string) func(*parser) error {
	return func(p *parser) error {
		kind, kindErr := p.rows.Column("kind")
		asked, coresErr := p.rows.Column("cores")
		exact, exactErr := p.rows.Column("millicores")
		if p.oneBag {
			p.fields[tasks].column = asked
		}
		p.screenFirst, p.screen = true, func() (verdict, error) {
			switch {
			case !p.rows.Blank(kind) && !p.rows.Is(kind, wanted):
				return otherRecord, nil
			case !p.oneBag && !p.has(cores) && !p.rows.Blank(asked) && !p.rows.Is(asked, "1"):
				p.note("some pods ask for several cores, and each takes one slot; to replay what they ask for, set columns: {cores: cores, memory: memory}")
			case p.has(cores) && !p.rows.Blank(exact) && !bytes.HasSuffix(p.rows.Cell(exact), []byte("000")):
				p.note("some pods ask for a part of a core, and are given a whole one; to let them share cores, leave columns.cores out and raise maxTasksPerVM")
			}
			return used, nil
		}
		return errors.Join(kindErr, coresErr, exactErr)
	}
}

// podsFormat is the output of kubectl get pods -o json. A pod holds its node from its startTime, before its images are pulled.
var podsFormat = &format{
	name: v1alpha1.TraceFormatJSON, title: "Kubernetes pods",
	headings: [roles][]string{arrival: {"metadata.creationTimestamp"}, start: {"status.startTime"}, end: {"finished"}},
	prepare:  preparePodsOf("Pod"),
}

var batsimFormat = &format{
	name: v1alpha1.TraceFormatJSON, title: "a Batsim workload",
	headings: [roles][]string{arrival: {"subtime"}, tasks: {"res"}, runtime: {"delay"}, requestedTime: {"walltime"}},
	prepare: func(p *parser) error {
		profile, err := p.rows.Column("profile")
		p.tasksAreCPUs = !p.maps(tasks)
		p.screen = func() (verdict, error) {
			if p.spec.Columns == nil && p.rows.Blank(p.fields[runtime].column) {
				return used, p.rows.CellErrorf(profile, "is not a delay in this file, so its time depends on Batsim's platform; "+
					"set columns.runtime to walltime to replay the times that were asked for, or set columns: {} and give the source a runtime")
			}
			return used, nil
		}
		return err
	},
}
