package pipeline_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/stats"
	"emusim.io/emusim/internal/model/itemcost"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

const adaptiveSpec = `
emulation:
  application: {command: [work], items: %d}
  workers: {provider: Local}
  sweep: {%s}
validation: {maxError: 0.15}
simulation:
  workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, itemsPerTask: %d}]
  fleet: {whenFull: Queue, shareNothing: %t}
  objectives: {maxMeanResponse: %.0fs, confidence: 0.8}
  analysis: {loadFactors: [1]}`

const (
	starterSweep = "sampleItems: 30, maxParallelism: 4, maxConcurrency: 3, repetitions: 1, adaptive: true"
	taskNoise    = 0.03
)

// scripted is a bag whose tasks compute for known times, with a little noise, on workers that do not slow each other.
type scripted struct {
	costs    []float64
	perTask  int
	deadline float64
	rng      *rand.Rand
	// speed is the factor on every time of a run, by its number.
	speed func(run int) float64
	runs  int
}

// newScripted gives the bag the time in which so many VMs could do its work.
func newScripted(costs []float64, vms float64, seed uint64) *scripted {
	return &scripted{
		costs: costs, perTask: max(len(costs)/1000, 1), deadline: math.Ceil(floats.Sum(costs) / vms), rng: rand.New(rand.NewPCG(seed, 1)),
		speed: func(int) float64 { return 1 },
	}
}

func (b *scripted) measure(spec v1alpha1.EmulationRunSpec) (result v1alpha1.EmulationResult) {
	sweep, speed := *spec.Sweep, b.speed(b.runs)
	b.runs++
	timeOf := func(first, items int32) float64 {
		return speed * floats.Sum(b.costs[first-1:][:items]) * math.Exp(taskNoise*b.rng.NormFloat64())
	}
	result.Tasks = spec.Extends.DeepCopy()
	if result.Tasks == nil {
		result.Tasks = &v1alpha1.TaskProfile{Items: int32(len(b.costs))}
	}
	tasks := result.Tasks
	add := func(purpose v1alpha1.TaskPurpose, first, items int32) {
		seconds := timeOf(first, items)
		tasks.Times = append(tasks.Times, v1alpha1.TaskTime{Purpose: purpose, FirstItem: first, Items: items, Seconds: v1alpha1.Positive(seconds)})
		result.WorkerSeconds += seconds
	}
	for _, item := range itemcost.Pick(len(b.costs), int(sweep.SampleItems), int(sweep.SampleItems), b.rng.Int64()) {
		sample, _ := profile.Summarize(tasks)
		if sample.Items < sweep.SampleItems && !slices.ContainsFunc(sample.Times, func(t v1alpha1.TaskTime) bool { return int(t.FirstItem) == item+1 }) {
			add(v1alpha1.PurposeSample, int32(item+1), 1)
		}
	}
	if spec.Extends == nil {
		sample, _ := profile.Summarize(tasks)
		slices.SortFunc(sample.Times, func(x, y v1alpha1.TaskTime) int { return int(1e6 * (x.Seconds - y.Seconds)) })
		middle := sample.Times[len(sample.Times)/2-1:]
		tasks.ReferenceItems = []int32{middle[0].FirstItem, middle[1].FirstItem}
		for _, cheap := range sample.Times[:map[bool]int{true: 1, false: 2}[sweep.Adaptive]] {
			for _, probe := range [][2]int32{{0, 1}, {1, 1}, {2, 1}, {3, 1}, {0, 2}, {2, 2}, {0, 4}} {
				add(v1alpha1.PurposeStartup, min(cheap.FirstItem, tasks.Items-3)+probe[0], probe[1])
			}
		}
	}
	for _, cell := range profile.Cells(sweep) {
		var means []float64
		for range sweep.Repetitions {
			var times []float64
			for turn := range 2 * cell.Parallelism * cell.Concurrency {
				times = append(times, float64(cell.Concurrency)*timeOf(tasks.ReferenceItems[turn%2], 1))
			}
			means = append(means, stat.Mean(times, nil))
		}
		mean, ci95 := stats.MeanCI95(means)
		result.Samples = append(result.Samples, v1alpha1.Sample{
			Parallelism: cell.Parallelism, Concurrency: cell.Concurrency, Repetitions: sweep.Repetitions,
			MeanSeconds: v1alpha1.Positive(mean), CI95Seconds: v1alpha1.Amount(ci95), StdDevSeconds: v1alpha1.Amount(taskNoise * mean),
		})
		result.WorkerSeconds += 3 * floats.Sum(means) * float64(cell.Parallelism)
	}
	result.SpentSeconds = result.WorkerSeconds
	return result
}

// inTime gives each task in turn to the first VM that is free.
func (b *scripted) inTime(vms int32) bool {
	ends := make([]float64, vms)
	for task := range slices.Chunk(b.costs, b.perTask) {
		ends[floats.MinIdx(ends)] += floats.Sum(task)
	}
	return slices.Max(ends) <= b.deadline
}

func (b *scripted) lab(t testing.TB, sweep string, shareNothing bool) *lab {
	l := newLab(t, "")
	l.experiment = testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "x", fmt.Sprintf(adaptiveSpec, len(b.costs), sweep, b.perTask, shareNothing, b.deadline))
	l.measure = b.measure
	return l
}

func (b *scripted) answer(t testing.TB, sweep string) v1alpha1.ExperimentStatus {
	l := b.lab(t, sweep, true)
	l.finish()
	return l.experiment.Status
}

// fixedLike returns the answer of the fixed pattern, stretched or shrunk to take about so many seconds.
func (b *scripted) fixedLike(t testing.TB, seconds float64) v1alpha1.ExperimentStatus {
	// It has 30 items, 24 for the start-up, and three repetitions that each keep a worker busy for 36 of the median.
	tasks := seconds/stat.Mean(b.costs, nil) - 24
	each := 36 * slices.Sorted(slices.Values(b.costs))[len(b.costs)/2] / stat.Mean(b.costs, nil)
	repetitions := max(math.Round(tasks/(30+3*each)*3), 1)
	items := min(max(math.Ceil(tasks-each*repetitions), 30), 1000)
	return b.answer(t, fmt.Sprintf("sampleItems: %.0f, maxParallelism: 4, maxConcurrency: 3, repetitions: %.0f", items, repetitions))
}

func logNormalCosts(items int, sigma float64, seed uint64) []float64 {
	rng, costs := rand.New(rand.NewPCG(seed, 2)), make([]float64, items)
	for i := range costs {
		costs[i] = 10 * math.Exp(sigma*rng.NormFloat64())
	}
	return costs
}

func sampledItems(status v1alpha1.ExperimentStatus) int32 { return status.Bags[0].SampledItems }

func TestAnAdaptiveSweepSamplesMoreWhereThatPays(t *testing.T) {
	large := newScripted(logNormalCosts(100_000, 1, 1), 40, 1).answer(t, starterSweep)
	if sampledItems(large) < 240 || large.Samples[1].Repetitions != 1 || large.Settled == nil {
		t.Errorf("it sampled %d, measured %+v, and says %v", sampledItems(large), large.Samples, large.Settled)
	}
	// Thirty more items cost over half of what a bag of 50 does.
	small := newScripted(logNormalCosts(100, 0.5, 1), 4, 1).answer(t, starterSweep)
	if sampledItems(small) != 30 {
		t.Errorf("it sampled %d", sampledItems(small))
	}
	alike := newScripted(logNormalCosts(1000, 0, 1), 40, 1).lab(t, starterSweep, false)
	alike.expect(v1alpha1.ReasonSucceeded, "profile validate simulate")
}

func TestAnAdaptiveSweepAddsWorkersUpToTheMaximumWhereTheyMaySlowEachOther(t *testing.T) {
	b := newScripted(logNormalCosts(1_000_000, 0, 1), 200, 1)
	// The machine is slower by half from the second run on, which must not look like a slowdown of the larger fleets.
	b.speed = func(run int) float64 { return 1 + 0.5*min(float64(run), 1) }
	l := b.lab(t, strings.Replace(starterSweep, "maxParallelism: 4", "maxParallelism: 12", 1), false)
	l.experiment.Spec.Simulation.Objectives.Confidence = new(0.97)
	l.finish()
	samples := l.experiment.Status.Samples
	if levels := l.levels(); !slices.Equal(levels, []int32{1, 2, 4, 8, 12}) {
		t.Fatalf("it measured %v workers: %v", levels, l.experiment.Status.Settled)
	}
	testkit.Near(t, "the slowdown of twelve", samples[len(samples)-1].MeanSeconds/samples[0].MeanSeconds, 1, 0.05)
}

func TestASpentBudgetGivesTheAnswerThatThereIs(t *testing.T) {
	status := newScripted(logNormalCosts(100_000, 1, 1), 40, 1).answer(t, starterSweep+", budget: 2200s")
	if status.Recommendation.VMs == 0 || status.SpentSeconds > 2200 || sampledItems(status) == 30 {
		t.Errorf("%s, from %d items in %g s", status.Recommendation.Message, sampledItems(status), status.SpentSeconds)
	}
	testkit.Contains(t, status.Settled.Message, "sweep.budget left no time for")
}

func TestEditingTheSimulationOfASettledExperimentStartsNoWorker(t *testing.T) {
	l := newScripted(logNormalCosts(5000, 1, 1), 20, 1).lab(t, starterSweep, true)
	l.finish()
	measured := sampledItems(l.experiment.Status)
	// Thirty such bags would be worth far more measuring.
	l.experiment.Spec.Simulation.Workload[0].Items = 150_000
	l.experiment.Spec.Simulation.Workload[0].ItemsPerTask = 150
	if l.expect(v1alpha1.ReasonSucceeded, "simulate"); measured == 30 || sampledItems(l.experiment.Status) != measured {
		t.Errorf("it sampled %d, and then %d", measured, sampledItems(l.experiment.Status))
	}
}

// comparison is how the adaptive sweep and the fixed pattern do on the same bags, in that order.
type comparison struct{ vms, seconds, inTime, stated [2]float64 }

func compareSweeps(t testing.TB, bags [][]float64, withFixed bool) (c comparison) {
	const needed = 40
	for seed, costs := range bags {
		b := newScripted(costs, needed, uint64(seed))
		answers := []v1alpha1.ExperimentStatus{b.answer(t, starterSweep)}
		if withFixed {
			answers = append(answers, b.fixedLike(t, answers[0].WorkerSeconds))
		}
		for i, status := range answers {
			r, share := status.Recommendation, 1/float64(len(bags))
			if r.VMs == 0 {
				t.Fatalf("bag %d: %s", seed, r.Message)
			}
			c.vms[i], c.stated[i] = c.vms[i]+share*float64(r.VMs)/needed, c.stated[i]+share**r.Chance
			c.seconds[i] += share * status.WorkerSeconds / floats.Sum(costs)
			if b.inTime(r.VMs) {
				c.inTime[i] += share
			}
		}
	}
	return c
}

func madeUpBags(count, items int) (bags [][]float64) {
	for seed := range count {
		bags = append(bags, logNormalCosts(items, []float64{0.3, 0.6, 0.9}[seed%3], uint64(seed)))
	}
	return bags
}

// A sample that has missed the heavy items looks both cheap and certain, and so stops the measuring soonest.
func TestStoppingWhenTheAnswerLooksSettledLeavesItsChanceTrue(t *testing.T) {
	const bags = 45
	c := compareSweeps(t, madeUpBags(bags, 5000), false)
	t.Logf("%+v", c)
	if deviation := math.Sqrt(c.stated[0] * (1 - c.stated[0]) / bags); math.Abs(c.inTime[0]-c.stated[0]) > 2*deviation {
		t.Errorf("%.2f were in time, and %.2f were stated", c.inTime[0], c.stated[0])
	}
}

func BenchmarkAdaptive(b *testing.B) {
	const items = 20_000
	var stretched [][]float64
	programs := testkit.RealBags(b)
	for _, program := range slices.Sorted(maps.Keys(programs)) {
		for draw := range 6 {
			recorded, costs := programs[program][draw%len(programs[program])], make([]float64, items)
			for i := range costs {
				costs[i] = max(recorded[i%len(recorded)], 0.001)
			}
			stretched = append(stretched, costs)
		}
	}
	for b.Loop() {
		for name, bags := range map[string][][]float64{"made-up": madeUpBags(60, items), "real": stretched} {
			c := compareSweeps(b, bags, true)
			for i, sweep := range []string{"adaptive", "fixed"} {
				fmt.Printf("%s bags, %s: %.3f times the least fleet, for %.2f%% of the bag's work; %.0f%% in time, where %.0f%% was stated\n",
					name, sweep, c.vms[i], 100*c.seconds[i], 100*c.inTime[i], 100*c.stated[i])
			}
		}
	}
}
