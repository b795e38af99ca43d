package simulator_test

import (
	"fmt"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

const exact = 1e-9

// table writes a profile of a law, as CSV.
func table(levels []int, maxConcurrency int, seconds func(p, c float64) float64) string {
	text := "parallelism,concurrency,seconds\n"
	for _, p := range levels {
		for c := 1; c <= maxConcurrency; c++ {
			text += fmt.Sprintf("%d,%d,%g\n", p, c, seconds(float64(p), float64(c)))
		}
	}
	return text
}

var amdahl = table([]int{1, 5, 10}, 5, func(p, c float64) float64 { return c * (2 + 100/p) })

// folder takes names and contents in turn.
func folder(files ...string) fstest.MapFS {
	all := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		all[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	return all
}

func specOf(t testing.TB, spec string) v1alpha1.SimulationRunSpec {
	t.Helper()
	return testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "test", spec).Spec
}

func attempt(t testing.TB, spec v1alpha1.SimulationRunSpec, options simulator.Options) (simulator.Result, error) {
	t.Helper()
	sim, err := simulator.New(spec, options)
	if err != nil {
		return simulator.Result{}, err
	}
	return sim.Run(t.Context())
}

func simulate(t testing.TB, spec string, files ...string) simulator.Result {
	t.Helper()
	result, err := attempt(t, specOf(t, spec), simulator.Options{Files: folder(files...)})
	testkit.Must(t, err)
	return result
}
