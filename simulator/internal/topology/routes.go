package topology

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Hop is one copy of a part that a transfer crosses.
type Hop struct {
	*Part
	Copy int32
}

func via(route []Hop, part *Part, i int32) []Hop {
	if part == nil {
		return route
	}
	return append(route, Hop{part, i})
}

// Route appends what limits a transfer from one machine to another.
func (b *Topology) Route(route []Hop, from, to Machine) []Hop {
	if from == to {
		return route
	}
	route = via(via(route, from.out, from.Copy), to.in, to.Copy)
	here, there := from.place(from.location), to.place(to.location)
	if from.location == to.location && here == there {
		return via(route, from.location.fabric, here)
	}
	if rack := from.location; rack.parent != nil {
		route = via(via(route, rack.fabric, here), rack.out, here)
	}
	if rack := to.location; rack.parent != nil {
		route = via(via(route, rack.fabric, there), rack.in, there)
	}
	source, destination := from.dataCentre(), to.dataCentre()
	route = via(route, source.fabric, from.place(source))
	return append(route, b.routes[source.First+from.place(source)][destination.First+to.place(destination)]...)
}

// Edge appends what limits a transfer between a machine and the world outside its data centre.
func Edge(route []Hop, m Machine, inbound bool) []Hop {
	nic, uplink, here := m.out, m.location.out, m.place(m.location)
	if inbound {
		nic, uplink = m.in, m.location.in
	}
	if route = via(route, nic, m.Copy); m.location.parent != nil {
		route = via(via(route, m.location.fabric, here), uplink, here)
	}
	return via(route, m.dataCentre().fabric, m.place(m.dataCentre()))
}

// addLinks finds the routes of the least latency, and among those of the fewest hops.
func (b *Topology) addLinks(links []v1alpha1.Link) error {
	b.routes = make([][][]Hop, len(b.centres))
	for i := range b.routes {
		b.routes[i] = make([][]Hop, len(b.centres))
	}
	for _, link := range links {
		if err := b.addLink(link); err != nil {
			return err
		}
	}
	for k := range b.routes {
		for i := range b.routes {
			for j := range b.routes {
				if i != j && length(b.routes[i][k])+length(b.routes[k][j]) < length(b.routes[i][j]) {
					b.routes[i][j] = slices.Concat(b.routes[i][k], b.routes[k][j])
				}
			}
		}
	}
	for i, c := range b.centres[1:] {
		if b.routes[0][i+1] == nil {
			return fault.Invalidf("no links lead from data centre %s to %s", b.centres[0].NameOf(0), c.NameOf(c.copy))
		}
	}
	return nil
}

func length(route []Hop) (nanoseconds float64) {
	if route == nil {
		return math.Inf(1)
	}
	for _, hop := range route {
		nanoseconds += float64(hop.Latency) + 1
	}
	return nanoseconds
}

func (b *Topology) addLink(link v1alpha1.Link) error {
	for _, end := range link.Between {
		if !slices.ContainsFunc(b.centres, func(c centre) bool { return c.Name == string(end) }) {
			return fault.Invalidf("link %s: data centre %s is unknown", link.Name, end)
		}
	}
	var pairs [][2]int
	var labels []string
	for i, from := range b.centres {
		for j, to := range b.centres {
			ends := []v1alpha1.Name{v1alpha1.Name(from.Name), v1alpha1.Name(to.Name)}
			if i != j && (slices.Equal(ends, link.Between) || slices.Equal([]v1alpha1.Name{ends[1], ends[0]}, link.Between)) {
				pairs, labels = append(pairs, [2]int{i, j}), append(labels, from.NameOf(from.copy)+">"+to.NameOf(to.copy))
			}
		}
	}
	if len(pairs) == 0 {
		return fault.Invalidf("link %s joins a data centre with itself", link.Name)
	}
	copies := Copies{Name: string(link.Name), Detail: cmp.Or(link.Detail, v1alpha1.DetailSummary), Count: int32(len(pairs))}
	part := b.addBandwidth(copies, "link", &link.Bandwidth)
	part.labels = labels
	for i, pair := range pairs {
		route, to := &b.routes[pair[0]][pair[1]], b.centres[pair[1]]
		if *route != nil {
			return fault.Invalidf("links %s and %s join the same data centres; give one link the bandwidth of both", (*route)[0].Name, link.Name)
		}
		*route = via([]Hop{{part, int32(i)}}, to.fabric, to.copy)
	}
	return copies.checkDetail("link")
}
