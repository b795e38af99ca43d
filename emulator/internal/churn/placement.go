package churn

import (
	"maps"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/eventlog"
)

// occupancy is what admission and placement go by.
type occupancy struct {
	// active counts the VMs that are not yet gone, and asked all that there have been.
	active, asked int
	// activeIn and askedIn are the same for each pool.
	activeIn, askedIn map[string]int
	// lastPool is where the last VM went that was free to go to any.
	lastPool string
}

func newOccupancy() *occupancy {
	return &occupancy{activeIn: map[string]int{}, askedIn: map[string]int{}}
}

func (o *occupancy) add(role v1alpha1.ChurnRole, vm eventlog.VM) {
	o.active++
	o.asked++
	o.activeIn[vm.Pool]++
	o.askedIn[vm.Pool]++
	if role.Pool == "" {
		o.lastPool = vm.Pool
	}
}

func (o *occupancy) admit(application *Application, vms []eventlog.VM) {
	for i, vm := range vms {
		o.add(application.VMs[i], vm)
	}
}

func (o *occupancy) release(vms []eventlog.VM) {
	for _, vm := range vms {
		o.active--
		o.activeIn[vm.Pool]--
	}
}

// fits reports whether VMs that have their places are within every limit.
func (s *Scenario) fits(held *occupancy, vms []eventlog.VM) bool {
	wanted := maps.Clone(held.activeIn)
	for _, vm := range vms {
		wanted[vm.Pool]++
	}
	return held.active+len(vms) <= int(s.spec.MaxVMs) &&
		!slices.ContainsFunc(s.spec.Pools, func(p v1alpha1.NodePool) bool { return p.MaxVMs > 0 && wanted[string(p.Name)] > int(p.MaxVMs) })
}

// place returns a place for each VM of an instance, or nil if there is no room for them all.
func (s *Scenario) place(held *occupancy, application *Application, instance string) []eventlog.VM {
	if held.active+len(application.VMs) > int(s.spec.MaxVMs) {
		return nil
	}
	vms := make([]eventlog.VM, len(application.VMs))
	if len(s.spec.Pools) == 0 {
		return vms
	}
	trial := &occupancy{activeIn: maps.Clone(held.activeIn), askedIn: maps.Clone(held.askedIn), lastPool: held.lastPool}
	choose := func(turn, _ int) int { return turn }
	if s.spec.Placement == v1alpha1.ChurnRandom {
		stream := random.Stream(*s.spec.Seed, 0, "churn", "placement", instance)
		choose = func(_, options int) int { return stream.IntN(options) }
	}
	// VMs that are bound to a pool go first, so that no free one takes their room.
	for _, bound := range []bool{true, false} {
		for i, role := range application.VMs {
			if (role.Pool != "") != bound {
				continue
			}
			open := s.openPools(trial, role)
			if len(open) == 0 {
				return nil
			}
			chosen := open[choose(0, len(open))]
			vms[i].Pool = string(chosen.Name)
			if nodes := len(chosen.Nodes); nodes > 0 {
				vms[i].Node = string(chosen.Nodes[choose(trial.askedIn[vms[i].Pool]%nodes, nodes)])
			}
			trial.add(role, vms[i])
		}
	}
	return vms
}

// openPools returns those with room for a VM of a role, beginning with the one whose turn it is.
func (s *Scenario) openPools(held *occupancy, role v1alpha1.ChurnRole) []v1alpha1.NodePool {
	next := 1 + slices.IndexFunc(s.spec.Pools, func(p v1alpha1.NodePool) bool { return string(p.Name) == held.lastPool })
	return slices.DeleteFunc(slices.Concat(s.spec.Pools[next:], s.spec.Pools[:next]), func(p v1alpha1.NodePool) bool {
		return role.Pool != "" && role.Pool != p.Name || p.MaxVMs > 0 && held.activeIn[string(p.Name)] >= int(p.MaxVMs)
	})
}
