package pipeline_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

const spec = `
emulation:
  application: {command: [render]}
  workers: {provider: Local}
  sweep: {parallelism: [1, 4, 8], maxConcurrency: 2}
simulation:
  workload: [{name: a, interarrival: {constant: 100}, tasks: {constant: 8}}]
  fleet: {sizes: [8]}
  duration: 1h
  objectives: {minAcceptanceRatio: 1}
  analysis: {skip: true}`

// lab runs the real simulator, and takes its measurements from a law.
type lab struct {
	testing.TB
	// measure, if set, takes the place of the laws.
	measure     func(v1alpha1.EmulationRunSpec) v1alpha1.EmulationResult
	experiment  *v1alpha1.Experiment
	digests     pipeline.Digests
	law         func(p float64) float64
	program     func(cores float64) testkit.Program
	live        v1alpha1.Measured
	now         time.Time
	emulations  map[string]*v1alpha1.EmulationRun
	simulations map[string]*v1alpha1.SimulationRun
}

func newLab(t testing.TB, extra string) *lab {
	return &lab{
		TB: t, experiment: testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "x", spec+"\n"+extra),
		law:        func(p float64) float64 { return 2 + 100/p },
		emulations: map[string]*v1alpha1.EmulationRun{}, simulations: map[string]*v1alpha1.SimulationRun{},
	}
}

// finish returns the final state, and the roles of the runs that it took.
func (l *lab) finish() (final conditions.State, ran string) {
	runs := pipeline.Runs{
		Emulation:  func(name string) *v1alpha1.EmulationRun { return l.emulations[name] },
		Simulation: func(name string) *v1alpha1.SimulationRun { return l.simulations[name] },
	}
	var roles []string
	for {
		runs.Own = nil
		for _, run := range l.emulations {
			runs.Own = append(runs.Own, run)
		}
		plan := pipeline.Next(l.experiment, l.digests, runs, l.now)
		l.experiment.Status = plan.Status
		plan.State.Apply(&l.experiment.Status.RunStatus, l.experiment.Generation, time.Now())
		switch run := plan.Current.(type) {
		case *v1alpha1.EmulationRun:
			l.emulate(run)
		case *v1alpha1.SimulationRun:
			sim, err := simulator.New(run.Spec, simulator.Options{})
			testkit.Must(l.TB, err)
			result, err := sim.Run(l.Context())
			testkit.Must(l.TB, err)
			run.Status.SimulationResult, l.simulations[run.Name] = result.SimulationResult, run
			conditions.OfResults(result.SimulationResult, nil).Apply(&run.Status.RunStatus, 1, time.Now())
		default:
			return plan.State, strings.Join(roles, " ")
		}
		roles = append(roles, strings.Split(plan.Current.GetName(), "-")[1])
	}
}

func (l *lab) emulate(run *v1alpha1.EmulationRun) {
	if l.measure != nil {
		run.Status.EmulationResult = l.measure(run.Spec)
	} else if run.Spec.Load != nil {
		run.Status.Load = &v1alpha1.LoadResult{Measured: l.live}
	} else if sweep := run.Spec.Sweep; sweep.SampleItems > 0 {
		run.Status.EmulationResult = l.program(run.Spec.Workers.CPU.AsApproximateFloat64()).Sampled(sweep.SampleItems, profile.Cells(*sweep)...)
		run.Status.SpentSeconds = 100
	} else {
		for _, cell := range profile.Cells(*run.Spec.Sweep) {
			mean := v1alpha1.Positive(float64(cell.Concurrency) * l.law(float64(cell.Parallelism)))
			run.Status.Samples = append(run.Status.Samples, v1alpha1.Sample{Parallelism: cell.Parallelism, Concurrency: cell.Concurrency, MeanSeconds: mean, Repetitions: 3})
		}
	}
	conditions.OfEmulation(run.Status.EmulationResult, nil).Apply(&run.Status.RunStatus, 1, time.Now())
	l.emulations[run.Name] = run
}

func (l *lab) expect(reason, roles string) {
	l.Helper()
	if final, ran := l.finish(); final.Reason != reason || ran != roles {
		l.Fatalf("ran %q and ended as %+v; want %q and %s", ran, final, roles, reason)
	}
}

func (l *lab) levels() (levels []int32) {
	for _, sample := range l.experiment.Status.Samples {
		levels = append(levels, sample.Parallelism)
	}
	return slices.Compact(levels)
}

const all = "profile validate simulate"

func TestAnEditRerunsOnlyTheStagesThatItTouches(t *testing.T) {
	for name, test := range map[string]struct {
		edit func(*lab)
		ran  string
	}{
		"nothing":             {func(*lab) {}, ""},
		"where the files are": {func(l *lab) { l.experiment.Spec.Data = &v1alpha1.DataSource{ConfigMap: "other"} }, ""},
		"the fleet":           {func(l *lab) { l.experiment.Spec.Simulation.Fleet.Sizes = []int32{9} }, "simulate"},
		"a trace":             {func(l *lab) { l.digests.Simulation = "new" }, "simulate"},
		"the limit":           {func(l *lab) { l.experiment.Spec.Validation.MaxError = 0.2 }, "validate"},
		"an input":            {func(l *lab) { l.digests.Application, l.law = "new", func(p float64) float64 { return 1 + 90/p } }, all},
		"the annotation":      {func(l *lab) { l.experiment.Annotations = map[string]string{v1alpha1.RerunAnnotation: "1"} }, all},
	} {
		t.Run(name, func(t *testing.T) {
			l := newLab(t, "")
			l.expect(v1alpha1.ReasonSucceeded, all)
			test.edit(l)
			l.expect(v1alpha1.ReasonSucceeded, test.ran)
		})
	}
}

func TestAModelThatFailsValidationStartsNoWorker(t *testing.T) {
	l := newLab(t, "")
	l.expect(v1alpha1.ReasonSucceeded, all)
	l.experiment.Spec.Simulation.Profile = &v1alpha1.Profile{Model: v1alpha1.ModelLinear}
	l.expect(v1alpha1.ReasonValidationFailed, "validate simulate")
}

// These names were given by the first release. If they change, an upgrade reruns every Experiment.
func TestRunNamesAreStableAcrossReleases(t *testing.T) {
	l := newLab(t, "")
	l.finish()
	if got := fmt.Sprint(l.experiment.Status.Runs); got != "[{EmulationRun x-profile-3790b336dc} {SimulationRun x-validate-35615810ca} {SimulationRun x-simulate-a6ca71f100}]" {
		t.Errorf("got %s", got)
	}
}

func cliffAbove(level float64) func(float64) float64 {
	return func(p float64) float64 {
		if p > level {
			return 60
		}
		return 2 + 100/p
	}
}

func TestMeasuringMoreFindsTheFarSideOfACliff(t *testing.T) {
	l := newLab(t, "validation: {maxRounds: 4}")
	l.law = cliffAbove(4)
	final, ran := l.finish()
	if status := l.experiment.Status; final.Reason != v1alpha1.ReasonSucceeded || status.Validation.Rounds < 2 || !status.Recommendation.Validated {
		t.Fatalf("ran %q and ended as %+v", ran, final)
	}
	if levels := l.levels(); !slices.Contains(levels, 6) || levels[len(levels)-1] != 8 || l.experiment.Status.Samples[0].Repetitions != 3 {
		t.Errorf("got %+v", l.experiment.Status.Samples)
	}
}

func TestACliffAtTheEdgeLeavesTheResultsNotValidated(t *testing.T) {
	l := newLab(t, "validation: {maxRounds: 2}")
	l.law = cliffAbove(7)
	l.expect(v1alpha1.ReasonValidationFailed, "profile validate "+all)
	if status := l.experiment.Status; status.Recommendation.VMs != 8 || status.Recommendation.Validated || !slices.Equal(l.levels(), []int32{1, 4, 6, 8}) {
		t.Errorf("got %+v", status)
	}
}

func TestAFailedLiveCheckMeasuresTheSizesThatItSent(t *testing.T) {
	l := newLab(t, "validation: {maxRounds: 2, live: {workers: 12, maxTasksPerVM: 2, interarrival: {constant: 100}, tasks: {constant: 11}, duration: 1h}}")
	l.law, l.live.MeanResponseSeconds = cliffAbove(8), new(v1alpha1.Amount(60))
	l.expect(v1alpha1.ReasonValidationFailed, "profile live validate "+all)
	checks := l.experiment.Status.Validation.Checks
	if live := checks[len(checks)-1]; !slices.Equal(l.levels(), []int32{1, 4, 8, 11}) || live.Name != v1alpha1.CheckLive || live.Error > 1e-9 {
		t.Errorf("measured %v, and then got %+v", l.levels(), live)
	}
}

func TestANamedBaselineIsWaitedFor(t *testing.T) {
	l := newLab(t, "regression: {baseline: last-year, fail: true}")
	l.expect(v1alpha1.ReasonWaitingForInput, "profile")
	l.law = func(p float64) float64 { return 50 / p }
	l.emulate(testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "last-year", "application: {command: [a]}\nworkers: {provider: Local}\nsweep: {parallelism: [4]}"))
	l.expect(v1alpha1.ReasonRegressed, "validate simulate")
}
