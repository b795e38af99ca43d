// Package accuracy measures how well predictions hold when the fleet is really built.
package accuracy

import (
	"fmt"
	"io/fs"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// lab runs one application on local workers.
type lab struct {
	*testing.B
	// spec is the application and its workers.
	spec  string
	agent string
	files fs.FS
}

func (l lab) parse(what string) v1alpha1.EmulationRunSpec {
	return testkit.Parse[*v1alpha1.EmulationRun](l, "EmulationRun", "a", l.spec+"\n"+what).Spec
}

func (l lab) emulate(what string) v1alpha1.EmulationResult {
	result, err := emulator.Run(l.Context(), l.parse(what), emulator.Options{AgentCommand: []string{l.agent}, Files: l.files})
	testkit.Must(l, err)
	for _, warning := range result.Warnings {
		fmt.Printf("%s: warning: %s\n", l.Name(), warning)
	}
	return result.EmulationResult
}

// trial is a live load, and what each real run of it gave.
type trial struct {
	load string
	runs []v1alpha1.Measured
}

func (l lab) serve(load string) v1alpha1.Measured {
	return l.emulate("load: {" + load + "}").Load.Measured
}

// predict simulates the very requests of a trial, as an Experiment's live validation does.
func (l lab) predict(profile v1alpha1.EmulationResult, t trial) v1alpha1.Scenario {
	live := l.parse("load: {" + t.load + "}").Load
	sim, err := simulator.New(v1alpha1.SimulationRunSpec{
		Validation: &v1alpha1.ProfileValidation{MaxError: 1, Measured: &t.runs[0]},
		Simulation: v1alpha1.Simulation{
			Profile: &v1alpha1.Profile{Samples: profile.Samples, Tasks: profile.Tasks}, Workload: workload.OfLive(*live),
			Fleet:    &v1alpha1.Fleet{Sizes: []int32{live.Workers}, MaxTasksPerVM: live.MaxTasksPerVM, WhenFull: live.WhenFull},
			Duration: live.Duration, Seed: live.Seed, Rounds: map[bool]int32{true: 30, false: 1}[len(profile.Tasks.ReferenceItems) > 0],
		},
	}, simulator.Options{})
	testkit.Must(l, err)
	result, err := sim.Run(l.Context())
	testkit.Must(l, err)
	return result.Scenarios[0]
}

// judge prints the real times and the predictions. The error is that of their means, and the spread is the range
// of the real times as a share of their mean.
func (l lab) judge(name string, profiles []v1alpha1.EmulationResult, bag, stream trial) {
	line := func(figure string, t trial, measured func(v1alpha1.Measured) *v1alpha1.Amount, simulated func(v1alpha1.Service) *v1alpha1.Estimate) {
		var runs, predictions []float64
		for _, run := range t.runs {
			runs = append(runs, float64(*measured(run)))
		}
		mean, intervals := stat.Mean(runs, nil), ""
		for _, profile := range profiles {
			s := l.predict(profile, t)
			predictions = append(predictions, simulated(s.Service).Mean)
			intervals += fmt.Sprintf(" %.2f (%.2f to %.2f)", simulated(s.Service).Mean, simulated(*s.IfFaster).Mean, simulated(*s.IfSlower).Mean)
		}
		miss := stat.Mean(predictions, nil)/mean - 1
		fmt.Printf("%-40s %-18s %-8s error %+5.1f%%, spread %4.1f%%; real %.2f; predicted%s\n", l.Name(), name, figure,
			100*miss, 100*(slices.Max(runs)-slices.Min(runs))/mean, runs, intervals)
		l.ReportMetric(100*math.Abs(miss), "%-error-"+name+"-"+figure)
	}
	measuredMean := func(m v1alpha1.Measured) *v1alpha1.Amount { return m.MeanResponseSeconds }
	simulatedMean := func(s v1alpha1.Service) *v1alpha1.Estimate { return s.MeanResponseSeconds }
	line("makespan", bag, measuredMean, simulatedMean)
	line("mean", stream, measuredMean, simulatedMean)
	line("p95", stream, func(m v1alpha1.Measured) *v1alpha1.Amount { return m.P95ResponseSeconds }, func(s v1alpha1.Service) *v1alpha1.Estimate { return s.P95ResponseSeconds })
}

// fleetOf returns the load of one bag on so many workers.
func fleetOf(workers int, dispatch string) string {
	return fmt.Sprintf("workers: %d, maxTasksPerVM: 1, whenFull: Queue, dispatch: %s", workers, dispatch)
}

// streamOn returns a load of about eight bags, so many seconds apart.
func streamOn(fleet, sizes string, gap float64) string {
	return fmt.Sprintf("%s, interarrival: {uniform: {min: 0, max: %.3g}}, duration: %.0fs, %s", fleet, 2*gap, 8*gap, sizes)
}
