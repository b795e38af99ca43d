package report_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
)

var folded = regexp.MustCompile(`(?s)<details(?: class="more")?>(<summary>.*?</summary>).*?</details>`)

// inView returns what a reader sees before any click.
func inView(page string) string { return words(folded.ReplaceAllString(page, "$1")) }

func TestItLeadsWithTheFleetItsCostAndItsChance(t *testing.T) {
	page := render(t, odds(t))
	testkit.Contains(t, inView(page),
		"13 VMs of type one-core, with 40 items in each task 2.11 is the cost for the bag, in the prices' currency "+
			"94% is the chance of being done within 4 h 3 h 18 min is the expected time",
		"is its 90% interval Why not fewer VMs: a fleet of 12 VMs has an 86% chance of being done within 4 h. "+
			"This is the cheapest fleet whose chance reaches 90%",
		"Things to know Warning A worker was busy. Warning The workers slowed each other. Advice A larger sample could save 1 VM. "+
			"2 more things to know (no warnings) The chance of being done within 4 h")
	behindAClick := []string{"The prices stay as they are", "outside the measured range", "Replay", "1.25×", "7-one-core", "pricePerHour"}
	lacks(t, inView(page), behindAClick...)
	testkit.Contains(t, words(page), behindAClick...)
	lacks(t, words(page), "slow end", "Mean response", "quicker response", "1 request")
}

func TestTheMainPictureIsTheChanceAgainstSizeAndCost(t *testing.T) {
	section := sectionOf(t, render(t, odds(t)), "The chance of being done")
	for _, title := range []string{"Chance against fleet size", "Chance against cost"} {
		plotted(t, section, title, "one-core", "Asked for: 90%", "Recommended")
	}
	testkit.Contains(t, words(section), "even odds | 11 | 2.09 | 62% | 90% recommended | 13 | 2.11 | 94% | 99% | 16 | 2.15 | 99% |")
}

func TestTheFoldedSectionsSpeakOfChances(t *testing.T) {
	testkit.Contains(t, words(render(t, odds(t))),
		"The load can grow by 4% before the chance falls below 90%.", "is 94%, where 90% is asked for",
		"Time for the bag | at most 4 h | 3 h 18 min | 4 h 6 min |", "The cost of the items that were not sampled | 12 |",
		"1.25× | 4 h 7 min | 40% | no | 16 |", "Rounds 30 or more")
}

func TestWhatTheChanceAllowsForIsNoReasonForCaution(t *testing.T) {
	x := odds(t)
	testkit.Contains(t, words(render(t, x)), "trust it 1 reason for caution", "Unmeasured work | Note", "Headroom | Note", "Sensitivity | Note")
	x.Status.Recommendation.Confidence = nil
	testkit.Contains(t, words(render(t, x)), "Headroom | Caution", "Fleets were judged by their mean results")
}

func TestTheEvidenceIsThatOfThePredictionAtHand(t *testing.T) {
	x := odds(t)
	text := words(render(t, x))
	testkit.Contains(t, text, "Extrapolation | Caution", "The slowdown from other VMs is predicted from far fewer")
	lacks(t, text, "three real curves", "two real programs")

	x.Spec.Simulation.Fleet.ShareNothing = true
	testkit.Contains(t, words(render(t, x)), "Extrapolation | Good", "said to share nothing")

	x.Spec.Simulation.Fleet.VMTypes[0].MaxTasksPerVM = 8
	text = words(render(t, x))
	testkit.Contains(t, text, "Extrapolation | Caution", "two real programs")
	lacks(t, text, "three real curves", "far fewer")
}

func TestWhereNoFleetPassesTheClosestIsRinged(t *testing.T) {
	x := odds(t)
	x.Status.Scenarios = x.Status.Scenarios[:3]
	x.Status.Recommendation = &v1alpha1.Recommendation{Message: "no fleet has a 90% chance", Closest: "12-one-core", Confidence: new(0.9)}
	end(x, conditions.OfResults(x.Status.SimulationResult, nil))
	page := render(t, x)
	testkit.Contains(t, inView(page), "No fleet has a 90% chance.", "12 VMs is the size of the closest fleet", "2.10 is its cost", "86% is its chance")
	plotted(t, page, "Chance against fleet size", "Closest")
	testkit.Contains(t, words(page), "12-one-core closest |")
	lacks(t, words(page), "Recommended", "recommended")
}

func TestWhereNothingIsInDoubtAnotherPictureLeads(t *testing.T) {
	run := variants(t)
	for i := range run.Status.Scenarios {
		run.Status.Scenarios[i].Chance = new(1.0)
	}
	page := render(t, run)
	lacks(t, strings.ToLower(words(page)), "chance")
	testkit.Contains(t, inView(page), "p95 response against cost")
}

func TestWithoutAnAnswerNothingIsFolded(t *testing.T) {
	testkit.Contains(t, inView(render(t, datacentre(t))), "Hardware | Caution", "store/disks (bottleneck)", "Report made by")
}

func TestAResultOfAnEarlierReleaseKeepsItsMeaning(t *testing.T) {
	text, err := os.ReadFile(testkit.Root("test/compat/testdata/v1alpha1/slow-end.json"))
	testkit.Must(t, err)
	objects, err := manifest.Parse("slow-end.json", text)
	testkit.Must(t, err)
	page := render(t, objects[0])
	testkit.Contains(t, inView(page), "31 VMs of type one-core", "that met every objective", "Warning A fleet of 24 VMs meets the objectives on average",
		"Assumed The other items are like the 30", "Cost against the time for the bag")
	testkit.Contains(t, words(page), "At the model's slow end", "the objectives must hold at its slow end too")
	lacks(t, strings.ToLower(words(page)), "chance", "30 or more")
}
