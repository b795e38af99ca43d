package itemcost

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// rounds is the number of keys over which the simulator takes its means.
const rounds = 30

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

// A method predicts a bag's figures at each bound.
type method func(items, perTask int, sample []Observation, random *rand.Rand) [3]figures

// simulated uses a model as the simulator does.
func simulated(fit func(int, []Observation) (*Model, error)) method {
	return func(items, perTask int, sample []Observation, random *rand.Rand) (result [3]figures) {
		m, tasks := must(fit(items, sample)), make([]float64, items/perTask)
		for range rounds {
			key := random.Uint64()
			for bound := range result {
				for task := range tasks {
					tasks[task] = m.Cost(Bound(bound), key, task*perTask, perTask)
				}
				f := figuresOf(tasks)
				floats.AddScaled(result[bound][:], 1.0/rounds, f[:])
			}
		}
		result[Faster][totalWork], result[Expected][totalWork], result[Slower][totalWork] = m.Total()
		return result
	}
}

func must(m *Model, err error) *Model {
	if err != nil {
		panic(err)
	}
	return m
}

// bootstrap resamples the sample, fills a bag from that, and takes the mean and percentiles of 100 such bags.
func bootstrap(items, perTask int, sample []Observation, random *rand.Rand) (result [3]figures) {
	var draws [len(figures{})][]float64
	bag, pool := make([]float64, items), make([]float64, len(sample))
	for range 100 {
		for i := range pool {
			pool[i] = sample[random.IntN(len(sample))].Seconds
		}
		for item := range bag {
			bag[item] = pool[random.IntN(len(pool))]
		}
		for _, o := range sample {
			bag[o.First] = o.Seconds
		}
		for i, value := range figuresOf(tasksOf(bag, perTask)) {
			draws[i] = append(draws[i], value)
		}
	}
	for i, values := range draws {
		result[Faster][i], result[Expected][i], result[Slower][i] = quantile(0.05, values), stat.Mean(values, nil), quantile(0.95, values)
	}
	return result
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
	below, above   int
}

type scores [len(figures{})]score

// try predicts a bag from one sample of it.
func (all *scores) try(predict method, bag []float64, with setting, seed int64) {
	const rounding = 1e-9
	got := predict(len(bag), with.perTask, observe(bag, with.sampled, seed), rand.New(rand.NewPCG(uint64(seed), 1)))
	for i, truth := range figuresOf(tasksOf(bag, with.perTask)) {
		s := &all[i]
		s.errors = append(s.errors, math.Abs(got[Expected][i]/truth-1))
		s.widths = append(s.widths, (got[Slower][i]-got[Faster][i])/truth)
		if truth < got[Faster][i]*(1-rounding) {
			s.below++
		} else if truth > got[Slower][i]*(1+rounding) {
			s.above++
		}
	}
}

func (all *scores) add(other scores) {
	for i, o := range other {
		s := &all[i]
		s.errors, s.widths = append(s.errors, o.errors...), append(s.widths, o.widths...)
		s.below, s.above = s.below+o.below, s.above+o.above
	}
}

func (s score) share(trials int) float64 { return float64(trials) / float64(len(s.errors)) }

func (s score) coverage() float64 { return 1 - s.share(s.below+s.above) }
