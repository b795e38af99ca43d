package workload

import (
	"math"

	"emusim.io/emusim/internal/data/trace"
)

// replay plays a trace, once or again and again, with more or fewer requests than it has.
type replay struct {
	*source
	reader *trace.Reader
	// shift is where the present pass begins. The next begins a period later if repeats is set.
	shift   float64
	repeats bool
	factor  float64

	// row is the latest that was read, of which so many copies are left. They lie spacing apart, and the last is on time.
	row               Request
	rows, left        float64
	spacing, previous float64
}

func (r *replay) open() (err error) {
	r.reader, err = r.trace.Open()
	r.rows, r.previous = 0, r.shift+r.offset
	return err
}

func (r *replay) read(into *Request) (bool, error) {
	for {
		ok, err := r.reader.Next(into)
		if into.Arrival += r.offset; err != nil || !r.repeats || ok && into.Arrival < r.period {
			into.Arrival += r.shift
			return ok, err
		}
		if err := r.reader.Close(); err != nil || r.offset >= r.period {
			r.reader = nil
			return false, err
		}
		r.shift += r.period
		if err := r.open(); err != nil {
			return false, err
		}
	}
}

// next gives each row as many copies as the factor says, on average. The golden ratio spreads the odd ones
// evenly, and never falls in step with a pattern in the rows.
func (r *replay) next(into *Request) (bool, error) {
	if r.factor == 1 {
		return r.read(into)
	}
	for r.left == 0 {
		if ok, err := r.read(&r.row); !ok {
			return false, err
		}
		whole, part := math.Modf(r.factor)
		if _, turn := math.Modf(r.rows * math.Phi); turn < part {
			whole++
		}
		r.rows, r.left = r.rows+1, whole
		r.spacing, r.previous = min(r.row.Arrival-r.previous, r.meanGap)/max(whole, 1), r.row.Arrival
	}
	r.left--
	*into = r.row
	into.Arrival -= r.left * r.spacing
	return true, nil
}
