// Package sweep measures a profile: its cells, by Algorithm 1 of the EMUSIM paper, and the times of single tasks.
package sweep

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/model/profile"
)

// maxTimes is the most tasks that a profile holds.
const maxTimes = 1280

// Sweep is one attempt at a profile. It calls its functions from the goroutine of Run alone.
type Sweep struct {
	Spec v1alpha1.Sweep
	// Extends may be nil.
	Extends  *v1alpha1.TaskProfile
	Shape    v1alpha1.WorkerShape
	Workers  *workerset.Set
	Deployer deployer.Deployer
	// OutputFolder, if set, keeps the outputs of the first warm-up.
	OutputFolder string
	// Checkpoint is given all that is finished.
	Checkpoint func(v1alpha1.EmulationResult) error
	// CheapCheckpoints is set where one may follow every task.
	CheapCheckpoints bool
	Progress         func(done, total int, activity string)
	TimeLeft         func(time.Duration)

	cells         []*tally
	tasks         v1alpha1.TaskProfile
	spent         time.Duration
	savedAt       time.Time
	workerSeconds float64
	// meanSize and medianSize are those of an item, where they have sizes.
	meanSize, medianSize float64
	// activity is what is under way, and pendingSeconds the work besides cells that is known to be left.
	activity       string
	pendingSeconds float64
	// warmed is the last warm-up: all there is to go by until something has been measured.
	warmed v1alpha1.Sample
}

// Run measures what an earlier attempt has left. On an error the result holds what was measured until then.
func (s *Sweep) Run(ctx context.Context, earlier v1alpha1.EmulationResult) (v1alpha1.EmulationResult, error) {
	s.resume(earlier)
	s.Workers.WarmUp = s.warmUp
	steps := []func(context.Context) error{s.measureCells, s.measureFinely}
	if s.sampled() {
		steps = []func(context.Context) error{s.drawSample, s.probeItems, s.growBlocks, s.probeBlocks, s.narrowSample, s.bisectJumps, s.chooseReferences, s.measureCells}
	}
	for _, step := range steps {
		if err := step(ctx); errors.Is(err, errSpent) {
			break
		} else if err != nil {
			return s.result(), err
		}
	}
	if err := s.makeUsable(ctx); err != nil {
		return s.result(), err
	}
	s.TimeLeft(0)
	s.Progress(len(s.cells), len(s.cells), "")
	return s.result(), nil
}

func (s *Sweep) resume(earlier v1alpha1.EmulationResult) {
	if earlier.Tasks != nil {
		s.tasks = *earlier.Tasks.DeepCopy()
	} else if s.Extends != nil {
		s.tasks = *s.Extends.DeepCopy()
	}
	s.tasks.Items, s.tasks.Worker = int32(s.Deployer.Items()), &s.Shape
	if s.sampled() {
		s.tasks.Sizes, s.tasks.MaxTaskItems = s.Deployer.PackedSizes, s.Deployer.MaxTaskItems()
	}
	if s.sized() {
		sorted := slices.Sorted(slices.Values(s.Deployer.Sizes))
		s.meanSize, s.medianSize = stat.Mean(sorted, nil), sorted[len(sorted)/2]
	}
	for i, t := range s.tasks.Times {
		s.tasks.Times[i].Size = s.Deployer.SizeOf(t.FirstItem, t.Items)
	}
	s.spent, s.workerSeconds, s.savedAt = duration(earlier.SpentSeconds), earlier.WorkerSeconds, time.Now()
	for _, cell := range profile.Cells(s.Spec) {
		sample, _ := profile.Find(earlier.Samples, cell.Parallelism, cell.Concurrency)
		s.cells = append(s.cells, &tally{Cell: cell, earlier: sample, sample: sample})
	}
}

func (s *Sweep) sampled() bool { return s.Spec.SampleItems > 0 }

// largest returns the most workers that a cell has.
func (s *Sweep) largest() int { return int(s.cells[len(s.cells)-1].Parallelism) }

func (s *Sweep) samples() (samples []v1alpha1.Sample) {
	for _, cell := range s.cells {
		if cell.measured() {
			samples = append(samples, cell.sample)
		}
	}
	return samples
}

// result adds some tasks that may yet turn out to have been disturbed.
func (s *Sweep) result(unconfirmed ...v1alpha1.TaskTime) v1alpha1.EmulationResult {
	result := v1alpha1.EmulationResult{Samples: s.samples(), WorkerSeconds: math.Round(1000*s.workerSeconds) / 1000}
	if len(s.tasks.Times)+len(unconfirmed) > 0 {
		result.Tasks = s.tasks.DeepCopy()
		result.Tasks.Times = append(result.Tasks.Times, unconfirmed...)
		for i, took := range result.Tasks.Times {
			result.Tasks.Times[i] = rounded(took)
		}
	}
	if s.Spec.Budget != "" {
		result.SpentSeconds = min(s.spent, s.Spec.Budget.Value()).Seconds()
	}
	return result
}

func (s *Sweep) save() error {
	s.savedAt = time.Now()
	s.report(0)
	return s.Checkpoint(s.result())
}

// warmUp sends whole requests to all workers. A sampled sweep gives each new worker one item: the cheapest known.
func (s *Sweep) warmUp(ctx context.Context, all, fresh []*deployer.Worker) error {
	rounds := int(*s.Spec.Warmup)
	if s.OutputFolder != "" {
		rounds = max(rounds, 1)
	}
	item := 0
	if sample := cheapestFirst(s.sample()); len(sample) > 0 {
		item = int(sample[0].FirstItem - 1)
	} else if s.sized() {
		item = s.pick(1, 1)[0]
	}
	for round := range rounds {
		if round > 0 && !s.affords(float64(s.warmed.MeanSeconds)+s.cellSeconds(1)) {
			s.Workers.Warn("sweep.budget left time for fewer warm-ups than sweep.warmup")
			break
		}
		start := time.Now()
		busy := len(all)
		if s.sampled() {
			busy = len(fresh)
		}
		err := s.spend(ctx, busy, 0, func(ctx context.Context) error {
			if s.sampled() {
				return s.Deployer.DoOnEach(ctx, fresh, s.Deployer.Chunks(1), item, s.OutputFolder)
			}
			_, err := s.Deployer.Serve(ctx, deployer.Request{Workers: all, OutputFolder: s.OutputFolder})
			return err
		})
		if err != nil {
			return err
		}
		s.OutputFolder = ""
		s.warmed = v1alpha1.Sample{Parallelism: int32(len(all)), Concurrency: 1, MeanSeconds: v1alpha1.Positive(time.Since(start).Seconds())}
	}
	return nil
}

// Warnings returns the reasons to doubt a sweep that has run to its end. They follow from its result, so checkpoints leave them out.
func (s *Sweep) Warnings() []string {
	warnings := slices.Concat(s.budgetWarnings(), s.sampleWarnings(), s.sizeWarnings(), s.threadWarnings())
	if precision := s.Spec.Precision; precision != nil {
		samples := s.samples()
		vague := slices.DeleteFunc(slices.Clone(samples), func(sample v1alpha1.Sample) bool { return precise(sample, *precision) })
		if len(vague) > 0 {
			warnings = append(warnings, fmt.Sprintf("%d of %d cells spent their budget before reaching a relative error of %g",
				len(vague), len(samples), precision.RelativeError))
		}
	}
	return warnings
}

// rounded drops the digits that are noise, which would double the size of a status.
func rounded(t v1alpha1.TaskTime) v1alpha1.TaskTime {
	round := func(value v1alpha1.Amount, steps float64) v1alpha1.Amount {
		return v1alpha1.Amount(math.Round(float64(value)*steps) / steps)
	}
	t.Seconds = v1alpha1.Positive(max(round(v1alpha1.Amount(t.Seconds), 1e6), 1e-6))
	t.TransferSeconds, t.CPUSeconds, t.PeakMemoryMiB = round(t.TransferSeconds, 1e6), round(t.CPUSeconds, 1e6), round(t.PeakMemoryMiB, 10)
	t.FileMegabytes, t.Threads = round(t.FileMegabytes, 1e6), round(t.Threads, 10)
	if t.Threads < severalThreads {
		t.Threads = 0
	}
	return t
}

// duration stops short of overflow, for a forecast of centuries.
func duration(seconds float64) time.Duration {
	return time.Duration(min(seconds, 9e9) * float64(time.Second))
}
