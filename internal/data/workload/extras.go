package workload

import (
	"math/rand/v2"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/trace"
)

// maxMegabytes keeps the sums finite under a heavy tail.
const maxMegabytes = 1e12

// extras gives deadlines and data to the requests that have none.
type extras struct {
	hasDeadline   bool
	deadline      random.Law
	perRuntime    float64
	input, output payload
}

type payload struct {
	megabytes random.Law
	internal  bool
}

func extrasOf(spec v1alpha1.Source) *extras {
	e := &extras{
		hasDeadline: spec.Deadline != nil || spec.DeadlinePerRuntime > 0,
		deadline:    random.Constant(0), perRuntime: float64(spec.DeadlinePerRuntime),
		input: payloadOf(spec.Input), output: payloadOf(spec.Output),
	}
	if !e.hasDeadline && spec.Input == nil && spec.Output == nil {
		return nil
	}
	if spec.Deadline != nil {
		e.deadline = random.Of(*spec.Deadline)
	}
	return e
}

func payloadOf(spec *v1alpha1.Payload) payload {
	if spec == nil {
		return payload{megabytes: random.Constant(0)}
	}
	return payload{random.Of(spec.Megabytes), spec.Internal}
}

func (e *extras) random() bool {
	return e != nil && (!e.deadline.Fixed || !e.input.megabytes.Fixed || !e.output.megabytes.Fixed)
}

// completer returns the function that fills in the requests of one round.
func (e *extras) completer(stream func(label string) *rand.Rand) func(*Request) {
	deadlineRNG, inputRNG, outputRNG := stream("deadline"), stream("input"), stream("output")
	return func(request *Request) {
		if request.Deadline < 0 && e.hasDeadline {
			request.Deadline = e.deadline.Draw(deadlineRNG)
			if e.perRuntime > 0 {
				request.Deadline += e.perRuntime * request.Runtime
			}
		}
		e.input.fill(&request.Input, inputRNG)
		e.output.fill(&request.Output, outputRNG)
	}
}

func (p payload) fill(transfer *trace.Transfer, rng *rand.Rand) {
	if transfer.Bytes == 0 {
		*transfer = trace.Transfer{Bytes: 1e6 * min(p.megabytes.Draw(rng), maxMegabytes), Internal: p.internal}
	}
}
