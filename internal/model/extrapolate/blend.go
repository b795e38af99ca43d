package extrapolate

import "math"

// blend is an ensemble fitted to samples.
type blend []weightedShape

type weightedShape struct {
	at     shape
	weight float64
}

// fit fits every member, and has pin tie the result to the measurements.
func (e ensemble) fit(samples []sample, pin func(shape) shape) blend {
	var b blend
	for _, m := range e.members {
		if m.weight > 0 {
			b = append(b, weightedShape{pin(m.fit(samples)), m.weight})
		}
	}
	return b
}

// at is the weighted mean of the laws, with their disagreement on each side as its uncertainty.
func (b blend) at(level float64) estimate {
	var e estimate
	logs := make([]float64, len(b))
	for i, s := range b {
		logs[i] = s.at(level)
		e.log += s.weight * logs[i]
	}
	for i, s := range b {
		reach := z90 * math.Sqrt(s.weight) * (logs[i] - e.log)
		e = e.widen(max(-reach, 0), max(reach, 0))
	}
	return e
}
