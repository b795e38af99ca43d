package pipeline

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/profile"
)

// An adaptive sweep goes on in steps. Each doubles one kind of measurement, and so about halves the variance of one doubt.
const (
	firstWorkers, mostRuns, mostRepetitions = 4, 12, 16
	// A step spares about stepShare of the VMs that its doubt costs.
	stepShare = 0.4
	// Without a budget, all measuring together may cost usualShare of the load, or as much as its last step saves.
	usualShare = 0.1
	// A fleet for a load that goes on is kept for keptSeconds.
	keptSeconds = 30 * 24 * 3600
	// tasksEach is how many a repetition runs in each slot, one after another.
	tasksEach = 3
)

// step is a further sweep. It follows from the measurements alone, so that it can be found again without the simulation that chose it.
type step struct {
	of    *measurement
	sweep v1alpha1.Sweep
	what  string
	// doubts are those that it shrinks.
	doubts []v1alpha1.DoubtName
	// seconds forecasts its time, during which it holds so many workers.
	seconds float64
	workers int32
}

func (s step) cost() float64 { return s.seconds * float64(s.workers) }

// firstSweep keeps an adaptive one to a few workers, but to three levels if it has them, which validation needs.
func firstSweep(sweep v1alpha1.Sweep) v1alpha1.Sweep {
	if !sweep.Adaptive {
		return sweep
	}
	sweep.MaxParallelism = min(sweep.MaxParallelism, firstWorkers)
	var levels []int32
	for _, level := range slices.Sorted(slices.Values(sweep.Parallelism)) {
		if level <= firstWorkers || len(levels) < 2 || len(levels) == 2 && levels[0] == 1 {
			levels = append(levels, level)
		}
	}
	sweep.Parallelism = levels
	return sweep
}

// nextLevel returns the next number of workers that the user allows, or zero.
func nextLevel(sweep v1alpha1.Sweep, largest int32) int32 {
	for _, level := range slices.Sorted(slices.Values(append(slices.Clone(sweep.Parallelism), min(2*largest, sweep.MaxParallelism)))) {
		if level > largest {
			return level
		}
	}
	return 0
}

// stepOver returns one that measures some cells, and the first, so many times.
func (m *measurement) stepOver(cells []v1alpha1.Cell, repetitions int32, what string, doubts ...v1alpha1.DoubtName) step {
	sample, _ := profile.Summarize(m.Tasks)
	s := step{of: m, what: what, doubts: doubts, sweep: v1alpha1.Sweep{
		Cells: cells, Repetitions: repetitions, MaxConcurrency: 1, SampleItems: max(int32(len(sample.Times)), 2),
		Seed: m.Sweep.Seed, Warmup: m.Sweep.Warmup, Adaptive: true,
	}}
	s.sweep.Cells = profile.Cells(s.sweep)
	alone, _ := profile.Find(m.Samples, 1, 1)
	s.seconds = float64(*m.Sweep.Warmup) * float64(alone.MeanSeconds)
	for _, cell := range s.sweep.Cells {
		known, _ := profile.Find(m.Samples, cell.Parallelism, cell.Concurrency)
		s.seconds += float64(repetitions) * tasksEach * float64(cmp.Or(known.MeanSeconds, alone.MeanSeconds))
		s.workers = max(s.workers, cell.Parallelism)
	}
	return s
}

// repeating returns the step that doubles the repetitions of the cells on one axis, if there is one.
func (m *measurement) repeating(onAxis func(v1alpha1.Sample) bool, what string, doubt v1alpha1.DoubtName) []step {
	var cells []v1alpha1.Cell
	fewest := int32(mostRepetitions)
	for _, s := range m.Samples {
		if onAxis(s) {
			cells, fewest = append(cells, v1alpha1.Cell{Parallelism: s.Parallelism, Concurrency: s.Concurrency}), min(fewest, s.Repetitions)
		}
	}
	if fewest == mostRepetitions {
		return nil
	}
	// Two cancel a steady drift, since the second runs backwards.
	return []step{m.stepOver(cells, max(fewest, 2), what, doubt)}
}

// steps lists what more could be measured.
func (m *measurement) steps() (all []step) {
	sample, sampled := profile.Summarize(m.Tasks)
	if !m.Sweep.Adaptive || !sampled || m.runs >= mostRuns {
		return nil
	}
	count, units := int32(len(sample.Times)), m.Tasks.Items
	if block := (sample.Items + count - 1) / count; block > 1 {
		units /= 2 * block
	}
	if more := min(2*count, units, maxSampleItems) - count; more > 0 {
		s := m.stepOver(nil, 1, text.Several(more, "more sampled task"), v1alpha1.DoubtItems, v1alpha1.DoubtStartup)
		s.sweep.SampleItems = count + more
		for _, t := range sample.Times {
			s.seconds += float64(t.Seconds) * float64(more) / float64(count)
		}
		all = append(all, s)
	}
	all = append(all, m.repeating(func(s v1alpha1.Sample) bool { return s.Concurrency > 1 }, "more repetitions on one worker", v1alpha1.DoubtConcurrency)...)
	levels, _ := profile.Levels(m.Samples)
	// Repetitions say little of a fleet that is larger than any that was measured.
	if level := nextLevel(*m.Sweep, slices.Max(levels)); level > 0 {
		all = append(all, m.stepOver([]v1alpha1.Cell{{Parallelism: level, Concurrency: 1}}, 2, text.Several(level, "worker"), v1alpha1.DoubtContention))
	} else {
		all = append(all, m.repeating(func(s v1alpha1.Sample) bool { return s.Parallelism > 1 }, "more repetitions on several workers", v1alpha1.DoubtContention)...)
	}
	for i := range all {
		m.limitToBudget(&all[i].sweep)
	}
	return all
}

// takenStep returns the one whose run exists, or nil.
func (p *planner) takenStep() *step {
	for _, m := range p.measurements {
		for _, s := range m.steps() {
			spec := m.specOf(s.sweep)
			if p.findEmulation(&v1alpha1.EmulationRun{Spec: spec}, "profile", spec, m.runs+1) != nil {
				return &s
			}
		}
	}
	return nil
}

func (p *planner) take(s step) bool {
	_, ok := p.measure(s.of, s.sweep, s.what)
	return ok && p.validateAndRefine(s.of)
}

// nextStep returns the one that would shrink an answer's fleet most for its cost. If none pays, it notes that the answer is settled.
func (p *planner) nextStep(result v1alpha1.SimulationResult) *step {
	if len(p.measurements) == 0 || !p.spec.Emulation.Sweep.Adaptive {
		p.Status.Settled = nil
		return nil
	}
	var last []string
	for _, m := range p.measurements {
		last = append(last, m.lastRun)
	}
	if settled := p.Status.Settled; settled != nil && slices.Contains(last, settled.Profile) {
		return nil
	}
	m := p.measurementOf(result)
	best, why := choose(m, stakeOf(result, m), p.Status.WorkerSeconds)
	if best == nil {
		p.Status.Settled = &v1alpha1.Settled{Profile: m.lastRun, Message: why}
	}
	return best
}

// measurementOf returns the one that an answer rests on.
func (p *planner) measurementOf(result v1alpha1.SimulationResult) *measurement {
	chosen, types := scenarioOf(result), typesOf(WithShapes(p.spec.Simulation, p.spec.Emulation))
	for _, m := range p.measurements {
		if slices.ContainsFunc(types, func(t v1alpha1.VMType) bool { return t.Name == chosen.VMType && shapeOf(t) == m.Name }) {
			return m
		}
	}
	return p.measurements[0]
}

// choose returns the best step, or else why there is none. So many seconds of a worker have been spent.
func choose(m *measurement, at stake, spent float64) (best *step, why string) {
	why, bestRatio := "that would not make the fleet smaller", 0.0
	if !m.limitToBudget(&v1alpha1.Sweep{}) {
		return nil, "sweep.budget is spent"
	}
	for _, s := range m.steps() {
		share := at.shareOf(s.doubts)
		value := stepShare * share * at.workerSeconds
		left := m.Sweep.Budget.Value().Seconds() - m.SpentSeconds
		switch {
		case share == 0:
		case m.Sweep.Budget != "" && s.seconds > left:
			why = fmt.Sprintf("sweep.budget left no time for %s", s.what)
		case s.cost() > value || m.Sweep.Budget == "" && spent+s.cost() > max(usualShare*at.workerSeconds, value):
			why = "that would cost more than it is likely to save"
		case value/s.cost() > bestRatio:
			s.what += ", " + at.promise(s.doubts)
			best, bestRatio = &s, value/s.cost()
		}
	}
	return best, why
}
