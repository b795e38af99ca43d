package scenario

import (
	"context"
	"fmt"
	"sync"

	"emusim.io/emusim/simulator/internal/fleet"
)

// Run is one play of a load that ends, in a world and with luck of its own.
type Run struct {
	All Figures
	// BySource is nil for a single source.
	BySource []Figures
	Tasks    int64
	Cost     float64
}

// knownRuns are the first runs of one case.
type knownRuns struct {
	mutex sync.Mutex
	runs  []Run
}

// Runs returns the first so many runs of a case, which the caller must not change. They are spread evenly over the
// worlds if their number is a power of two, or else if it is fixed, and no other number will be asked for.
func (r *Runner) Runs(ctx context.Context, c Case, count int, fixed bool) ([]Run, error) {
	spacing := 0
	if fixed {
		spacing = count
	}
	entry, _ := r.runs.LoadOrStore(fmt.Sprint(r.keyOf(c), " ", spacing), &knownRuns{})
	known, _ := entry.(*knownRuns)
	known.mutex.Lock()
	defer known.mutex.Unlock()
	first := len(known.runs)
	if first >= count {
		return known.runs[:count], nil
	}
	more := make([]Run, count-first)
	err := batch[Run]{
		c: c, first: first, count: len(more), worldOf: r.spreadWorlds(c, spacing),
		play: func(ctx context.Context, f stage, settings fleet.Round) (*Run, error) {
			tally, err := r.play(ctx, f, c, settings)
			if err != nil {
				return nil, err
			}
			run := &Run{All: figuresOf(&tally.Served), Tasks: tally.Tasks, Cost: tally.StorageCost + tally.TransferCost}
			for _, usage := range tally.Types {
				run.Cost += usage.Cost
			}
			for i := 0; len(tally.Sources) > 1 && i < len(tally.Sources); i++ {
				run.BySource = append(run.BySource, figuresOf(&tally.Sources[i].Served))
			}
			return run, nil
		},
		use: func(number int, run *Run) { more[number-first] = *run },
	}.run(ctx, r)
	if err != nil {
		return nil, err
	}
	if r.Ran != nil {
		r.Ran()
	}
	known.runs = append(known.runs, more...)
	return known.runs[:count], nil
}

// EndsByLuck reports whether the load ends, and one run of a design can differ from another in more than how slow its world is.
func (r *Runner) EndsByLuck(d *Design) bool {
	return !r.Workload.GoesOn() && d.HasFleet() && (r.Random(d) || r.Profiles.First().Sampled() != nil || r.RunToRun() > 0)
}

// Predicts reports whether a design's runtimes rest on a profile.
func (r *Runner) Predicts(d *Design) bool { return len(r.Profiles) > 0 && d.HasFleet() }
