package trace

// earliestTimestamp is in 1973. A smaller arrival counts from some start, and not from 1970.
const earliestTimestamp = 1e8

// Outline is how a trace's requests lie in time, in seconds of its replay.
type Outline struct {
	// Instants counts the different times at which requests arrive, and LongestGap is between two of them.
	Instants   int64
	LongestGap float64
	// MeanRuntime is of the requests that have one.
	MeanRuntime float64
	// Start is the first arrival in seconds since 1970, and zero for a trace without timestamps.
	Start float64

	last     float64
	runtimes int64
}

// add takes the requests in order of arrival.
func (o *Outline) add(request *Request) {
	if o.Instants == 0 || request.Arrival > o.last {
		o.Instants, o.LongestGap, o.last = o.Instants+1, max(o.LongestGap, request.Arrival-o.last), request.Arrival
	}
	if request.Runtime >= 0 {
		o.runtimes++
		o.MeanRuntime += (request.Runtime - o.MeanRuntime) / float64(o.runtimes)
	}
}

// Outline describes the whole trace.
func (t *Trace) Outline() Outline {
	o := t.outline
	if t.start >= earliestTimestamp {
		o.Start = t.start
	}
	return o
}
