package promimport

import (
	"cmp"
	"math"
)

// vm gathers all series of one name. It gets another when it migrates or its labels change.
type vm struct {
	// cells has one entry for each step of the range.
	cells        []cell
	cores, bytes []reading
}

// cell is what was seen in one step. Series that overlap, as those of two replicas of Prometheus
// do, add to both sums and so are averaged.
type cell struct {
	cpuSeconds, seconds float64
	first, last         float64
}

// reading is the largest value between two times.
type reading struct{ from, until, value float64 }

type findings struct {
	restarts, noCores, noMemory int
	cpuSeconds, cutSeconds      float64
}

// spread notes a use of so many cores between two times.
func (v *vm) spread(from, until, cores float64, q Query) {
	step := q.Step.Seconds()
	from, until = max(from, 0), min(until, q.To.Sub(q.From).Seconds())
	for i := int(from / step); float64(i)*step < until; i++ {
		first, last := max(from, float64(i)*step), min(until, float64(i+1)*step)
		if c := &v.cells[i]; last > first {
			if c.seconds == 0 {
				c.first = first
			}
			*c = cell{c.cpuSeconds + cores*(last-first), c.seconds + last - first, min(c.first, first), max(c.last, last)}
		}
	}
}

func (v *vm) lives(id identity, q Query, found *findings) (all []Life) {
	for _, c := range v.cells {
		if c.seconds == 0 {
			continue
		}
		if len(all) == 0 || c.first-all[len(all)-1].End > q.MaxGap.Seconds() {
			all = append(all, Life{Namespace: id.namespace, Name: id.name, Start: c.first})
		}
		life := &all[len(all)-1]
		// Over a short gap, such as that between the series of a migration, the load before holds.
		for at := life.End; len(life.Samples) > 0 && c.first-at >= q.Step.Seconds(); at += q.Step.Seconds() {
			life.Samples = append(life.Samples, Sample{at - life.Start, life.Samples[len(life.Samples)-1].Load})
		}
		life.End, life.Samples = c.last, append(life.Samples, Sample{c.first - life.Start, c.cpuSeconds / c.seconds})
	}
	found.restarts += max(len(all)-1, 0)
	for i := range all {
		v.size(&all[i], found)
	}
	return all
}

// size gives a life its cores and memory, and turns its use of cores into shares.
func (v *vm) size(life *Life, found *findings) {
	cores := largest(v.cores, life)
	if cores == 0 {
		found.noCores++
		cores = 1
		for _, s := range life.Samples {
			const roundingError = 1e-6
			cores = max(cores, math.Ceil(s.Load-roundingError))
		}
	}
	if life.Cores, life.Bytes = int32(cores), largest(v.bytes, life); life.Bytes == 0 {
		found.noMemory++
		life.Bytes = 1 << 30
	}
	until := life.End - life.Start
	for i := len(life.Samples) - 1; i >= 0; i-- {
		s := &life.Samples[i]
		found.cpuSeconds += s.Load * (until - s.At)
		found.cutSeconds += max(s.Load-cores, 0) * (until - s.At)
		s.Load, until = min(s.Load/cores, 1), s.At
	}
}

func largest(readings []reading, life *Life) (value float64) {
	for _, r := range readings {
		if r.from <= life.End && r.until >= life.Start {
			value = max(value, r.value)
		}
	}
	return value
}

func byStart(a, b Life) int { return cmp.Compare(a.Start, b.Start) }

func byEnd(a, b Life) int { return cmp.Compare(a.End, b.End) }
