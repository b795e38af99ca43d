package terminal_test

import (
	"os"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/testkit"
)

func stored(t *testing.T, path string) kinds.Object {
	t.Helper()
	text, err := os.ReadFile(testkit.Root(path))
	testkit.Must(t, err)
	objects, err := manifest.Parse(path, text)
	testkit.Must(t, err)
	return objects[0]
}

func odds(t *testing.T) *v1alpha1.Experiment {
	t.Helper()
	x, ok := stored(t, "internal/output/report/testdata/odds.yaml").(*v1alpha1.Experiment)
	if !ok {
		t.Fatal("odds.yaml is not an Experiment")
	}
	return x
}

// flat undoes the wrapping of lines and the padding of columns.
func flat(text string) string { return strings.Join(strings.Fields(text), " ") }

func lacks(t *testing.T, text string, fragments ...string) {
	t.Helper()
	for _, fragment := range fragments {
		if strings.Contains(text, fragment) {
			t.Errorf("found %q in:\n%s", fragment, text)
		}
	}
}

func TestTheSummaryLeadsWithTheAnswerAndIsShort(t *testing.T) {
	const want = `Experiment scans

Answer: 13 one-core VMs, with 40 items in each task: cost 2.11, and a 94% chance of being done
within 4 h; the bag takes 3.3 h (90% interval 2.9 h to 4.1 h). Validated against measurements.

Why not fewer VMs: a fleet of 12 VMs has an 86% chance of being done within 4 h.

Things to know
  - Warning: a worker was busy.
  - Warning: the workers slowed each other.
  - Advice: a larger sample could save 1 VM.
  And 2 more things to know (no warnings), which --details shows.

What certainty costs
  CONFIDENCE   VMS  COST  CHANCE
  even odds    11   2.09  62%
  90%, chosen  13   2.11  94%
  99%          16   2.15  99%

Fleets, for one bag
  FLEET        ITEMS/TASK  TIME        90% INTERVAL              COST  CHANCE    MEETS
  7-one-core   40          6 h         5 h 16 min to 7 h 27 min  2.05  under 1%  no
  10-one-core  40          4 h 15 min  3 h 44 min to 5 h 17 min  2.08  31%       no
  12-one-core  40          3 h 34 min  3 h 8 min to 4 h 26 min   2.10  86%       no
  13-one-core  40          3 h 18 min  2 h 54 min to 4 h 6 min   2.11  94%       yes
  26-one-core  40          1 h 45 min  1 h 32 min to 2 h 10 min  2.27  over 99%  yes

Add --details to emusim run or emusim show for the rest.
`
	if got := terminal.Of(odds(t)); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestDetailsAddAllThatTheSummaryLeavesOut(t *testing.T) {
	text := flat(terminal.InDetail(odds(t)))
	testkit.Contains(t, text, "Experiment scans Answer: 13 one-core VMs",
		"could save 1 VM. - Assumed: the other items are like the sample. - Assumed: the prices stay as they are.",
		"can take 4% more load", "11 VMs would be enough", "The cost of the items that were not sampled 12", "Replay", "EXTRAPOLATED",
		"If the load changes, on 13 VMs LOAD TIME CHANCE MEETS VMS NEEDED 1.25× 4 h 7 min 40% no 16", "1.1× 3 h 38 min 83% no 14")
	lacks(t, text, "--details", "slow end", "MEAN RESPONSE", "1 request")
}

func TestFailedChecksAreTheFirstThingsToKnow(t *testing.T) {
	x := odds(t)
	x.Status.Validation.Passed, x.Status.Validation.Message, x.Status.Recommendation.Validated = false, "40% off", false
	x.Status.Regression = &v1alpha1.RegressionResult{Baseline: "last-week", Regressed: true, Message: "30% slower"}
	testkit.Contains(t, flat(terminal.Of(x)), "Not validated against measurements.",
		"Things to know - ValidationFailed: the results are not validated: 40% off. - Regressed: 30% slower. - Warning: a worker was busy. "+
			"And 4 more things to know (1 warning)")
}

func TestWhereNoFleetPassesTheClosestIsMarked(t *testing.T) {
	x := odds(t)
	x.Status.Scenarios = x.Status.Scenarios[:3]
	x.Status.Recommendation = &v1alpha1.Recommendation{
		Message: "no fleet has a 90% chance", Closest: "12-one-core", Confidence: new(0.9),
		Certainty: []v1alpha1.Certainty{{Confidence: 0.5, VMs: 11, Chance: new(0.62)}, {Confidence: 0.9}},
	}
	text := flat(terminal.Of(x))
	testkit.Contains(t, text, "Experiment scans ObjectiveMissed: no fleet has a 90% chance.", "even odds 11 62% 90% none of those tried", "86% no, closest")
	lacks(t, text, "Answer", "chosen")
}

func TestAChanceIsShownOnlyWhereSomethingIsRandom(t *testing.T) {
	run := testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "test", "profile: {path: p.csv}\nvalidation: {}")
	fleet := func(name string, seconds, chance float64) v1alpha1.Scenario {
		return v1alpha1.Scenario{
			Name: name, VMs: 1, Submitted: v1alpha1.Estimate{Mean: 1}, Chance: &chance, MeetsObjectives: new(chance == 1),
			Service: v1alpha1.Service{MeanResponseSeconds: &v1alpha1.Estimate{Mean: seconds, CI95: new(0.0)}},
		}
	}
	run.Status.Scenarios = []v1alpha1.Scenario{fleet("few", 3000, 0), fleet("many", 1800, 1)}
	run.Status.Recommendation = &v1alpha1.Recommendation{
		Message: "4 VMs", Scenario: "many", VMs: 4, Chance: new(1.0), Certainty: []v1alpha1.Certainty{{Confidence: 0.5, VMs: 4, Chance: new(1.0)}},
	}
	text := flat(terminal.InDetail(run))
	testkit.Contains(t, text, "FLEET TIME VM HOURS MEETS few 50 min 0 no many 30 min 0 yes")
	lacks(t, text, "CHANCE", "certainty")

	run.Status.Scenarios[0].MeanResponseSeconds.CI95 = new(1.0)
	testkit.Contains(t, flat(terminal.Of(run)), "few 50 min 0 no many 30 min 0 yes", "even odds 4 over 99%")

	run.Status.Scenarios[0].Chance = new(0.2)
	testkit.Contains(t, flat(terminal.Of(run)), "few 50 min 0 20% no many 30 min 0 over 99% yes")
}

func TestTheGateIsReportedOnceWhetherItPassesOrNot(t *testing.T) {
	for _, regressed := range []bool{false, true} {
		x := odds(t)
		x.Status.Regression = &v1alpha1.RegressionResult{Baseline: "last-week", Regressed: regressed, Message: "8% slower"}
		if text := terminal.Of(x); strings.Count(text, "8% slower") != 1 {
			t.Errorf("got:\n%s", text)
		}
	}
}

func TestAStreamWithChancesHasItsIntervalsInTheDetails(t *testing.T) {
	x := odds(t)
	for i := range x.Status.Scenarios {
		x.Status.Scenarios[i].Submitted.Mean = 50
	}
	lacks(t, terminal.Of(x), "interval of each figure")
	testkit.Contains(t, flat(terminal.InDetail(x)), "The 90% interval of each figure FLEET MEAN RESPONSE 7-one-core 5 h 16 min to 7 h 27 min")
}

func TestWithoutAnAnswerReplayIsShownOnlyIfItFails(t *testing.T) {
	x := odds(t)
	x.Status.Recommendation = nil
	text := flat(terminal.Of(x))
	testkit.Contains(t, text, "Validation passed (limit 10%)", "HoldOutItems", "Assumed: the prices stay as they are.")
	lacks(t, text, "Replay", "EXTRAPOLATED")
	x.Status.Validation.Checks[0].Error = 0.2
	testkit.Contains(t, terminal.Of(x), "Replay")
}

func TestResultsOfEarlierReleasesKeepTheirMeaning(t *testing.T) {
	bag, stream := stored(t, "test/compat/testdata/v1alpha1/slow-end.json"), stored(t, "test/compat/testdata/v1alpha1/experiment.json")
	testkit.Contains(t, flat(terminal.Of(bag)), "Answer: 31 one-core VMs", "Why not fewer VMs: a fleet of 30 VMs misses",
		"Things to know - Warning: a fleet of 24 VMs meets the objectives on average", "- Assumed: the other items are like the 30")
	testkit.Contains(t, flat(terminal.InDetail(bag)), "5 VMs would be enough", "MEETS is judged at the slow end")
	testkit.Contains(t, flat(terminal.Of(stream)), "at the slow end of the model's 90% interval, where objectives must hold too")
	lacks(t, terminal.InDetail(bag)+terminal.InDetail(stream), "CHANCE", "certainty costs")
}
