package pipeline_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/testkit"
)

const sampledSpec = `
emulation:
  application: {command: [render], items: 1000}
  workers: {provider: Local, shapes: [{name: small}, {name: large, cpu: 4, memory: 8Gi, maxConcurrency: 3}]}
  sweep: {parallelism: [1, 2, 4], maxConcurrency: 1, sampleItems: 10, budget: 10m}
simulation:
  workload: [{name: a, dispatch: Pull, schedule: {at: [0s]}, itemsPerTask: 1}]
  fleet:
    sizes: [2, 4]
    vmTypes: [{name: small, pricePerHour: 1}, {name: big, shape: large, pricePerHour: 3}]
  rounds: 2
  objectives: {maxMeanResponse: 1001s}
  analysis: {skip: true}`

// newSampledLab has items of 4 s on one core, which use all the cores that they get.
func newSampledLab(t *testing.T, extra string) *lab {
	l := newLab(t, "")
	l.experiment = testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "x", sampledSpec+"\n"+extra)
	l.program = func(cores float64) testkit.Program {
		return testkit.Program{Items: 1000, Cost: func(int32) float64 { return 4 / cores }, Slowdown: func(_, tasks float64) float64 { return tasks }}
	}
	return l
}

func (l *lab) sweeps() (specs []v1alpha1.EmulationRunSpec) {
	for _, run := range l.experiment.Status.Runs {
		if e := l.emulations[run.Name]; e != nil && e.Spec.Sweep != nil {
			specs = append(specs, e.Spec)
		}
	}
	return specs
}

func TestEachShapeIsProfiledAndItsTypeRunsByIt(t *testing.T) {
	l := newSampledLab(t, "")
	l.expect(v1alpha1.ReasonSucceeded, "profile validate "+all)
	// Four small VMs take 1000 s and cost 4000, and two large ones take 500 s and cost 3000.
	status, large := l.experiment.Status, l.sweeps()[1]
	if r := status.Recommendation; r.Scenario != "2-big" || !r.Validated || len(status.Shapes) != 2 || !status.Shapes[1].Validation.Passed || status.SpentSeconds != 200 {
		t.Errorf("got %+v, from %+v", r, status.Shapes)
	}
	if large.Workers.CPU.String() != "4" || large.Workers.Memory.String() != "8Gi" || large.Sweep.MaxConcurrency != 3 || large.Sweep.Budget != "300s" {
		t.Errorf("the second shape ran as %+v", large)
	}
	l.experiment.Spec.Emulation.Workers.Shapes[1].CPU = 8
	l.expect(v1alpha1.ReasonSucceeded, all)
}

func TestOneShapeThatFailsFailsTheValidation(t *testing.T) {
	l := newSampledLab(t, "validation: {maxRounds: 1}")
	steady := l.program
	l.program = func(cores float64) testkit.Program {
		program := steady(cores)
		if cores == 1 {
			program.Slowdown = func(workers, _ float64) float64 { return max(workers/2, 1) }
		}
		return program
	}
	l.expect(v1alpha1.ReasonValidationFailed, "profile validate "+all)
	if status := l.experiment.Status; !strings.HasPrefix(status.Validation.Message, "shape small: ") || status.Recommendation.Validated {
		t.Errorf("got %+v and %+v", status.Validation, status.Recommendation)
	}
}

func TestAMissedLiveBagDoublesTheSampleWithinTheBudget(t *testing.T) {
	l := newSampledLab(t, "validation: {maxRounds: 9, live: {workers: 8, maxTasksPerVM: 1, dispatch: Pull}}")
	l.live.MeanResponseSeconds = new(v1alpha1.Amount(1000))
	l.finish()
	var sizes []int32
	var budgets []v1alpha1.Duration
	for _, spec := range l.sweeps()[:3] {
		sizes, budgets = append(sizes, spec.Sweep.SampleItems), append(budgets, spec.Sweep.Budget)
	}
	if !slices.Equal(sizes, []int32{10, 20, 40}) || !slices.Equal(budgets, []v1alpha1.Duration{"300s", "200s", "100s"}) || l.sweeps()[1].Extends == nil || len(l.sweeps()) != 4 {
		t.Errorf("sampled %v with budgets of %v", sizes, budgets)
	}
	if !slices.Equal(l.levels(), []int32{1, 2, 4, 8}) {
		t.Errorf("measured %v", l.levels())
	}
	testkit.Near(t, "error", l.experiment.Status.Validation.Error, 0.5, 1e-6)
	testkit.Contains(t, strings.Join(l.experiment.Status.Warnings, "\n"), "shape small: sweep.budget left no time")
}

func TestATypeWithoutAShapeIsRefusedBeforeAnyWorkerStarts(t *testing.T) {
	l := newSampledLab(t, "")
	l.experiment.Spec.Simulation.Fleet.VMTypes[1].Shape = ""
	final, ran := l.finish()
	if testkit.Contains(t, final.Message, "VM type big has no profile; set its shape to one of small, large"); ran != "" {
		t.Errorf("ran %q", ran)
	}
}

func TestTheGateComparesSampledProfilesOnTheSameItems(t *testing.T) {
	l := newSampledLab(t, "regression: {fail: true}")
	l.expect(v1alpha1.ReasonSucceeded, "profile validate "+all)
	before := l.program
	// The reference item, which the cells run, is as fast as it was. The nine others of the sample take 6 s for 4.
	l.program = func(cores float64) testkit.Program {
		program := before(cores)
		program.Cost = func(item int32) float64 { return map[bool]float64{true: 4, false: 6}[item <= 4] / cores }
		return program
	}
	l.experiment.Annotations = map[string]string{v1alpha1.RerunAnnotation: "1"}
	l.expect(v1alpha1.ReasonRegressed, "profile validate "+all)
	testkit.Near(t, "slowdown", *l.experiment.Status.Regression.Slowdown, 0.45, 1e-9)
}

func TestAShapeWithAnInstancetypeMakesARunThatIsAdmitted(t *testing.T) {
	parse := func(workers string) v1alpha1.ExperimentSpec {
		return testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "a", "emulation: {application: {command: [a]}, sweep: {parallelism: [1]}, workers: {image: a, "+workers+"}}").Spec
	}
	shapes := pipeline.Shapes(*parse("provider: KubeVirt, cpu: 4, memory: 8Gi, shapes: [{name: own}, {name: typed, instancetype: {name: u1.large}}]").Emulation)
	spec, err := json.Marshal(v1alpha1.EmulationRunSpec{Emulation: shapes[1].Emulation})
	testkit.Must(t, err)
	if run := testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "a", string(spec)); run.Spec.Workers.VM.Instancetype.Name != "u1.large" || shapes[0].Workers.VM != nil {
		t.Errorf("got %+v", shapes)
	}
	for workers, want := range map[string]string{
		"provider: KubeVirt, vm: {pattern: a}, shapes: [{name: a, cpu: 2}]": "leave out cpu and memory",
		"provider: Pod, shapes: [{name: a, instancetype: {name: a}}]":       "needs the provider KubeVirt",
	} {
		testkit.Contains(t, fmt.Sprint(pipeline.CheckShapes(parse(workers))), want)
	}
}
