package scenario

import (
	"context"
	"errors"
	"sync"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/simulator/internal/fleet"
)

// costlyTasks is the number of tasks from which a round takes long enough to be worth avoiding.
const costlyTasks = 100_000

// NearlyFull is the load ratio from which a fleet takes a long warm-up.
const NearlyFull = 0.95

// Survey is what arithmetic says of a case, from the requests of one round. It only decides what is simulated first, and how often.
type Survey struct {
	Tasks int64
	// Widest is the most VMs that one request takes at once.
	Widest int
	// VMs is how many the load that goes on would keep busy, and Ratio that over the capacity of the case's fleet.
	VMs, Ratio float64
}

// Costly reports whether a round has many tasks.
func (s Survey) Costly() bool { return s.Tasks >= costlyTasks }

// surveyKey leaves out what hardly changes the work, or changes it in proportion.
type surveyKey struct {
	design              *Design
	slots, itemsPerTask int32
}

type knownSurvey struct {
	mutex  sync.Mutex
	survey *Survey
}

// Survey plays no round.
func (r *Runner) Survey(ctx context.Context, c Case) (Survey, error) {
	if !c.Design.HasFleet() {
		return Survey{}, nil
	}
	entry, _ := r.surveys.LoadOrStore(surveyKey{c.Design, c.Tuning.TasksPerVM, c.Tuning.ItemsPerTask}, &knownSurvey{})
	known, _ := entry.(*knownSurvey)
	known.mutex.Lock()
	defer known.mutex.Unlock()
	if known.survey == nil {
		usual := Case{VMs: 1, Design: c.Design, Tuning: c.Tuning}
		usual.Tuning.ChosenCount = nil
		sums, stream := fleet.NewSurvey(*r.Configure(usual)), r.Workload.Stream(*r.Spec.Seed, 0, 1)
		if err := errors.Join(r.newFeed(r.expected(), usual, 0, nil).submitAll(ctx, sums, stream), stream.Close()); err != nil {
			return Survey{}, err
		}
		known.survey = &Survey{Tasks: sums.Tasks(), Widest: sums.Widest}
		if r.Workload.GoesOn() {
			known.survey.VMs = sums.VMSeconds() / r.Workload.Period()
		}
	}
	vms := known.survey.VMs * orOne(c.LoadFactor) * orOne(c.RuntimeFactor)
	return Survey{known.survey.Tasks, known.survey.Widest, vms, vms / c.Config().Capacity()}, nil
}

// CheckQueue returns an error if the fleet of a case is so far too small that more requests would come to wait than may.
func (r *Runner) CheckQueue(ctx context.Context, c Case) error {
	// The first requests say what the others take, give or take an allowance.
	const sampled, allowance = 100_000, 1.25
	config, requests := r.Configure(c), 0.0
	if !c.Design.HasFleet() || !queuesAll(config) || r.Workload.HasTrace() || config.Priorities || config.NeedsScheduler() != "" {
		return nil
	}
	for source := range r.Spec.Workload {
		requests += r.Workload.Rate(source, 1, 0) * r.Workload.Period()
	}
	if requests <= float64(config.MostWaiting()) {
		return nil
	}
	sums, f, stream := fleet.NewSurvey(*config), r.newFeed(r.expected(), c, 0, nil), r.Workload.Stream(*r.Spec.Seed, 0, 1)
	f.goOn = func(float64) bool { return sums.Requests < sampled }
	if err := errors.Join(f.submitAll(ctx, sums, stream), stream.Close()); err != nil {
		return err
	}
	busy := requests * sums.VMSeconds() / float64(sums.Requests) / r.Workload.Period()
	if waiting := requests * (1 - allowance*config.Capacity()/busy); waiting > float64(config.MostWaiting()) && sums.Widest <= int(c.VMs) {
		return fault.Invalidf("more than %d requests would wait for a fleet of %s: %w, since the load keeps about %s VMs busy; try larger fleets",
			config.MostWaiting(), text.Several(c.VMs, "VM"), fleet.ErrOverwhelmed, text.Figure(busy, 2))
	}
	return nil
}
