package report_test

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/report"
	"emusim.io/emusim/internal/testkit"
)

var anySection = regexp.MustCompile(`(?s)<section>.*?</section>`)

// opening is the answer, the things to know and how far to trust it: all but the sections.
func opening(t *testing.T, object kinds.Object) string {
	return words(anySection.ReplaceAllString(render(t, object), ""))
}

func TestItOpensWithTheRecommendationAndHowFarToTrustIt(t *testing.T) {
	testkit.Contains(t, opening(t, experiment(t)),
		"Recommendation, validated, with 2 warnings 20 VMs of type small", "about 8,640 requests in 24h",
		"2,400 ±12 is the cost for 24h of load", "99.9960 ±0.0020% of requests are served", "100 ±3 s or less",
		"off by at most 5.0%, where 10% is allowed", "No real fleet was put under a live load",
		"Caution | 62.0% of the work lies outside the measured range",
		"up to 10 VMs, 2.50 times the 4 measured", "up to 2 tasks, within the 2 measured",
		"It adds 3 VMs to the fleet: 17 would be enough",
		"can grow by 18% before", "With 50% more load, it needs 27 VMs",
		"If tasks take 10% longer, it needs 23 VMs. If tasks take 20% longer, no size of this fleet meets the objectives",
		"Two workers shared a node.", "The guest's clock drifted.")
	testkit.Contains(t, words(sectionOf(t, render(t, experiment(t)), "The objectives")),
		"Requests served | at least 99% | 99.9960 ±0.0020% | 99.50 ±0.10%", "p95 response | at most 2 min | 100 ±3 s | 115 ±4 s")
}

func TestWhatIsNoAnswerDoesNotReadAsOne(t *testing.T) {
	ending := func(how conditions.State) func(*v1alpha1.Experiment) {
		return func(x *v1alpha1.Experiment) {
			x.Status.Stage, x.Status.Progress = v1alpha1.StageEmulating, conditions.NewProgress(2, 6)
			end(x, how)
		}
	}
	for name, test := range map[string]struct {
		change func(*v1alpha1.Experiment)
		want   []string
	}{
		"failed":      {ending(conditions.Failed(errors.New("disk full"))), []string{"The run failed, and has no answer", "disk full", "while emulating, with 2 of 6 steps done"}},
		"interrupted": {ending(conditions.Failed(fault.New(v1alpha1.ReasonInterrupted, "interrupted"))), []string{"Interrupted The run was stopped"}},
		"running":     {ending(conditions.Working(v1alpha1.ReasonRunning, "measuring")), []string{"Not finished The run is under way"}},
		"suspended":   {ending(conditions.Suspended()), []string{"Not finished The run is suspended"}},
		"stuck":       {ending(conditions.Blocked(v1alpha1.ReasonInvalidInput, "no scene.txt")), []string{"The run is stuck", "no scene.txt"}},
		"stale":       {func(x *v1alpha1.Experiment) { x.Generation = 3 }, []string{"Out of date", "spec is at generation 3, and the results describe generation 2"}},
		"never run": {func(x *v1alpha1.Experiment) {
			x.Status = v1alpha1.ExperimentStatus{RunStatus: v1alpha1.RunStatus{ObservedGeneration: -1}}
		}, []string{"There are no results yet"}},
	} {
		t.Run(name, func(t *testing.T) {
			x := experiment(t)
			test.change(x)
			testkit.Contains(t, opening(t, x), test.want...)
			// The spec's objectives and seed may not be those of the figures.
			page := words(render(t, x))
			lacks(t, page, "Recommend", "recommended", "How far to trust it", "Objective:", "Seed ")
			if len(x.Status.Scenarios) > 0 && !strings.Contains(page, "by fleet size Incomplete") && !strings.Contains(page, "by fleet size Out of date") {
				t.Errorf("the plots carry no caveat:\n%s", page)
			}
		})
	}
}

func TestAFinishedResultSaysWhatItLacks(t *testing.T) {
	for name, test := range map[string]struct {
		change func(*v1alpha1.ExperimentStatus)
		want   []string
	}{
		"failed validation": {func(s *v1alpha1.ExperimentStatus) {
			s.Validation.Passed, s.Validation.Error, s.Validation.Rounds, s.Recommendation.Validated = false, 0.4, 3, false
		}, []string{"Provisional answer: validation failed", "Do not spend money", "off by up to 40.0%, where 10% is allowed", "after 3 rounds"}},
		"nothing to hold out": {func(s *v1alpha1.ExperimentStatus) {
			s.Validation, s.Recommendation.Validated = &v1alpha1.ValidationResult{MaxError: 0.1, Message: "a profile of one cell"}, false
		}, []string{"validation failed", "Failed. A profile of one cell."}},
		"no validation": {func(s *v1alpha1.ExperimentStatus) { s.Validation, s.Recommendation.Validated = nil, false },
			[]string{"Recommendation, not validated", "did not check its predictions"}},
		"no fleet": {func(s *v1alpha1.ExperimentStatus) {
			s.Recommendation = &v1alpha1.Recommendation{Message: "no fleet meets the objectives; the closest misses p95", Validated: true}
		}, []string{"No recommendation No fleet that was tried meets the objectives The closest misses p95.", "Up to 62.0% of the work"}},
		"no objectives": {func(s *v1alpha1.ExperimentStatus) { s.Recommendation = nil }, []string{"No recommendation 2 fleets simulated"}},
		"no simulation": {func(s *v1alpha1.ExperimentStatus) {
			s.SimulationResult = v1alpha1.SimulationResult{Validation: s.Validation}
		},
			[]string{"No recommendation The profile passed validation"}},
	} {
		t.Run(name, func(t *testing.T) {
			x := experiment(t)
			test.change(&x.Status)
			end(x, conditions.OfResults(x.Status.SimulationResult, nil))
			testkit.Contains(t, opening(t, x), test.want...)
			lacks(t, opening(t, x), "Recommendation, validated")
		})
	}
	testkit.Contains(t, opening(t, variants(t)), "Recommendation, not validated Scale up to 12 VMs of type base, as in variant hpa",
		"No application was measured", "Headroom | Note | Not calculated", "Sensitivity | Note | Not calculated")
}

func TestAPassCallsForCautionWhenItsErrorIsMoreThanTheFleetCanTake(t *testing.T) {
	x := experiment(t) // its fleet misses an objective with tasks 10% slower
	x.Status.Validation.MaxError, x.Status.Validation.Error = 0.25, 0.09
	testkit.Contains(t, opening(t, x), "Validation | Good | Passed")
	x.Status.Validation.Error = 0.11
	testkit.Contains(t, opening(t, x), "Validation | Caution | Passed", "an objective is missed if tasks take 10% longer")
}

func TestOtherReasonsForCaution(t *testing.T) {
	x := experiment(t)
	x.Status.Regression = &v1alpha1.RegressionResult{Baseline: "last-week", Regressed: true, Message: "one cell is 30% slower"}
	x.Status.Scenarios[1].Submitted.CI95, x.Status.Recommendation.Headroom = nil, new(0.0)
	end(x, conditions.OfResults(x.Status.SimulationResult, x.Status.Regression))
	testkit.Contains(t, opening(t, x), "the application got slower", "Against last-week | Problem | One cell is 30% slower.",
		"one round of random draws", "Headroom | Caution | None")
	x.Status.Recommendation.Headroom, x.Status.Validation.Checks[1].Name = new(15.0), v1alpha1.CheckRange
	testkit.Contains(t, opening(t, x), "1500% or more", "Validation | Caution | Passed, on a weaker test")
}

func TestHowFarTheRequestsReach(t *testing.T) {
	for want, source := range map[string]v1alpha1.Source{
		"Good | A request is spread over up to 1 VM, within the 4 measured":                     {},
		"Note | A request is spread over up to 16 VMs, 4 times the 4 measured":                  {Tasks: &v1alpha1.Distribution{Empirical: &v1alpha1.Empirical{Values: []v1alpha1.Amount{2, 16, 3}}}},
		"Caution | A request may be spread over as many as the fleet's 20 VMs, 5 times the 4 m": {Preset: v1alpha1.PresetBagOfTasksDay},
		"Beyond 4 times the measured parallelism, the model has been checked on only three": {
			Trace: &v1alpha1.Trace{}, Tasks: &v1alpha1.Distribution{Constant: new(v1alpha1.Amount(1))},
		},
	} {
		x := experiment(t)
		x.Spec.Simulation.Workload = []v1alpha1.Source{source}
		testkit.Contains(t, opening(t, x), want)
	}

	x := experiment(t)
	samples := x.Status.Samples
	x.Spec.Emulation, x.Status.Samples, x.Spec.Simulation.Profile = nil, nil, &v1alpha1.Profile{Path: "profile.csv"}
	testkit.Contains(t, opening(t, x), "Extrapolation | Caution | Not known")
	var page bytes.Buffer
	testkit.Must(t, report.Write(&page, report.Result{Object: x, Profile: samples}))
	testkit.Contains(t, words(page.String()), "2.50 times the 4 measured", "Measurements and the model")
}

func TestItRecordsWhatMadeItAndKeepsSecrets(t *testing.T) {
	x := experiment(t)
	testkit.Contains(t, words(sectionOf(t, render(t, x), "How this result was made")),
		"Experiment studio/render", "Seed 9007199254740991", "seed: 9007199254740991", "Results made by emusim 1.4.2", "Report made by emusim dev",
		"Ended 2026-03-04 05:06:07 UTC", "- render - scene.txt", "name: TOKEN value: (left out)", "userData: (left out)", "may be secret, and are left out")
	x.Status.Version, x.Status.Warnings = "", []string{"1 task saw password: open-sesame", "a teardown failed; its standard error ends: from-a-kubernetes-secret"}
	end(x, conditions.Failed(errors.New("task 1 refused swordfish-token; its standard error ends:\nfrom-a-kubernetes-secret")))
	page := render(t, x)
	testkit.Contains(t, words(page), "Results made by not recorded", "task 1 refused (left out); its standard error ends: (left out here")
	lacks(t, page, "swordfish", "open-sesame", "from-a-kubernetes-secret")
	if x.Spec.Emulation.Application.Env[0].Value != "swordfish-token" {
		t.Error("the object itself was changed")
	}
}
