package datacentre

import (
	"emusim.io/emusim/simulator/internal/kernel"
	"emusim.io/emusim/simulator/internal/resource"
	"emusim.io/emusim/simulator/internal/topology"
)

type stage uint8

const (
	fresh stage = iota
	claiming
	working
)

// frame is how far a run is in one workflow.
type frame struct {
	workflow *topology.Workflow
	machine  topology.Machine
	start    kernel.Time
	phase    int32
	stage    stage
	// critical is set while a caller holds tokens.
	critical bool
	factors  Factors
	// pool is what the present phase holds, or waits for.
	pool *resource.Pool
}

// enter begins a workflow with what it inherits: its machine, factors and critical section.
func (d *DataCentre) enter(r *run, w *topology.Workflow, f frame, start kernel.Time) {
	if f.workflow, f.start = w, start; d.Factors != nil {
		f.factors.Free *= d.Factors[w.Index].Free
		f.factors.Critical *= d.Factors[w.Index].Critical
	}
	r.frames = append(r.frames, f)
}

// advance takes a run to the next thing that it must wait for. It reports true if it is over instead.
func (d *DataCentre) advance(r *run) bool {
	now := d.kernel.Now()
	for len(r.frames) > 0 {
		f := &r.frames[len(r.frames)-1]
		if f.stage == working {
			d.releaseTokens(r, f)
			f.phase, f.stage = f.phase+1, fresh
		}
		if int(f.phase) == len(f.workflow.Phases) {
			d.countWorkflow(f.workflow, f.start)
			r.frames = r.frames[:len(r.frames)-1]
			continue
		}
		p := &f.workflow.Phases[f.phase]
		machine := d.pick(r, p.Server, f.machine)
		if f.stage == fresh && p.Pool != "" {
			owner := d.pick(r, p.PoolServer, machine)
			f.stage, f.pool = claiming, &d.pools[owner.Pool(p.Pool).First+owner.Copy]
			if !f.pool.Claim(now, &r.claim, p.Tokens) {
				return false
			}
		}
		if f.stage = working; p.Work != topology.Call {
			d.work(r, f, p, machine)
			return false
		}
		d.enter(r, p.Callee, frame{machine: machine, factors: f.factors, critical: f.critical || f.pool != nil}, now)
	}
	return true
}

// pick returns the copy of a server that a run uses, which is the same in all its phases.
// Runs take the copies that are nearest to their host in turn.
func (d *DataCentre) pick(r *run, server *topology.Group, otherwise topology.Machine) topology.Machine {
	if server == nil {
		return otherwise
	}
	for _, m := range r.servers {
		if m.Group == server {
			return m
		}
	}
	near := server.Nearest(r.host.Machine)
	turn := &d.turns[server.First-d.Hosts+near.First]
	*turn %= near.Count
	r.servers = append(r.servers, topology.Machine{Group: server, Copy: near.First + *turn})
	*turn++
	return r.servers[len(r.servers)-1]
}

func (d *DataCentre) releaseTokens(r *run, f *frame) {
	if f.pool != nil {
		f.pool.Release(d.kernel.Now(), &r.claim, f.workflow.Phases[f.phase].Tokens)
		f.pool = nil
	}
}

func (d *DataCentre) work(r *run, f *frame, p *topology.Phase, machine topology.Machine) {
	amount, factor := d.draw(r.source, f.workflow, f.phase), f.factors.Free
	if f.critical || f.pool != nil {
		factor = f.factors.Critical
	}
	switch p.Work {
	case topology.Compute:
		d.use(r, machine.CPU.First+machine.Copy, amount*factor*float64(kernel.Second))
	case topology.IO:
		disks := machine.Disks
		d.use(r, disks.First+machine.Copy, float64(disks.Latency)+amount*disks.NanosPerMegabyte)
	case topology.Transfer:
		d.transfer(r, d.pick(r, p.From, machine), d.pick(r, p.To, machine), amount)
	default:
		d.kernel.Set(r.timer, kernel.FromSeconds(amount*factor))
	}
}
