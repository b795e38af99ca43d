package topology

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
)

// maxPhases bounds one run of a workflow with all that it calls, which could otherwise grow exponentially.
const maxPhases = 10_000

// Work is what a phase does.
type Work int

// The kinds of work.
const (
	Compute Work = iota
	IO
	Transfer
	Delay
	Call
)

// Workflow is a sequence of phases.
type Workflow struct {
	Name     v1alpha1.Name
	Index    int
	Phases   []Phase
	Measured []v1alpha1.MeasuredBatch
	// Size counts its phases and those that it calls, so it exceeds that of any callee.
	Size int
	// Random is set when any of those draws, and timed when any takes a time that calibration can scale.
	Random, timed bool
	used          bool
}

// Phase is one step. A server that is nil stands for the machine that the workflow is on.
type Phase struct {
	Work Work
	// Amount is in seconds or in megabytes.
	Amount           random.Law
	Callee           *Workflow
	Server, From, To *Group
	// Pool is empty outside a critical section. A PoolServer that is nil stands for the machine of the phase.
	Pool       string
	PoolServer *Group
	Tokens     int32
}

// Stream is a source of requests.
type Stream struct {
	Name     string
	Workflow *Workflow
	// Gap is the time between batches, or for a closed stream the time to think.
	Gap random.Law
	// Clients is zero for an open stream. A scenario's concurrency replaces it if the stream is Swept.
	Clients, Batch int32
	Swept          bool
}

func (b *Topology) workflow(name v1alpha1.Name) (*Workflow, error) {
	if i := slices.IndexFunc(b.Workflows, func(w *Workflow) bool { return w.Name == name }); i >= 0 {
		return b.Workflows[i], nil
	}
	return nil, fault.Invalidf("workflow %s is unknown", name)
}

func (b *Topology) addWorkflows(spec *v1alpha1.Infrastructure) (err error) {
	for i, w := range spec.Workflows {
		b.Workflows = append(b.Workflows, &Workflow{Name: w.Name, Index: i, Measured: w.Measured})
	}
	for i, w := range b.Workflows {
		for j, phase := range spec.Workflows[i].Phases {
			resolved, err := b.phaseOf(phase)
			if err != nil {
				return fmt.Errorf("workflow %s, phase %d: %w", w.Name, j+1, err)
			}
			w.Phases = append(w.Phases, resolved)
		}
	}
	if cycle := findCycle(b.Workflows, (*Workflow).callees); cycle != nil {
		return fault.Invalidf("workflows call each other in a cycle: %s", chain(cycle, func(w *Workflow) string { return string(w.Name) }))
	}
	for _, w := range b.Workflows {
		if w.survey(); w.Size > maxPhases {
			return fault.Invalidf("workflow %s takes over %d phases, with those that it calls", w.Name, maxPhases)
		} else if len(w.Measured) > 0 && !w.timed {
			return fault.Invalidf("workflow %s has measured times, but no computeSeconds or delaySeconds to calibrate", w.Name)
		}
	}
	if spec.BootWorkflow != "" {
		if b.Boot, err = b.workflow(spec.BootWorkflow); err != nil {
			return fmt.Errorf("bootWorkflow: %w", err)
		}
	}
	return nil
}

func (b *Topology) phaseOf(spec v1alpha1.Phase) (p Phase, err error) {
	server := func(name v1alpha1.Name) *Group {
		if i := slices.IndexFunc(b.Servers, func(g *Group) bool { return g.Name == string(name) }); i >= 0 {
			return b.Servers[i]
		} else if name != "" {
			err = errors.Join(err, fault.Invalidf("%s is not one of the servers", name))
		}
		return nil
	}
	p = Phase{Work: Call, Amount: random.Constant(0)}
	for work, amount := range []*v1alpha1.Distribution{Compute: spec.ComputeSeconds, IO: spec.IOMegabytes, Transfer: spec.TransferMegabytes, Delay: spec.DelaySeconds} {
		if amount != nil {
			p.Work, p.Amount = Work(work), random.Of(*amount)
		}
	}
	if p.Work == Call {
		p.Callee, err = b.workflow(spec.Call)
	}
	p.Server, p.From, p.To = server(spec.Server), server(spec.From), server(spec.To)
	if claim := spec.Holding; claim != nil {
		p.Pool, p.PoolServer, p.Tokens = string(claim.Pool), server(claim.Server), max(claim.Tokens, 1)
	}
	if err == nil && p.Work == Transfer && p.From == p.To {
		err = fault.Invalidf("from and to are the same")
	}
	return p, err
}

func (w *Workflow) callees() (all []*Workflow) {
	for _, p := range w.Phases {
		if p.Callee != nil {
			all = append(all, p.Callee)
		}
	}
	return all
}

// survey sums up a workflow with all that it calls.
func (w *Workflow) survey() {
	if w.Size > 0 {
		return
	}
	for _, p := range w.Phases {
		w.Size++
		w.Random, w.timed = w.Random || !p.Amount.Fixed, w.timed || (p.Work == Compute || p.Work == Delay) && p.Amount.Mean > 0
		if c := p.Callee; c != nil {
			c.survey()
			w.Size, w.Random, w.timed = min(w.Size+c.Size, maxPhases+1), w.Random || c.Random, w.timed || c.timed
		}
	}
}

func (b *Topology) addStreams(specs []v1alpha1.Stream, duration float64) error {
	for _, spec := range specs {
		s := Stream{Name: string(spec.Name), Gap: random.Constant(0), Batch: max(spec.Batch, 1), Swept: len(spec.Concurrency) > 1}
		var err error
		if s.Workflow, err = b.workflow(spec.Workflow); err != nil {
			return fmt.Errorf("stream %s: %w", s.Name, err)
		}
		if gap := cmp.Or(spec.Interarrival, spec.ThinkTime); gap != nil {
			s.Gap = random.Of(*gap)
		}
		if len(spec.Concurrency) > 0 {
			s.Clients = slices.Max(spec.Concurrency)
		}
		switch {
		case int64(s.Clients)*int64(s.Batch) > MaxRequests:
			return fault.Invalidf("stream %s: concurrency times batch must not exceed %d", s.Name, MaxRequests)
		case s.Clients == 0 && duration*float64(s.Batch)*float64(s.Workflow.Size) > MaxEvents*s.Gap.Mean:
			return fault.Invalidf("stream %s makes over %.0f events in a round; lengthen interarrival or shorten duration", s.Name, MaxEvents)
		case s.Swept && slices.ContainsFunc(b.Streams, func(other Stream) bool { return other.Swept }):
			return fault.Invalidf("stream %s: only one stream may list several values of concurrency", s.Name)
		}
		b.Streams = append(b.Streams, s)
	}
	return nil
}
