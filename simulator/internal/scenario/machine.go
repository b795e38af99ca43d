package scenario

import (
	"maps"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/machine"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/fleet"
)

// Machine is a VM type whose hardware is known, as a catalogue's are.
type Machine struct {
	machine.Estimate
	// Carried is set where its times come from the estimate, because it was not measured itself.
	Carried bool
	// Profiled is set where tasks have a profile. Otherwise they take as long on an idle VM as on a full one.
	Profiled bool
	// Slots lists the numbers of tasks that are worth trying on it, the largest first.
	Slots []int32
}

// Machines holds them by the name of the type.
type Machines map[v1alpha1.Name]*Machine

// Carried returns the machine of a type that was not measured, and otherwise nil.
func (all Machines) Carried(name v1alpha1.Name) *Machine {
	if m := all[name]; m != nil && m.Carried {
		return m
	}
	return nil
}

// AnyCarried returns one that was not measured, or nil.
func (all Machines) AnyCarried() *Machine {
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name].Carried {
			return all[name]
		}
	}
	return nil
}

// Carries reports whether a design has a type that was not measured.
func (r *Runner) Carries(d *Design) bool {
	return d.AnyType(func(t fleet.Type) bool { return r.Machines.Carried(t.Name) != nil })
}

// Stretch returns how many times as long as it was measured to a task takes, on a VM that runs so many and is as slow as a normal score says.
func (m *Machine) Stretch(tasks int, score float64) float64 {
	if !m.Profiled {
		tasks = int(m.Type.VCPUs)
	}
	return m.Time(tasks, score)
}

// carry makes a type run as a world has its machine. The profile, which may be nil, gives only the time of a task alone.
func (w *world) carry(t *fleet.Type, m *Machine, p *Profile) {
	t.Speed = 1 / m.Stretch(1, w.typeScore)
	if p == nil {
		return
	}
	model := w.modelOf(p)
	t.Cores = m.Slots[0]
	t.Table = func(parallelism, concurrency int) (float64, bool, error) {
		alone, err := model(parallelism, 1)
		usual, byProfile := m.Time(concurrency, 0), 0.0
		if w.score != 0 {
			byProfile = math.Log(alone.At(w.score) / alone.Seconds)
		}
		// The two doubts have nothing to do with each other, so they add as variances do.
		byType := math.Log(m.Time(concurrency, w.typeScore) / usual)
		return alone.Seconds * usual * math.Exp(math.Copysign(math.Hypot(byProfile, byType), byProfile+byType)), alone.Extrapolated, err
	}
}

// slowdownOf returns what busy VMs with so many tasks each do to one another. A machine, unless it is nil, asks as much of what they share
// as the measured workers would that get as much done, and its tasks wait just as long for it.
func slowdownOf(c profile.Contention, m *Machine, tasks int) fleet.Slowdown {
	if m == nil {
		return c.Slowdown
	}
	c, stretch := c.WithoutHost(), m.Time(tasks, 0)
	return func(busyVMs int) (float64, bool) {
		factor, extrapolated := c.Slowdown(int(math.Round(float64(busyVMs*tasks) / stretch)))
		return 1 + (factor-1)/stretch, extrapolated
	}
}
