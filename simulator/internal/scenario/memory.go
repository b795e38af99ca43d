package scenario

import (
	"context"
	"fmt"
	"slices"

	"emusim.io/emusim/internal/base/fault"
)

// Run evaluates a case. Under a load that goes on, that is its steady state, or for a fleet that has none a start from empty.
// It remembers outcomes, since the searches and the scenarios of a study ask for many of the same.
func (r *Runner) Run(ctx context.Context, c Case) (Outcome, error) {
	// The lists of an infrastructure are too large to keep.
	if c.Design.Site != nil || c.Part != nil {
		return r.evaluate(ctx, c)
	}
	key := r.keyOf(c)
	known, err, shared := r.running.Do(key, func() (any, error) {
		if known, ok := r.outcomes.Load(key); ok {
			return known, nil
		}
		outcome, err := r.evaluate(ctx, c)
		if err == nil {
			r.outcomes.Store(key, outcome)
		}
		return outcome, err
	})
	if shared && err != nil && !fault.IsInvalid(err) && ctx.Err() == nil {
		return r.evaluate(ctx, c) // it was another caller that gave up
	}
	outcome, _ := known.(Outcome)
	return outcome.withOwnSources(), err
}

func (r *Runner) keyOf(c Case) string {
	c.Rough = c.Rough && (r.Workload.GoesOn() || r.Spec.Rounds > 1 && r.Random(c.Design))
	if c.Rounds == r.Spec.Rounds {
		c.Rounds = 0
	}
	return fmt.Sprintf("%p %s", c.Design, c.settings())
}

// withOwnSources copies the part that callers add to.
func (o Outcome) withOwnSources() Outcome {
	o.BySource = slices.Clone(o.BySource)
	return o
}
