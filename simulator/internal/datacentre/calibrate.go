package datacentre

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/topology"
)

const (
	// A random workflow is judged on so many requests, and at least so many batches.
	calibrationRequests, calibrationBatches = 4000, 10
	maxFactor                               = 1000
	maxTrials                               = 150
	// closeEnough is the error below which one factor will do for all times.
	closeEnough = 0.005
)

// Calibrate returns the factors of all workflows, and how those with measured times were fitted.
func Calibrate(ctx context.Context, b *topology.Topology, seed int64) ([]Factors, []v1alpha1.Calibration, error) {
	factors := slices.Repeat([]Factors{{1, 1}}, len(b.Workflows))
	var fits []v1alpha1.Calibration
	// A workflow goes after those that it calls, and builds on their factors.
	for _, w := range slices.SortedStableFunc(slices.Values(b.Workflows), func(a, b *topology.Workflow) int { return cmp.Compare(a.Size, b.Size) }) {
		if len(w.Measured) == 0 {
			continue
		}
		c := calibration{ctx: ctx, config: Config{Topology: b, Factors: factors}, workflow: w, seed: seed}
		best, worst := c.fit(0)
		// How response grows with the batch tells the time inside critical sections from the rest.
		if worst > closeEnough && len(w.Measured) > 1 {
			best, worst = c.fit(math.Log(best.Free), math.Log(best.Free))
		}
		if c.err != nil {
			return nil, nil, fmt.Errorf("calibrating workflow %s: %w", w.Name, c.err)
		}
		factors[w.Index] = best
		fits = append(fits, v1alpha1.Calibration{Workflow: w.Name, Factor: best.Free, CriticalFactor: best.Critical, Error: worst})
	}
	return factors, fits, nil
}

type calibration struct {
	ctx      context.Context
	config   Config
	workflow *topology.Workflow
	seed     int64
	err      error
}

// fit searches from the logarithms of one factor for both, or of each. Every trial has the same draws.
func (c *calibration) fit(start ...float64) (best Factors, worst float64) {
	// Where the measurements cannot tell the two factors apart, this keeps them equal.
	const pull = 1e-6
	factorsOf := func(logs []float64) Factors {
		bounded := func(log float64) float64 { return min(max(math.Exp(log), 1.0/maxFactor), maxFactor) }
		return Factors{bounded(logs[0]), bounded(logs[len(logs)-1])}
	}
	problem := optimize.Problem{Func: func(logs []float64) float64 {
		squares, _ := c.try(factorsOf(logs))
		apart := logs[0] - logs[len(logs)-1]
		return squares + pull*apart*apart
	}}
	settings := &optimize.Settings{FuncEvaluations: maxTrials, Converger: &optimize.FunctionConverge{Absolute: 1e-10, Iterations: 15}}
	result, err := optimize.Minimize(problem, start, settings, &optimize.NelderMead{SimplexSize: 0.5})
	if c.err = cmp.Or(c.err, err); c.err != nil {
		return best, 0
	}
	best = factorsOf(result.X)
	_, worst = c.try(best)
	return best, worst
}

// try returns the sum of the squared logarithmic errors, and the largest relative one.
func (c *calibration) try(factors Factors) (squares, worst float64) {
	c.config.Factors[c.workflow.Index] = factors
	for _, m := range c.workflow.Measured {
		if c.err = cmp.Or(c.err, context.Cause(c.ctx)); c.err != nil {
			return 0, 0
		}
		played := c.playBatches(m.Batch)
		simulated, measured := played.Mean, float64(m.MeanSeconds)
		if m.P50Seconds > 0 {
			simulated, measured = played.P50, float64(m.P50Seconds)
		}
		const instant = 1e-9
		ratio := max(simulated, instant) / max(measured, instant)
		squares, worst = squares+math.Log(ratio)*math.Log(ratio), max(worst, math.Abs(ratio-1))
	}
	return squares, worst
}

// playBatches sends batches to an infrastructure that does nothing else, each when the last is over.
func (c *calibration) playBatches(batch int32) WorkflowTally {
	idle, config := *c.config.Topology, c.config
	idle.Events, idle.VMs, idle.Guests, idle.WarmUp = nil, nil, 0, 0
	idle.Streams = []topology.Stream{{Name: "(calibration)", Workflow: c.workflow, Gap: random.Constant(0), Clients: 1, Batch: batch}}
	config.Topology = &idle
	var k kernel.Kernel
	d := New(config, Round{
		Seed: c.seed, Duration: kernel.Horizon,
		Interrupted: func() error { return context.Cause(c.ctx) },
		Abort:       func(err error) { c.err = cmp.Or(c.err, err); k.Halt() },
	}, &k)
	if d.sources[0].batchesLeft = 1; c.workflow.Random {
		d.sources[0].batchesLeft = max(calibrationRequests/int64(batch), calibrationBatches)
	}
	k.Drain()
	played := d.Close().Workflows[c.workflow.Index]
	if played.Completed == 0 {
		c.err = cmp.Or(c.err, fault.Invalidf("a batch of %d never ends; check the times of its phases", batch))
	}
	return played
}
