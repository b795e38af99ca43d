package topology

import (
	"slices"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Span is a run of hosts or of VMs.
type Span struct{ First, Count int32 }

// directory finds components, and their copies, by name.
type directory struct {
	kind   string
	byName map[string]Copies
	order  []string
}

func newDirectory(kind string) *directory { return &directory{kind: kind, byName: map[string]Copies{}} }

func (d *directory) add(c Copies) error {
	if _, taken := d.byName[c.Name]; taken {
		return fault.Invalidf("the name %s is given to more than one %s", c.Name, d.kind)
	}
	d.byName[c.Name], d.order = c, append(d.order, c.Name)
	return nil
}

// checkClashes refuses a name such as node-1 beside the copies of node.
func (d *directory) checkClashes() error {
	for _, name := range d.order {
		if c, _, ok := d.copyNamed(name); ok && c.Count > 1 {
			return fault.Invalidf("%s %s has the name of a copy of %s", d.kind, name, c.Name)
		}
	}
	return nil
}

func (d *directory) copyNamed(name string) (c Copies, i int32, ok bool) {
	dash := strings.LastIndexByte(name, '-')
	number, err := strconv.Atoi(name[dash+1:])
	if dash < 0 || err != nil || strconv.Itoa(number) != name[dash+1:] {
		return c, 0, false
	}
	c = d.byName[name[:dash]]
	return c, int32(number), number < int(c.Count)
}

// find returns all copies of a component, or the one that the name picks.
func (d *directory) find(name v1alpha1.Name) (Span, error) {
	if c, ok := d.byName[string(name)]; ok {
		return Span{c.First, c.Count}, nil
	}
	switch c, i, ok := d.copyNamed(string(name)); {
	case ok:
		return Span{c.First + i, 1}, nil
	case c.Count > 0:
		return Span{}, fault.Invalidf("%s %s is unknown; the copies of %s end with %[3]s-%d", d.kind, name, c.Name, c.Count-1)
	}
	return Span{}, fault.Invalidf("%s %s is unknown", d.kind, name)
}

// findOne refuses a name that stands for several copies.
func (d *directory) findOne(name v1alpha1.Name) (int32, error) {
	span, err := d.find(name)
	if span.Count > 1 {
		return 0, fault.Invalidf("%s %s has %d copies; name one, such as %[2]s-0", d.kind, name, span.Count)
	}
	return span.First, err
}

// findCycle returns a path that leads back to its start, or nil if the graph has none.
func findCycle[N comparable](nodes []N, next func(N) []N) []N {
	var path []N
	onPath, done := map[N]bool{}, map[N]bool{}
	var visit func(N) []N
	visit = func(node N) []N {
		if done[node] {
			return nil
		} else if onPath[node] {
			return append(path[slices.Index(path, node):], node)
		}
		path, onPath[node] = append(path, node), true
		for _, other := range next(node) {
			if cycle := visit(other); cycle != nil {
				return cycle
			}
		}
		path, done[node] = path[:len(path)-1], true
		return nil
	}
	for _, node := range nodes {
		if cycle := visit(node); cycle != nil {
			return cycle
		}
	}
	return nil
}

// chain words a cycle, and cuts the middle out of a long one.
func chain[N any](cycle []N, name func(N) string) string {
	const shown = 8
	var names []string
	for _, node := range cycle {
		names = append(names, name(node))
	}
	if len(names) > shown+2 {
		names = append(names[:shown], "...", names[len(names)-1])
	}
	return strings.Join(names, " -> ")
}

// List words the first few of some names.
func List(names []string) string {
	const shown = 5
	if len(names) > shown {
		return strings.Join(names[:shown], ", ") + " and " + strconv.Itoa(len(names)-shown) + " more"
	}
	return strings.Join(names, ", ")
}
