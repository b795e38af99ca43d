package trace

import (
	"container/heap"
	"errors"

	"emusim.io/emusim/internal/base/fault"
)

// reorderer sorts a trace that is nearly in order as it streams, as a log of ends is, by holding back some rows.
// A row that comes later than that is late. The same rows are late in every pass.
type reorderer struct {
	read func(into *Request) (bool, error)
	// onLate is told of each late row, which is then passed over.
	onLate func(*Request) error
	size   int

	rows []Request
	// order is a heap. It has all that is compared, since the rows do not fit a processor's cache.
	order []heldRow
	count int64
	ended bool
}

type heldRow struct {
	arrival float64
	// number keeps rows that arrive together in the order of the file.
	number int64
	row    *Request
}

func (r *reorderer) Len() int      { return len(r.order) }
func (r *reorderer) Swap(i, j int) { r.order[i], r.order[j] = r.order[j], r.order[i] }
func (r *reorderer) Less(i, j int) bool {
	a, b := &r.order[i], &r.order[j]
	return a.arrival < b.arrival || a.arrival == b.arrival && a.number < b.number
}

// Push and Pop move nothing through an interface, which would allocate.
func (r *reorderer) Push(any) { r.order = r.order[:len(r.order)+1] }
func (r *reorderer) Pop() any {
	r.order = r.order[:len(r.order)-1]
	return nil
}

// peek returns the next request in order, or nil.
func (r *reorderer) peek() (*Request, error) {
	if r.rows == nil {
		r.rows, r.order = make([]Request, r.size), make([]heldRow, 0, r.size)
		for !r.ended && len(r.order) < r.size {
			next := &r.order[:r.size][len(r.order)]
			next.row = &r.rows[len(r.order)]
			if ok, err := r.fill(next, 0); err != nil {
				return nil, err
			} else if ok {
				heap.Push(r, nil)
			}
		}
	}
	if len(r.order) == 0 {
		return nil, nil
	}
	return r.order[0].row, nil
}

// advance drops what peek returned.
func (r *reorderer) advance() error {
	ok, err := r.fill(&r.order[0], r.order[0].arrival)
	if ok {
		heap.Fix(r, 0)
	} else {
		heap.Pop(r)
	}
	return err
}

// fill reads the next row that arrives no sooner than a time.
func (r *reorderer) fill(held *heldRow, soonest float64) (bool, error) {
	for !r.ended {
		ok, err := r.read(held.row)
		if r.ended = !ok; err != nil || r.ended {
			return false, err
		}
		r.count++
		if held.row.Arrival >= soonest {
			held.arrival, held.number = held.row.Arrival, r.count
			return true, nil
		}
		if err := r.onLate(held.row); err != nil {
			return false, err
		}
	}
	return false, nil
}

// holdLateRows keeps in memory, in order, the rows that a replay cannot put in their place by itself.
func (t *Trace) holdLateRows(room capacity) (err error) {
	t.late, t.heldBack = &store{}, max(room.heldBack, 1)
	r, err := t.Open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	r.sorted.onLate = func(request *Request) error {
		if t.late.count == room.unsortedRows {
			return fault.Invalidf("%s: over %d requests arrive long before the rows above them, which is too many to reorder; sort the file or set window",
				t.source.spec.Path, room.unsortedRows)
		}
		t.late.add(request)
		return nil
	}
	for err == nil {
		var next *Request
		if next, err = r.sorted.peek(); next == nil {
			break
		}
		err = r.sorted.advance()
	}
	t.late.sort()
	return err
}

// mergeNext takes the earlier of the next row from the file and the next late one.
func (r *Reader) mergeNext(into *Request) (bool, error) {
	streamed, err := r.sorted.peek()
	if err != nil {
		return false, err
	}
	if late := r.trace.late; r.lateDone < late.count {
		if late.get(r.lateDone, into); streamed == nil || into.Arrival < streamed.Arrival {
			r.lateDone++
			return true, nil
		}
	}
	if streamed == nil {
		return false, nil
	}
	*into = *streamed
	return true, r.sorted.advance()
}

// putInOrder sorts what is kept of a trace, and outlines it anew.
func (t *Trace) putInOrder() error {
	var sorted *spool
	if t.requests != nil {
		t.requests.sort()
	} else if t.spool != nil {
		sorted = newSpool(&store{})
	}
	t.outline, t.evenGaps = Outline{}, evenGaps{}
	err := t.Each(func(request *Request) {
		t.outline.add(request)
		t.evenGaps.add(request.Arrival)
		if sorted != nil {
			sorted.add(request)
		}
	})
	if sorted := sorted.finish(); sorted != nil {
		t.spool.drop()
		t.spool, t.late = sorted, nil
	}
	return err
}
