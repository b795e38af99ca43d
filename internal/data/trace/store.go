package trace

import (
	"cmp"
	"slices"
	"unsafe"
)

const blockRows = 4096

// store holds requests in 20 bytes each, with 32 more for deadlines or transfers, and 16 each for needs and for what a scheduler goes by.
// It grows by blocks, so nothing is copied and no garbage is left.
type store struct {
	blocks []*block
	count  int
	bytes  uintptr
}

type block struct {
	// Each of these is nil while no request has any.
	extras      *[blockRows]extra
	needs       *[blockRows]Needs
	taskSeconds *[blockRows][]float64
	orders      *[blockRows]order

	arrival, runtime [blockRows]float64
	tasks            [blockRows]int32
}

type extra struct {
	deadline, inputBytes, outputBytes float64
	internalInput, internalOutput     bool
}

type order struct {
	requested float64
	priority  int32
}

var noExtra = extra{deadline: none}

func (s *store) add(request *Request) {
	if s.count%blockRows == 0 {
		s.blocks = append(s.blocks, new(block))
		s.bytes += unsafe.Sizeof(block{})
	}
	s.set(s.count, request)
	s.count++
}

func (s *store) set(index int, request *Request) {
	b, i := s.blocks[uint(index)/blockRows], uint(index)%blockRows
	b.arrival[i], b.runtime[i], b.tasks[i] = request.Arrival, request.Runtime, request.Tasks
	if b.needs != nil || request.Needs != (Needs{}) {
		ensure(s, &b.needs)[i] = request.Needs
	}
	if b.taskSeconds != nil || request.TaskSeconds != nil {
		ensure(s, &b.taskSeconds)[i] = request.TaskSeconds
	}
	if b.orders != nil || request.Requested != 0 || request.Priority != 0 {
		ensure(s, &b.orders)[i] = order{request.Requested, request.Priority}
	}
	if b.extras == nil {
		if request.Deadline == none && request.Input == (Transfer{}) && request.Output == (Transfer{}) {
			return
		}
		b.extras = new([blockRows]extra)
		s.bytes += unsafe.Sizeof(*b.extras)
		for j := range b.extras {
			b.extras[j] = noExtra
		}
	}
	b.extras[i] = extra{request.Deadline, request.Input.Bytes, request.Output.Bytes, request.Input.Internal, request.Output.Internal}
}

// ensure returns an optional part of a block, which it makes on first use.
func ensure[T any](s *store, part **[blockRows]T) *[blockRows]T {
	if *part == nil {
		*part = new([blockRows]T)
		s.bytes += unsafe.Sizeof(**part)
	}
	return *part
}

func (s *store) get(index int, into *Request) {
	b, i := s.blocks[uint(index)/blockRows], uint(index)%blockRows
	e := &noExtra
	if b.extras != nil {
		e = &b.extras[i]
	}
	into.Arrival, into.Runtime, into.Tasks, into.Deadline = b.arrival[i], b.runtime[i], b.tasks[i], e.deadline
	into.TaskSeconds, into.Needs, into.Requested, into.Priority = nil, Needs{}, 0, 0
	if b.orders != nil {
		into.Requested, into.Priority = b.orders[i].requested, b.orders[i].priority
	}
	if b.needs != nil {
		into.Needs = b.needs[i]
	}
	if b.taskSeconds != nil {
		into.TaskSeconds = b.taskSeconds[i]
	}
	into.Input, into.Output = Transfer{e.inputBytes, e.internalInput}, Transfer{e.outputBytes, e.internalOutput}
}

// sort orders the requests by arrival, in place. Those that arrive together keep their order.
func (s *store) sort() {
	type place struct {
		arrival float64
		from    int
	}
	order := make([]place, s.count)
	for i := range order {
		order[i] = place{s.blocks[i/blockRows].arrival[i%blockRows], i}
	}
	slices.SortFunc(order, func(a, b place) int { return cmp.Or(cmp.Compare(a.arrival, b.arrival), a.from-b.from) })

	// Each cycle of the permutation is walked once, with its first request held aside.
	var held, moved Request
	for first := range order {
		s.get(first, &held)
		to := first
		for order[to].from != first {
			from := order[to].from
			s.get(from, &moved)
			s.set(to, &moved)
			order[to].from, to = to, from
		}
		s.set(to, &held)
		order[to].from = to
	}
}
