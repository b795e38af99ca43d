package trace

import (
	"container/heap"
	"errors"

	"emusim.io/emusim/internal/data/textfile"
)

// reorderer sorts a trace that is nearly in order as it streams, as a log of ends is, by holding back some rows.
// A row that comes later than that is late. The same rows are late in every pass.
type reorderer struct {
	read func(into *Request) (bool, error)
	// onLate is told of each late row, which is then passed over.
	onLate func(*Request) error
	size   int

	rows []heldRow
	// order is a heap of places in rows.
	order []int32
	count int64
	ended bool
}

type heldRow struct {
	Request
	// number keeps rows that arrive together in the order of the file.
	number int64
}

func (r *reorderer) Len() int      { return len(r.order) }
func (r *reorderer) Swap(i, j int) { r.order[i], r.order[j] = r.order[j], r.order[i] }
func (r *reorderer) Less(i, j int) bool {
	a, b := &r.rows[r.order[i]], &r.rows[r.order[j]]
	return a.Arrival < b.Arrival || a.Arrival == b.Arrival && a.number < b.number
}

// Push and Pop move nothing through an interface, which would allocate.
func (r *reorderer) Push(any) { r.order = append(r.order, int32(len(r.order))) }
func (r *reorderer) Pop() any {
	r.order = r.order[:len(r.order)-1]
	return nil
}

// peek returns the next request in order, or nil.
func (r *reorderer) peek() (*Request, error) {
	if r.rows == nil {
		r.rows = make([]heldRow, r.size)
		for !r.ended && len(r.order) < r.size {
			if ok, err := r.fill(&r.rows[len(r.order)], 0); err != nil {
				return nil, err
			} else if ok {
				heap.Push(r, nil)
			}
		}
	}
	if len(r.order) == 0 {
		return nil, nil
	}
	return &r.rows[r.order[0]].Request, nil
}

// advance drops what peek returned.
func (r *reorderer) advance() error {
	first := &r.rows[r.order[0]]
	ok, err := r.fill(first, first.Arrival)
	if ok {
		heap.Fix(r, 0)
	} else {
		heap.Pop(r)
	}
	return err
}

// fill reads the next row that arrives no sooner than a time.
func (r *reorderer) fill(row *heldRow, soonest float64) (bool, error) {
	for !r.ended {
		ok, err := r.read(&row.Request)
		if r.ended = !ok; err != nil || r.ended {
			return false, err
		}
		if r.count++; row.Arrival >= soonest {
			row.number = r.count
			return true, nil
		}
		if err := r.onLate(&row.Request); err != nil {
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
			return textfile.Errorf(string(t.source.spec.Path), r.parser.rows.Line(),
				"this request arrives long before the rows above it, and at most %d such rows can be reordered; sort the file or set window", room.unsortedRows)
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
