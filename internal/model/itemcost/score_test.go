package itemcost

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// worlds is the number of bags that a prediction is made from.
const worlds = 100

// levels are the chances whose truth is scored. The first and the last bound the 90% interval.
var levels = [...]float64{0.05, 0.5, 0.8, 0.95}

const median = 1

// waves lists the tasks a slot at which makespans are scored.
var waves = [...]int{1, 2, 4, 16}

// figures holds the makespan at each of waves, and then the total work.
type figures [len(waves) + 1]float64

const totalWork = len(waves)

// makespan gives each task in order to the first free slot.
func makespan(tasks []float64, slots int) float64 {
	if slots >= len(tasks) {
		return slices.Max(tasks)
	}
	// free is a heap. container/heap would take most of the benchmark's time.
	free := make([]float64, slots)
	for _, seconds := range tasks {
		end, at := free[0]+seconds, 0
		for child := 1; child < slots; child = 2*at + 1 {
			if child+1 < slots && free[child+1] < free[child] {
				child++
			}
			if free[child] >= end {
				break
			}
			free[at], at = free[child], child
		}
		free[at] = end
	}
	return slices.Max(free)
}

func figuresOf(bag []float64) (f figures) {
	for i, w := range waves {
		f[i] = makespan(bag, (len(bag)+w-1)/w)
	}
	f[totalWork] = floats.Sum(bag)
	return f
}

// observe samples a bag as the emulator does.
func observe(bag []float64, count int, seed int64) (sample []Observation) {
	for _, item := range Pick(len(bag), count, count, seed) {
		sample = append(sample, Observation{First: item, Count: 1, Seconds: bag[item]})
	}
	return sample
}

// A setting says how a bag is sampled, and cut into tasks.
type setting struct{ sampled, perTask int }

// A method draws one plausible bag after another, cut into tasks.
type method func(items, perTask int, sample []Observation, random *rand.Rand) func() []float64

// simulated uses a model as the simulator does.
func simulated(fit func(int, []Observation) (*Model, error)) method {
	return func(items, perTask int, sample []Observation, random *rand.Rand) func() []float64 {
		m, tasks := must(fit(items, sample)), make([]float64, items/perTask)
		return func() []float64 {
			world, key := m.Draw(random), random.Uint64()
			for task := range tasks {
				tasks[task] = world.Cost(key, task*perTask, perTask)
			}
			return tasks
		}
	}
}

func must(m *Model, err error) *Model {
	if err != nil {
		panic(err)
	}
	return m
}

// bootstrap resamples the sample, and fills a bag from that.
func bootstrap(items, perTask int, sample []Observation, random *rand.Rand) func() []float64 {
	bag, pool := make([]float64, items), make([]float64, len(sample))
	return func() []float64 {
		for i := range pool {
			pool[i] = sample[random.IntN(len(sample))].Seconds
		}
		for item := range bag {
			bag[item] = pool[random.IntN(len(pool))]
		}
		for _, o := range sample {
			bag[o.First] = o.Seconds
		}
		return tasksOf(bag, perTask)
	}
}

func tasksOf(bag []float64, perTask int) (tasks []float64) {
	for items := range slices.Chunk(bag, perTask) {
		tasks = append(tasks, floats.Sum(items))
	}
	return tasks
}

func quantile(p float64, values []float64) float64 {
	return stat.Quantile(p, stat.Empirical, slices.Sorted(slices.Values(values)), nil)
}

// score collects the trials of one figure. Errors and widths are shares of the true value.
type score struct {
	errors, widths []float64
	// within counts the trials in which the truth was at most each level's quantile, and held those inside the interval.
	within [len(levels)]int
	held   int
}

type scores [len(figures{})]score

// try predicts a bag from one sample of it.
func (all *scores) try(predict method, bag []float64, with setting, seed int64) {
	const rounding = 1e-9
	draw := predict(len(bag), with.perTask, observe(bag, with.sampled, seed), rand.New(rand.NewPCG(uint64(seed), 1)))
	var draws [len(figures{})][]float64
	for range worlds {
		for i, value := range figuresOf(draw()) {
			draws[i] = append(draws[i], value)
		}
	}
	for i, truth := range figuresOf(tasksOf(bag, with.perTask)) {
		s := &all[i]
		var got [len(levels)]float64
		for j, level := range levels {
			got[j] = quantile(level, draws[i])
			if truth <= got[j]*(1+rounding) {
				s.within[j]++
			}
		}
		low, high := got[0], got[len(got)-1]
		s.errors, s.widths = append(s.errors, math.Abs(got[median]/truth-1)), append(s.widths, (high-low)/truth)
		if low*(1-rounding) <= truth && truth <= high*(1+rounding) {
			s.held++
		}
	}
}

func (all *scores) add(other scores) {
	for i, o := range other {
		s := &all[i]
		s.errors, s.widths, s.held = append(s.errors, o.errors...), append(s.widths, o.widths...), s.held+o.held
		for j, count := range o.within {
			s.within[j] += count
		}
	}
}

func (s score) share(trials int) float64 { return float64(trials) / float64(len(s.errors)) }

func (s score) coverage() float64 { return s.share(s.held) }
