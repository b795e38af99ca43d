package index

// Room is what a host or a VM has free, or what a VM or a task needs.
type Room struct {
	VCPUs, Bytes, GPUs int64
	// Load is in cores.
	Load float64
}

// Holds reports whether there is enough of everything.
func (r Room) Holds(need Room) bool {
	return r.VCPUs >= need.VCPUs && r.Bytes >= need.Bytes && r.GPUs >= need.GPUs && r.Load >= need.Load
}

// Less returns what is left beside so many of need. It leaves the load as it is.
func (r Room) Less(need Room, count int) Room {
	n := int64(count)
	return Room{r.VCPUs - n*need.VCPUs, r.Bytes - n*need.Bytes, r.GPUs - n*need.GPUs, r.Load}
}

// Times returns how many of need fit, up to limit. It does not look at the load.
func (r Room) Times(need Room, limit int) int {
	return times(r.GPUs, need.GPUs, times(r.Bytes, need.Bytes, times(r.VCPUs, need.VCPUs, limit)))
}

func times(free, need int64, limit int) int {
	if need > 0 {
		return int(min(int64(limit), free/need))
	}
	return limit
}

func (r *Room) raiseTo(other *Room) {
	r.VCPUs, r.Bytes, r.GPUs = max(r.VCPUs, other.VCPUs), max(r.Bytes, other.Bytes), max(r.GPUs, other.GPUs)
	if other.Load > r.Load {
		r.Load = other.Load
	}
}

// Fit finds the host of the lowest rank that has room, the lowest index first among equals. It is
// a treap whose nodes know the most room below them, so a search passes over what is full.
type Fit struct {
	// nodes are at one more than their host's index, so that zero can mean none.
	nodes []fitNode
	root  int32
}

type fitNode struct {
	rank        float64
	room, most  Room
	left, right int32
	present     bool
}

// NewFit returns an empty index for the hosts below capacity.
func NewFit(capacity int) Fit { return Fit{nodes: make([]fitNode, capacity+1)} }

// Reset empties the index and keeps its memory.
func (f *Fit) Reset() { f.nodes, f.root = f.nodes[:0], 0 }

// Set adds a host, or changes its rank and room.
func (f *Fit) Set(host int32, rank float64, room Room) {
	for int(host)+1 >= len(f.nodes) {
		f.nodes = append(f.nodes, fitNode{})
	}
	f.Remove(host)
	f.nodes[host+1] = fitNode{rank: rank, room: room, most: room, present: true}
	f.root = f.with(f.root, host+1)
}

func (f *Fit) with(tree, node int32) int32 {
	n, added := &f.nodes[tree], &f.nodes[node]
	switch {
	case tree == 0 || priority(node) > priority(tree):
		added.left, added.right = f.split(tree, node)
		return f.sum(node)
	case f.before(node, tree):
		n.left = f.with(n.left, node)
	default:
		n.right = f.with(n.right, node)
	}
	n.most.raiseTo(&added.room)
	return tree
}

// Remove takes a host out, if it is in.
func (f *Fit) Remove(host int32) {
	if int(host)+1 < len(f.nodes) && f.nodes[host+1].present {
		f.root, f.nodes[host+1].present = f.without(f.root, host+1), false
	}
}

// First returns the first host that holds need, or -1.
func (f *Fit) First(need Room) int32 { return f.first(f.root, need) - 1 }

func (f *Fit) first(tree int32, need Room) int32 {
	for ; tree != 0 && f.nodes[tree].most.Holds(need); tree = f.nodes[tree].right {
		if found := f.first(f.nodes[tree].left, need); found != 0 {
			return found
		}
		if f.nodes[tree].room.Holds(need) {
			return tree
		}
	}
	return 0
}

func (f *Fit) before(a, b int32) bool {
	return f.nodes[a].rank < f.nodes[b].rank || f.nodes[a].rank == f.nodes[b].rank && a < b
}

func (f *Fit) without(tree, node int32) int32 {
	switch n := &f.nodes[tree]; {
	case tree == node:
		return f.join(n.left, n.right)
	case f.before(node, tree):
		n.left = f.without(n.left, node)
	default:
		n.right = f.without(n.right, node)
	}
	return f.sum(tree)
}

func (f *Fit) split(tree, at int32) (below, above int32) {
	switch n := &f.nodes[tree]; {
	case tree == 0:
		return 0, 0
	case f.before(tree, at):
		n.right, above = f.split(n.right, at)
		return f.sum(tree), above
	default:
		below, n.left = f.split(n.left, at)
		return below, f.sum(tree)
	}
}

func (f *Fit) join(below, above int32) int32 {
	switch {
	case below == 0 || above == 0:
		return below + above
	case priority(below) > priority(above):
		f.nodes[below].right = f.join(f.nodes[below].right, above)
		return f.sum(below)
	}
	f.nodes[above].left = f.join(below, f.nodes[above].left)
	return f.sum(above)
}

func (f *Fit) sum(tree int32) int32 {
	n := &f.nodes[tree]
	n.most = n.room
	if n.left != 0 {
		n.most.raiseTo(&f.nodes[n.left].most)
	}
	if n.right != 0 {
		n.most.raiseTo(&f.nodes[n.right].most)
	}
	return tree
}

// priority scatters the indices, which keeps the tree shallow.
func priority(node int32) uint64 {
	const golden = 0x9e3779b97f4a7c15
	x := uint64(node) * golden
	return (x ^ x>>32) * golden
}
