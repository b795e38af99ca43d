package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
)

// measurement is what has been measured on one shape of worker.
type measurement struct {
	Shape
	v1alpha1.EmulationResult
	// place counts the shapes from 0. Only the first serves the live load and is compared with a baseline.
	place      int
	validation *v1alpha1.ValidationResult
	// runs counts its sweeps so far, and lastRun names the latest. Some of them were refinements after a failed validation.
	runs, refinements int32
	lastRun           string
}

func (m *measurement) label() string { return shapeLabel(m.Name) }

// shapeLabel begins a message about a shape.
func shapeLabel(name v1alpha1.Name) string {
	if name == "" {
		return ""
	}
	return fmt.Sprintf("shape %s: ", name)
}

// profileShape measures and validates, and again while more measurements could mend a failure.
func (p *planner) profileShape(m *measurement) bool {
	run, ok := p.measure(m, firstSweep(*m.Sweep), "")
	if !ok || m.place == 0 && !p.judgeRegression(run) {
		return false
	}
	live := p.spec.Validation.Live
	if live != nil && m.place == 0 && !p.serveLive(m, *live) {
		return false
	}
	return p.validateAndRefine(m)
}

func (p *planner) validateAndRefine(m *measurement) bool {
	// What to measure next is decided with the default model, so that no edit of the simulation starts a worker.
	for sweep := firstSweep(*m.Sweep); ; m.refinements++ {
		if !p.validateMeasured(m, v1alpha1.Profile{}, m.refinements+1) {
			return false
		}
		if m.validation.Passed || m.refinements+1 >= p.spec.Validation.MaxRounds || !refine(&sweep, m, p.spec.Validation.Live) {
			break
		}
		if !m.limitToBudget(&sweep) {
			p.warn(m.label() + "sweep.budget left no time to measure more")
			break
		}
		if _, ok := p.measure(m, sweep, m.validation.Message); !ok {
			return false
		}
	}
	if used := p.settings(); used.Model == v1alpha1.ModelLinear || used.Work == v1alpha1.WorkFixedAtArrival {
		return p.validateMeasured(m, used, m.refinements+1)
	}
	return true
}

// limitToBudget gives a further sweep what is left of the budget, and reports whether anything is.
func (m *measurement) limitToBudget(sweep *v1alpha1.Sweep) bool {
	if m.Sweep.Budget == "" {
		return true
	}
	left := m.Sweep.Budget.Value() - time.Duration(m.SpentSeconds*float64(time.Second))
	sweep.Budget = budgetOf(left)
	return left >= time.Second
}

func budgetOf(d time.Duration) v1alpha1.Duration {
	return v1alpha1.Duration(fmt.Sprintf("%ds", max(d/time.Second, 1)))
}

func (m *measurement) specOf(sweep v1alpha1.Sweep) v1alpha1.EmulationRunSpec {
	spec := v1alpha1.EmulationRunSpec{Emulation: m.Emulation, Extends: m.Tasks}
	spec.Sweep = &sweep
	return spec
}

// measure takes the reason for any sweep but the first.
func (p *planner) measure(m *measurement, sweep v1alpha1.Sweep, why string) (*v1alpha1.EmulationRun, bool) {
	m.runs++
	run, ok := p.awaitEmulation("profile", m.label(), v1alpha1.StageEmulating, m.specOf(sweep), m.runs)
	if !ok {
		p.MeasuresMore = why
	}
	if run == nil {
		return nil, false
	}
	if sweep.Adaptive && m.runs > 1 {
		// What a budget left out of one sweep, the next may have made up for. The status says why the last one was the last.
		p.Status.Warnings = slices.DeleteFunc(p.Status.Warnings, func(warning string) bool { return strings.HasPrefix(warning, m.label()+"sweep.budget ") })
	}
	if sweep.Adaptive {
		m.Samples = profile.MergeRuns(m.Samples, run.Status.Samples)
	} else {
		m.Samples = profile.Merge(m.Samples, run.Status.Samples)
	}
	m.lastRun, m.Tasks = run.Name, cmp.Or(run.Status.Tasks, m.Tasks)
	m.SpentSeconds += run.Status.SpentSeconds
	p.Status.SpentSeconds += run.Status.SpentSeconds
	p.Status.WorkerSeconds += run.Status.WorkerSeconds
	p.publish(m)
	return run, ok
}

func (p *planner) serveLive(m *measurement, load v1alpha1.LiveLoad) bool {
	spec := v1alpha1.EmulationRunSpec{Emulation: m.Emulation, Load: &load}
	spec.Sweep = nil
	run, ok := p.awaitEmulation("live", m.label(), v1alpha1.StageValidating, spec, 1)
	if ok {
		m.Load = run.Status.Load
		p.publish(m)
	}
	return ok
}

func (p *planner) validateMeasured(m *measurement, used v1alpha1.Profile, round int32) bool {
	used.Samples, used.Tasks = m.Samples, m.Tasks
	validation := p.validate(m.label(), used, m.Load, p.digests.Profile, round)
	if validation != nil {
		m.validation = validation
		p.publish(m)
	}
	return validation != nil
}

// publish puts what has been measured so far into the status.
func (p *planner) publish(m *measurement) {
	if m.place == 0 {
		p.Status.Samples, p.Status.Tasks, p.Status.Load = m.Samples, m.Tasks, m.Load
	}
	if m.Name == "" {
		return
	}
	if m.place == len(p.Status.Shapes) {
		p.Status.Shapes = append(p.Status.Shapes, v1alpha1.ShapeResult{})
	}
	p.Status.Shapes[m.place] = v1alpha1.ShapeResult{Name: m.Name, Samples: m.Samples, Tasks: m.Tasks, Validation: m.validation}
}
