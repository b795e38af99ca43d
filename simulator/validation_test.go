package simulator_test

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func errorsByCheck(validation *v1alpha1.ValidationResult) map[v1alpha1.CheckName]float64 {
	errors := map[v1alpha1.CheckName]float64{}
	for _, check := range validation.Checks {
		errors[check.Name] = check.Error
	}
	return errors
}

func TestHoldOutSeesWhatTheReplayCannot(t *testing.T) {
	const spec = "profile: {path: p.csv}\nvalidation: {}"
	if v := simulate(t, spec, "p.csv", amdahl).Validation; !v.Passed || len(v.Checks) != 3 || v.Error > 0.01 {
		t.Errorf("an exact law: %+v", v)
	}
	cliff := table([]int{1, 5, 10}, 3, func(p, c float64) float64 {
		if p == 10 {
			return c * 48
		}
		return c * (2 + 100/p)
	})
	v := simulate(t, spec, "p.csv", cliff).Validation
	if v.Passed || errorsByCheck(v)[v1alpha1.CheckReplay] > exact {
		t.Errorf("a cliff: %+v", v)
	}
	testkit.Near(t, "error", errorsByCheck(v)[v1alpha1.CheckHoldOutParallelism], (48-12)/48.0, 0.01)
	testkit.Contains(t, v.Message, "HoldOutParallelism at parallelism 10")
}

func TestTheLineFailsItsHoldOut(t *testing.T) {
	// Through 102 s at 1 and 22 s at 5, it is below zero at 10.
	v := simulate(t, "profile: {path: p.csv, model: Linear}\nvalidation: {}", "p.csv", amdahl).Validation
	if v.Passed || v.Error != 1 {
		t.Errorf("got %+v", v)
	}
}

func TestTheReplayShowsTheErrorOfWorkFixedAtArrival(t *testing.T) {
	// The two requests take 17.5 s and 15 s, where both took 15 s.
	v := simulate(t, "profile: {path: p.csv, work: FixedAtArrival}\nvalidation: {}", "p.csv", "parallelism,concurrency,seconds\n1,1,10\n1,2,15").Validation
	testkit.Near(t, "error", errorsByCheck(v)[v1alpha1.CheckReplay], 1.25/15, exact)
}

func TestOneCellCannotBeValidated(t *testing.T) {
	if v := simulate(t, "profile: {samples: [{parallelism: 1, concurrency: 1, meanSeconds: 1}]}\nvalidation: {}").Validation; v.Passed {
		t.Errorf("got %+v", v)
	}
}

func TestMeasuredFiguresAreComparedWithTheScenario(t *testing.T) {
	v := simulate(t, `
profile: {path: p.csv}
workload: [{name: a, interarrival: {constant: 60}, tasks: {constant: 10}}]
fleet: {sizes: [10]}
duration: 1h
validation: {measured: {meanResponseSeconds: 15, acceptanceRatio: 1}}`, "p.csv", amdahl).Validation
	testkit.Near(t, "error", errorsByCheck(v)[v1alpha1.CheckLive], 3.0/15, exact)
	testkit.Contains(t, v.Message, "Live at meanResponseSeconds")
}

func TestTwoLevelsAreOnlyCheckedToBePlausible(t *testing.T) {
	// From 10 s alone, two at once may take from 10 s to 20 s.
	for together, want := range map[string]float64{"10": 0, "14": 0, "25": 5.0 / 25, "8": 2.0 / 8} {
		result := simulate(t, "profile: {path: p.csv}\nvalidation: {}", "p.csv", "parallelism,concurrency,seconds\n1,1,10\n1,2,"+together)
		got, checked := errorsByCheck(result.Validation)[v1alpha1.CheckRange]
		if testkit.Near(t, together, got, want, exact); !checked || result.Validation.Passed != (want == 0) {
			t.Errorf("%s: got %+v", together, result.Validation)
		}
		testkit.Contains(t, result.Warnings[len(result.Warnings)-1], "too few to test a prediction")
	}
}
