package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/change"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// mostRearranged is how many sources are tried in another arrangement.
	mostRearranged = 3
	// maxFirstTasks is the length of a list of tasks that still fits one argument of a command, with its script.
	maxFirstTasks = 96_000
)

// checkArrangement refuses an order or a split that nothing is known for.
func (s *Study) checkArrangement(index int) error {
	source, load, first := s.spec.Workload[index], s.runner.Workload, s.runner.Profiles.First()
	cause := ""
	switch {
	case workload.IsPlain(source.Arrangement):
	case source.Dispatch != v1alpha1.DispatchPull:
		cause = "dispatch: Pull"
	case source.TaskTimes != nil:
	case !load.NeedsProfile(index) || first.Fitted != nil && first.Sampled() == nil:
		cause = "taskTimes, or a sampled profile whose items have sizes"
	case !load.LeavesTasksOpen(index):
		cause = "itemsPerTask in place of a number of tasks"
	case first.Fitted != nil && s.runner.ItemsOf(index) != first.Items():
		cause = "the profiled bag, since the sizes of another's items are not known; leave items out"
	}
	if cause != "" {
		return fault.Invalidf("workload %s: order and split need %s", source.Name, cause)
	}
	return nil
}

// rearrangements lists those that the sources could have, and lack.
func (s *Study) rearrangements() (all []change.Change) {
	sources := 0
	for i, source := range s.spec.Workload {
		if _, known := s.runner.Foresight(i); !known || source.Dispatch != v1alpha1.DispatchPull || sources == mostRearranged {
			continue
		}
		sources++
		if source.Order == "" {
			all = append(all, change.Change{Kind: change.Order, Source: source.Name})
		}
		if source.Split == "" && (source.ItemsPerTask > 1 || source.ItemsPerTask == 0 && source.TaskTimes == nil) {
			all = append(all, change.Change{Kind: change.Split, Source: source.Name})
		}
	}
	return all
}

// rearrange tries each of those on the chosen fleet and, if that speeds it up at all, looks for a smaller one.
func rearrange(l *ledger, spec v1alpha1.Simulation, inputs answer, chosen judge.Candidate) (all []explain.Rearrangement) {
	for _, c := range inputs.Rearrangements {
		if chosen.Design.Site != nil || c.Kind == change.Split && chosen.ItemsPerTask == 1 {
			continue
		}
		p := partOf(partRearranged, chosen)
		p.Change = c
		design, edits := c.Apply(spec, chosen.Design)
		r := explain.Rearrangement{Saving: explain.Saving{Trial: change.Trial{Change: c, From: chosen}, Edits: edits}, Same: l.get(p).Outcome}
		if len(inputs.Rule.Objectives) > 0 && r.Sooner() > judge.Clearly {
			a := l.get(part{Kind: partSaving, Design: chosen.DesignIndex, Change: c, Near: near(r.Trial)})
			if a.Outcome.VMs > 0 {
				r.Fleet = &judge.Candidate{Outcome: a.Outcome, Design: &design}
			}
		}
		all = append(all, r)
	}
	return all
}

// firstTasks returns the part of a job that follows from its arrangement.
func (s *Study) firstTasks(c scenario.Case) (job v1alpha1.ResolvedJob) {
	name := s.firstBag().Source
	i := slices.IndexFunc(s.spec.Workload, func(source v1alpha1.Source) bool { return source.Name == name })
	source := s.spec.Workload[i]
	perTask := source.ItemsPerTask
	if _, known := s.runner.Foresight(i); !known {
		return job
	}
	if source.TaskTimes == nil {
		perTask = cmp.Or(perTask, c.Tuning.ItemsPerTask)
		for _, point := range s.runner.Profiles.First().Sampled().Curve() {
			job.CostBySize = append(job.CostBySize, v1alpha1.SizeCost(point))
		}
	}
	var list strings.Builder
	for _, t := range s.runner.Tasks(c.Design, i, max(int(perTask), 1)) {
		items := fmt.Sprint(t.First + 1)
		if t.Count > 1 {
			items += fmt.Sprint("-", t.First+t.Count)
		}
		if list.Len()+len(items) >= maxFirstTasks {
			break
		}
		list.WriteString(items + " ")
	}
	job.FirstTasks = strings.TrimSpace(list.String())
	return job
}

func (s *Study) rearranged(ctx context.Context, c scenario.Case) (a answer, err error) {
	a.Outcome, err = s.judge.Expected(ctx, c)
	return a, scenario.UnlessOverwhelmed(err)
}
