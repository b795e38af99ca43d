package inspect

import (
	"fmt"
	"math"
	"time"

	"emusim.io/emusim/internal/base/text"
)

const hour = 3600

// hours finds the busiest hour of the clock in what is added in order of time.
type hours struct {
	// start is time zero in seconds since 1970, or zero for a file without dates.
	start         float64
	current, best bucket
}

type bucket struct {
	index, weight float64
	requests      int64
}

func (b bucket) arrivals() string {
	if b.requests == 1 {
		return "1 request arrives"
	}
	return fmt.Sprintf("%d requests arrive", b.requests)
}

func (h *hours) indexOf(at float64) float64 { return math.Floor((h.start + at) / hour) }

func (h *hours) add(at, weight float64) {
	if index := h.indexOf(at); index != h.current.index {
		h.best, h.current = h.busiest(), bucket{index: index}
	}
	h.current.weight, h.current.requests = h.current.weight+weight, h.current.requests+1
}

// spread shares a weight among the hours of an interval. Of those that it covers whole, only the first can be the busiest.
func (h *hours) spread(from, until, weight float64) {
	first := (h.indexOf(from)+1)*hour - h.start
	last := max(h.indexOf(until)*hour-h.start, first+hour)
	for _, part := range [][2]float64{{from, first}, {first, first + hour}, {last, until}} {
		if length := min(part[1], until) - part[0]; length > 0 {
			h.add(part[0]+length/2, weight*length/(until-from))
		}
	}
}

func (h *hours) busiest() bucket {
	if h.best.requests == 0 || h.current.weight > h.best.weight {
		return h.current
	}
	return h.best
}

func (h *hours) name(b bucket) string {
	if h.start == 0 {
		return fmt.Sprintf("hour %.0f", b.index+1)
	}
	return "from " + clock(b.index*hour)
}

func clock(seconds float64) string {
	return time.Unix(int64(seconds), 0).UTC().Format("2006-01-02 15:04 UTC")
}

func from(start float64) string {
	if start == 0 {
		return ""
	}
	return ", from " + clock(start)
}

func work(seconds float64) string {
	if seconds < 2*hour {
		return fmt.Sprintf("%.6g task seconds", seconds)
	}
	return fmt.Sprintf("%s task hours", text.Figure(seconds/hour, 5))
}
