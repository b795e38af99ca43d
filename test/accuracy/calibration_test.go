package accuracy

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// A question is a measured program on one fleet, with what really comes of it.
type question struct {
	profile v1alpha1.Profile
	// spec has the workload, the fleet and the rounds.
	spec string
	// seconds is the true time of the bag, or the true mean response in the long run.
	seconds float64
}

func sampledBag(rng *rand.Rand) question {
	vms := 4 + rng.IntN(21)
	bag := madeUpBag(rng, vms*(8+rng.IntN(13))+sampleItems)
	return question{
		bag.profile(rng),
		fmt.Sprintf("workload: [{name: a, dispatch: Pull, itemsPerTask: 1, schedule: {at: [0s]}}]\nfleet: {sizes: [%d]}\nrounds: 100", vms),
		bag.makespan(vms) * speedOnTheDay(rng),
	}
}

// sampledStream has requests of six items, one from each sixth of the profiled bag.
func sampledStream(rng *rand.Rand) question {
	const items = 6
	vms, bag := 4+rng.IntN(9), madeUpBag(rng, 600)
	profile := bag.profile(rng)
	floats.Scale(speedOnTheDay(rng), bag.seconds)
	gap := math.Round(60 * items * bag.slowdown(vms) / float64(vms) / between(rng, 0.2, 0.5))
	tasksOf := func() (tasks []float64) {
		for i := range items {
			tasks = append(tasks, bag.seconds[100*i+rng.IntN(100)])
		}
		return tasks
	}
	return question{
		profile,
		fmt.Sprintf("workload: [{name: a, dispatch: Pull, items: %d, itemsPerTask: 1, interarrival: {exponential: {mean: %g}}}]\n"+
			"fleet: {sizes: [%d], whenFull: Queue}\nduration: %gs\nrounds: 7", items, gap, vms, 60*gap),
		bag.meanResponse(rng, vms, gap, 10_000, tasksOf),
	}
}

func wholeBag(rng *rand.Rand) question {
	law, vms := madeUpScaling(rng), 3+rng.IntN(22)
	return question{
		law.profile(rng, 1, 2, 4, 8),
		fmt.Sprintf("workload: [{name: a, tasks: {constant: %d}, schedule: {at: [0s]}}]\nfleet: {sizes: [%[1]d]}\nrounds: 100", vms),
		noisy(rng, law(float64(vms))) * speedOnTheDay(rng),
	}
}

// wholeStream has room for two requests at a time.
func wholeStream(rng *rand.Rand) question {
	law, tasks := madeUpScaling(rng), 3+rng.IntN(22)
	seconds := law(float64(tasks)) * speedOnTheDay(rng)
	gap := math.Round(seconds / 2 / between(rng, 0.2, 0.5))
	return question{
		law.profile(rng, 1, 2, 4, 8),
		fmt.Sprintf("workload: [{name: a, tasks: {constant: %d}, interarrival: {exponential: {mean: %g}}}]\n"+
			"fleet: {sizes: [%d], maxTasksPerVM: 1, whenFull: Queue}\nduration: %gs\nrounds: 7", tasks, gap, 2*tasks, 150*gap),
		truth{}.meanResponse(rng, 2, gap, 20_000, func() []float64 { return []float64{seconds} }),
	}
}

// chance is the one that emusim states for a limit of just the true time.
func (q question) chance(t *testing.T, defaults *v1alpha1.SimulationRunSpec, seed int) (float64, error) {
	spec := *defaults.DeepCopy()
	spec.Workload, spec.Profile.Path, spec.Profile.Samples, spec.Profile.Tasks = nil, "", q.profile.Samples, q.profile.Tasks
	testkit.Must(t, yaml.Unmarshal(fmt.Appendf(nil, "%s\nseed: %d\nobjectives: {maxMeanResponse: %.3fs}", q.spec, seed, q.seconds), &spec))
	sim, err := simulator.New(spec, simulator.Options{Threads: 1})
	if err != nil {
		return 0, err
	}
	result, err := sim.Run(t.Context())
	if err != nil {
		return 0, err
	}
	return *result.Scenarios[0].Chance, nil
}

// A limit that is given a chance of 80% holds just when the true time is given less. So that must happen eight times in ten.
func TestStatedChancesComeTrue(t *testing.T) {
	const programs, tolerance = 200, 0.07
	// Admitting each spec would take longer than simulating it.
	defaults := &testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "q",
		"profile: {path: p.csv}\nworkload: [{name: a, schedule: {at: [0s]}}]\nfleet: {sizes: [1]}\nanalysis: {skip: true}").Spec
	for name, ask := range map[string]func(*rand.Rand) question{
		"sampled bag": sampledBag, "sampled stream": sampledStream, "whole bag": wholeBag, "whole stream": wholeStream,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			chances := make([]float64, programs)
			for i := range chances {
				var err error
				chances[i], err = ask(rand.New(rand.NewPCG(uint64(i), 1))).chance(t, defaults, i)
				testkit.Must(t, err)
			}
			for _, stated := range []float64{0.5, 0.8, 0.95} {
				held := float64(floats.Count(func(chance float64) bool { return chance < stated }, chances)) / programs
				t.Logf("chances of %g come true %g of the time", stated, held)
				if math.Abs(held-stated) > tolerance {
					t.Fail()
				}
			}
		})
	}
}
