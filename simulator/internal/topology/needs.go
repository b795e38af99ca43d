package topology

import (
	"cmp"
	"slices"

	"emusim.io/emusim/internal/base/fault"
)

// audit follows workflows onto every machine that they can reach.
type audit struct {
	// claims holds the pools that a workflow takes from when it is on a group.
	claims map[visit][]*Part
	// nested holds the pools that are claimed while another is held.
	nested  map[*Part][]*Part
	touched map[*Part]bool
}

type visit struct {
	workflow *Workflow
	group    *Group
}

// checkWorkflows refuses a phase that its machine cannot serve, and locks that could deadlock.
func (b *Topology) checkWorkflows() error {
	a := audit{map[visit][]*Part{}, map[*Part][]*Part{}, map[*Part]bool{}}
	for _, w := range b.Workflows {
		started := w == b.Boot || len(w.Measured) > 0 || slices.ContainsFunc(b.Streams, func(s Stream) bool { return s.Workflow == w })
		for i := 0; started && i < len(b.HostGroups); i++ {
			if _, err := a.follow(visit{w, b.HostGroups[i]}); err != nil {
				return err
			}
		}
	}
	if cycle := findCycle(b.Parts, func(p *Part) []*Part { return a.nested[p] }); cycle != nil {
		return fault.Invalidf("workflows could deadlock, since they take pools while they hold others in a cycle: %s", chain(cycle, (*Part).Title))
	}
	var idle []string
	for _, g := range slices.Concat(b.HostGroups, b.Servers) {
		for _, part := range append([]*Part{g.Disks}, g.pools...) {
			if part != nil && !a.touched[part] {
				idle = append(idle, part.Title())
			}
		}
	}
	if len(idle) > 0 {
		b.warn("no workflow that runs uses %s", List(idle))
	}
	return nil
}

func (a *audit) follow(v visit) ([]*Part, error) {
	if claims, seen := a.claims[v]; seen {
		return claims, nil
	}
	v.workflow.used = true
	var claims []*Part
	for i, p := range v.workflow.Phases {
		refuse := func(g *Group, lack string) error {
			return fault.Invalidf("workflow %s, phase %d: %s has %s", v.workflow.Name, i+1, g.Name, lack)
		}
		var inner []*Part
		var err error
		on := cmp.Or(p.Server, v.group)
		switch {
		case p.Work == Compute && on.CPU == nil:
			err = refuse(on, "no cores")
		case p.Work == IO && on.Disks == nil:
			err = refuse(on, "no disks")
		case p.Work == IO:
			a.touched[on.Disks] = true
		case p.Work == Call:
			inner, err = a.follow(visit{p.Callee, on})
		}
		if err != nil {
			return nil, err
		}
		if claims = union(claims, inner...); p.Pool == "" {
			continue
		}
		owner := cmp.Or(p.PoolServer, on)
		pool := owner.Pool(p.Pool)
		if pool == nil {
			return nil, refuse(owner, "no pool "+p.Pool)
		} else if pool.Tokens < p.Tokens {
			return nil, refuse(owner, "fewer tokens in pool "+p.Pool+" than the phase takes")
		}
		claims, a.nested[pool], a.touched[pool] = union(claims, pool), union(a.nested[pool], inner...), true
	}
	a.claims[v] = claims
	return claims, nil
}

func union[T comparable](set []T, more ...T) []T {
	for _, member := range more {
		if !slices.Contains(set, member) {
			set = append(set, member)
		}
	}
	return set
}
