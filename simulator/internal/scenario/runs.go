package scenario

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Run is one play of a load that ends, in a world and with luck of its own.
type Run struct {
	All Figures
	// BySource is nil for a single source.
	BySource []Figures
	Tasks    int64
	Cost     float64
	// End is when the last request ended.
	End kernel.Time
}

// knownRuns are the runs of one case that have been played, by their numbers.
type knownRuns struct {
	mutex sync.Mutex
	runs  map[int]Run
}

// Runs returns the first so many runs of a case. They are spread evenly over the worlds if their number
// is a power of two, or else if it is fixed, and no other number will be asked for.
func (r *Runner) Runs(ctx context.Context, c Case, count int, fixed bool) ([]Run, error) {
	spacing := 0
	if fixed {
		spacing = count
	}
	return r.playRuns(ctx, c, firstNumbers(count), spacing)
}

// SomeRuns returns those that Runs would have at some numbers, which must be in order, if their count is not fixed.
func (r *Runner) SomeRuns(ctx context.Context, c Case, numbers []int) ([]Run, error) {
	return r.playRuns(ctx, c, numbers, 0)
}

func (r *Runner) playRuns(ctx context.Context, c Case, numbers []int, spacing int) ([]Run, error) {
	entry, _ := r.runs.LoadOrStore(fmt.Sprint(r.keyOf(c), " ", spacing), &knownRuns{runs: map[int]Run{}})
	known, _ := entry.(*knownRuns)
	known.mutex.Lock()
	defer known.mutex.Unlock()
	missing := slices.DeleteFunc(slices.Clone(numbers), func(number int) bool {
		_, played := known.runs[number]
		return played
	})
	if len(missing) > 0 {
		if err := r.addRuns(ctx, c, missing, spacing, known.runs); err != nil {
			return nil, err
		}
	}
	runs := make([]Run, len(numbers))
	for i, number := range numbers {
		runs[i] = known.runs[number]
	}
	return runs, nil
}

func (r *Runner) addRuns(ctx context.Context, c Case, numbers []int, spacing int, to map[int]Run) error {
	var adding sync.Mutex
	return batch[Run]{
		c: c, numbers: numbers, worldOf: r.spreadWorlds(c, spacing),
		play: func(ctx context.Context, f stage, settings fleet.Round) (*Run, error) {
			tally, err := r.play(ctx, f, c, settings)
			if err != nil {
				return nil, err
			}
			run := &Run{All: figuresOf(&tally.Served), Tasks: tally.Tasks, Cost: tally.StorageCost + tally.TransferCost, End: tally.LastEnd}
			for _, usage := range tally.Types {
				run.Cost += usage.Cost
			}
			for i := 0; len(tally.Sources) > 1 && i < len(tally.Sources); i++ {
				run.BySource = append(run.BySource, figuresOf(&tally.Sources[i].Served))
			}
			return run, nil
		},
		use: func(number int, run *Run) {
			adding.Lock()
			defer adding.Unlock()
			to[number] = *run
		},
	}.run(ctx, r)
}

// EndsByLuck reports whether the load ends, and one run of a design can differ from another in more than how slow its world is.
func (r *Runner) EndsByLuck(d *Design) bool {
	return !r.Workload.GoesOn() && d.HasFleet() && (r.Random(d) || r.Profiles.First().Sampled() != nil || r.RunToRun() > 0)
}

// Predicts reports whether a design's runtimes rest on a profile, or on an estimate of a type's speed.
func (r *Runner) Predicts(d *Design) bool {
	return (len(r.Profiles) > 0 || r.Carries(d)) && d.HasFleet()
}
