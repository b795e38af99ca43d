package scenario

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/simulator/internal/fleet"
)

// Team is as the package simulator describes it.
type Team interface {
	Place() (member, size int)
	Exchange(ctx context.Context, key string, own []byte) [][]byte
}

// batch is the rounds of one case. Each depends on its number alone, so neither threads nor teams change the result.
type batch[T any] struct {
	c        Case
	settings fleet.Round
	// numbers are in order.
	numbers []int
	// brief is set for a batch that does not count as progress.
	brief   bool
	worldOf func(number int) *world
	// play returns a value that lasts until the fleet's next round, and that gob can carry. use is then called with it, from any goroutine.
	play func(ctx context.Context, f stage, settings fleet.Round) (*T, error)
	use  func(number int, result *T)
}

func firstNumbers(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// playRounds returns what measure makes of each round.
func playRounds[T any](ctx context.Context, r *Runner, c Case, settings fleet.Round, measure func(number int, tally *fleet.Tally) T) ([]T, error) {
	rounds := make([]T, 1)
	if r.Random(c.Design) && !c.Rough {
		rounds = make([]T, cmp.Or(c.Rounds, r.Spec.Rounds))
	}
	return rounds, batch[fleet.Tally]{
		c: c, settings: settings, numbers: firstNumbers(len(rounds)), worldOf: r.worldsOf(c),
		play: func(ctx context.Context, f stage, settings fleet.Round) (*fleet.Tally, error) {
			return r.play(ctx, f, c, settings)
		},
		use: func(number int, tally *fleet.Tally) { rounds[number] = measure(number, tally) },
	}.run(ctx, r)
}

// run plays this process's share of the rounds, takes what its team has played, and plays whatever is then missing.
func (b batch[T]) run(ctx context.Context, r *Runner) error {
	numbers := slices.Clone(b.numbers)
	if r.Team == nil || len(numbers) == 1 {
		return b.inParallel(ctx, r, numbers)
	}
	member, size := r.Team.Place()
	placeOf := func(number int) int {
		place, _ := slices.BinarySearch(b.numbers, number)
		return place
	}
	own, packed := b, make([][]byte, len(numbers))
	own.use = func(number int, result *T) {
		packed[placeOf(number)] = pack(result)
		b.use(number, result)
	}
	isOwn := func(number int) bool { return placeOf(number)%size == member }
	err := own.inParallel(ctx, r, slices.DeleteFunc(slices.Clone(numbers), func(number int) bool { return !isOwn(number) }))
	// Even after an error, so that nobody waits for this member.
	shares := r.Team.Exchange(ctx, b.key(r), pack(&packed))
	if err != nil {
		return err
	}
	missing := slices.DeleteFunc(numbers, isOwn)
	for _, share := range shares {
		theirs := unpack[[][]byte](share)
		missing = slices.DeleteFunc(missing, func(number int) bool {
			if theirs == nil || len(*theirs) != len(b.numbers) {
				return false
			}
			result := unpack[T]((*theirs)[placeOf(number)])
			if result != nil {
				b.use(number, result)
			}
			return result != nil
		})
	}
	return b.inParallel(ctx, r, missing)
}

// key is the same for all members, since they take the same steps. One that did not would find no rounds, and play its own.
func (b batch[T]) key(r *Runner) string {
	text := fmt.Sprintf("%T %s %s %d %d %d", b, b.c.Design.Name(b.c.VMs), b.c.settings(), b.numbers, b.settings.Samples, b.settings.SampleInterval)
	return fmt.Sprintf("%d-%.8x", r.batches.Add(1), sha256.Sum256([]byte(text)))
}

// pack and unpack return nil on failure, which costs only the playing of some rounds.
func pack[T any](value *T) []byte {
	var data bytes.Buffer
	if gob.NewEncoder(&data).Encode(value) != nil {
		return nil
	}
	return data.Bytes()
}

func unpack[T any](data []byte) *T {
	value := new(T)
	if gob.NewDecoder(bytes.NewReader(data)).Decode(value) != nil {
		return nil
	}
	return value
}

func (b batch[T]) inParallel(ctx context.Context, r *Runner, numbers []int) error {
	var next atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range min(cap(r.Threads), len(numbers)) {
		group.Go(func() error {
			r.Threads <- struct{}{}
			defer func() { <-r.Threads }()
			var f stage
			for i := int(next.Add(1) - 1); i < len(numbers); i = int(next.Add(1) - 1) {
				if w := b.worldOf(numbers[i]); w != f.world {
					f = r.stageIn(w, b.c)
				}
				settings := b.settings
				settings.Number = numbers[i]
				if !b.brief {
					f.tracker = newTracker(ctx, 1/float64(len(numbers)))
				}
				result, err := b.play(ctx, f, settings)
				if err != nil {
					return err
				}
				b.use(numbers[i], result)
				f.tracker.reach(1)
			}
			return nil
		})
	}
	return group.Wait()
}
