package sweep

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/internal/base/wait"
)

const (
	// referenceCount is the number of tasks that every cell of a sampled sweep times in each slot, after leadIn others.
	referenceCount, leadIn = 2, 1
	// idleShare is the part of a repetition for which a slot may stand idle. Slots mostly end together, and then need no further task.
	idleShare = 0.02
	// Slots start up to startGap apart, and all within staggerShare of a task. Starting at one instant,
	// they would queue at the driver, which would look like a slowdown of the fleet.
	startGap, staggerShare = 10 * time.Millisecond, 0.15
)

// chooseReferences takes tasks of the usual length, whose slowdowns say most of the bag's.
func (s *Sweep) chooseReferences(context.Context) error {
	if s.settled() {
		return nil
	}
	typical := s.typicalFirst(s.sample())
	for _, t := range typical[:min(referenceCount, len(typical))] {
		s.tasks.ReferenceItems = append(s.tasks.ReferenceItems, t.FirstItem)
	}
	slices.Sort(s.tasks.ReferenceItems)
	return s.save()
}

func timingOf(t v1alpha1.TaskTime) deployer.Timing {
	return deployer.Timing{Total: duration(float64(t.Seconds)), Transfer: duration(float64(t.TransferSeconds))}
}

// runReferences times each reference task once in every slot, between tasks that are not timed. The first of those
// lets queues form, as at a lock or a shared disk. The later ones keep up the load until the other slots are done.
func (s *Sweep) runReferences(ctx context.Context, workers []*deployer.Worker, slotsEach int) (repetition, error) {
	references, block, count := s.tasks.ReferenceItems, s.block(), len(workers)*slotsEach
	measured := repetition{timings: make([][]deployer.Timing, len(references))}
	for i := range references {
		measured.timings[i] = make([]deployer.Timing, count)
	}
	slots, ctx := errgroup.WithContext(ctx)
	timing, timed := context.WithCancel(ctx)
	defer timed()
	var done atomic.Int64
	start, gap := time.Now(), min(startGap, duration(staggerShare*s.usualSeconds(s.sample())/float64(count)))
	for slot := range count {
		slots.Go(func() error {
			wait.For(ctx, time.Duration(slot)*gap)
			for turn := -leadIn; turn < len(references) || timing.Err() == nil; turn++ {
				i := (slot + leadIn + turn) % len(references)
				// One that is not timed still runs to its end: what a killed task leaves behind could reach the next measurement.
				took, err := s.Deployer.Do(ctx, workers[slot/slotsEach], s.Deployer.Chunks(block), int(references[i]-1)/block, "")
				if err != nil {
					return err
				}
				if turn >= 0 && turn < len(references) {
					measured.timings[i][slot] = timingOf(took)
				}
				if turn == len(references)-1 {
					if int(done.Add(1)) == count {
						timed()
					}
					wait.For(timing, time.Duration(count-1-slot)*gap+duration(idleShare*time.Since(start).Seconds()))
				}
			}
			return nil
		})
	}
	return measured, slots.Wait()
}
