package simulator_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// A source with a deadline of its own gets no forecasts, so all of its runs are played.
func TestRunsThatAreForecastGiveTheChanceOfRunsThatArePlayed(t *testing.T) {
	undecided := 0
	for i := range 24 {
		rng := rand.New(rand.NewPCG(26, uint64(i)))
		profile, secondsEach, slots := "path: contract/ocr-profile.csv, tasksPath: contract/ocr-tasks.csv", 0.725, 1
		perTask, tasks, speed, boot := 1+rng.IntN(12), 1000+rng.IntN(1500), 1+rng.Float64(), float64(rng.IntN(2)*20)
		if i%2 == 0 {
			profile, secondsEach, slots = "path: answers/million-items-profile.csv, tasksPath: answers/million-items-tasks.csv", 0.03+0.02/float64(perTask), 1+rng.IntN(3)
		}
		waves := 2.5 + 20*rng.Float64()
		vms := max(int(float64(tasks/slots)/waves), 1)
		deadline := boot + (waves+0.5)*secondsEach*float64(perTask)/speed*(0.95+0.4*rng.Float64())
		spec := fmt.Sprintf(`
profile: {%s}
workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, items: %d, itemsPerTask: %d, %%s}]
fleet:
	{sizes: [%d], maxTasksPerVM: %d, whenFull: Queue, coldStart: true, vmTypes: [{name: m, speed: %.2f, pricePerHour: 1, bootTime: {constant: %g}}]}
objectives: {maxMeanResponse: %.3fs, confidence: %g}
analysis: {skip: true}`, profile, tasks*perTask, perTask, vms, slots, speed, boot, deadline, []float64{0.5, 0.9}[rng.IntN(2)])
		play := func(setting string) v1alpha1.Scenario {
			result, err := attempt(t, specOf(t, fmt.Sprintf(spec, setting)), simulator.Options{Files: os.DirFS(testkit.Root("test"))})
			testkit.Must(t, err)
			return result.Scenarios[0]
		}
		got, want := play(""), play("deadline: {constant: 1e6}")
		// One run in 256 is under half a point.
		if math.Abs(*got.Chance-*want.Chance) > 0.005 {
			t.Errorf("the chance is %g, and %g if all are played:%s", *got.Chance, *want.Chance, spec)
		}
		testkit.Near(t, "the slow end", got.IfSlower.MeanResponseSeconds.Mean, want.IfSlower.MeanResponseSeconds.Mean, 0.01)
		testkit.Near(t, "the fast end", got.IfFaster.MeanResponseSeconds.Mean, want.IfFaster.MeanResponseSeconds.Mean, 0.03)
		testkit.Near(t, "the expected time", got.MeanResponseSeconds.Mean, want.MeanResponseSeconds.Mean, 0.02)
		if *want.Chance > 0.05 && *want.Chance < 0.99 {
			undecided++
		}
	}
	if undecided < 12 {
		t.Errorf("only %d bags were near their deadline", undecided)
	}
}
