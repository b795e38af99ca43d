package report_test

import (
	"regexp"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const frontTitle = "What a quicker response costs"

func exact(mean float64) *v1alpha1.Estimate { return &v1alpha1.Estimate{Mean: mean} }

// choices has an objective of 300 s for p95. By hand: d is dearer and slower than c, e dearer than c and no quicker, and g
// slower than f at the same cost. By the mean, d beats all that cost more. The last four would beat all, were they counted.
func choices(t *testing.T) *v1alpha1.SimulationRun {
	run := variants(t)
	run.Status.Variants, run.Status.TimeSeries, run.Status.Scenarios, run.Status.Recommendation.Scenario = nil, nil, nil, "b"
	add := func(name string, cost, mean, p95 float64) *v1alpha1.Scenario {
		run.Status.Scenarios = append(run.Status.Scenarios, v1alpha1.Scenario{
			Name: name, VMs: 1, Submitted: *exact(100), Cost: exact(cost), MeetsObjectives: new(p95 <= 300),
			Service: v1alpha1.Service{AcceptanceRatio: exact(1), MeanResponseSeconds: exact(mean), P95ResponseSeconds: exact(p95)},
		})
		return &run.Status.Scenarios[len(run.Status.Scenarios)-1]
	}
	add("g", 50, 70, 120)
	add("f", 50, 60, 100)
	add("e", 40, 80, 200)
	add("d", 35, 50, 250)
	add("c", 30, 90, 200)
	add("b", 20, 95, 280)
	add("a", 10, 99, 500)
	rejects := add("rejects", 1, 1, 400)
	rejects.AcceptanceRatio = exact(0.9)
	add("sheds", 2, 1, 400).RejectedWorkRatio = exact(0.3)
	add("behind", 3, 1, 400).FallsBehind = true
	add("late", 4, 1, 1).MeetsObjectives = new(false)
	return run
}

func frontOf(t *testing.T, run *v1alpha1.SimulationRun, want string) string {
	t.Helper()
	section := sectionOf(t, render(t, run), frontTitle)
	var names []string
	for _, row := range regexp.MustCompile(`<th scope="row">([^< ]+)`).FindAllStringSubmatch(section, -1) {
		names = append(names, row[1])
	}
	if got := strings.Join(names, " "); got != want {
		t.Errorf("the front is %q, want %q", got, want)
	}
	return section
}

func TestTheFrontByHand(t *testing.T) {
	section := frontOf(t, choices(t), "a b c f")
	plotted(t, section, "p95 response against cost", "Objective: at most 5 min", "Recommended")
	testkit.Contains(t, words(section), "a | 10.00 | 8 min 20 s | no", "b recommended | 20.00 | 4 min 40 s | yes", "leaves out 4 of the 11 fleets")
	lacks(t, section, "apart", "Not among them")
}

func TestWithoutObjectivesTheFrontIsOfTheMean(t *testing.T) {
	run := choices(t)
	run.Spec.Objectives, run.Status.Recommendation, run.Status.Scenarios = nil, nil, run.Status.Scenarios[:10]
	for i := range run.Status.Scenarios {
		run.Status.Scenarios[i].MeetsObjectives = nil
	}
	section := frontOf(t, run, "a b c d")
	plotted(t, section, "Mean response against cost")
	lacks(t, section, "Recommended")
}

func TestASourcesObjectiveGivesTheFrontItsMeasure(t *testing.T) {
	run := choices(t)
	run.Spec.Workload = append(run.Spec.Workload, v1alpha1.Source{Name: "<b>", Objectives: run.Spec.Objectives})
	run.Spec.Objectives = nil
	for i := range run.Status.Scenarios {
		c := &run.Status.Scenarios[i]
		c.BySource, c.P95ResponseSeconds = []v1alpha1.SourceResult{{Name: "<b>", Service: c.Service}}, exact(1)
	}
	plotted(t, frontOf(t, run, "a b c f"), "p95 response of &lt;b&gt; against cost", "Objective: at most 5 min")
}

func TestARecommendedFleetOffTheFrontIsDrawnApart(t *testing.T) {
	run := choices(t)
	run.Status.Recommendation.Scenario = "d"
	testkit.Contains(t, words(frontOf(t, run, "a b c d f")), "drawn apart, since it is beaten", "Not among them", "Recommended")
}

func TestAFrontNeedsPricesAndTwoDifferentChoices(t *testing.T) {
	for name, change := range map[string]func(*v1alpha1.Scenario){
		"no prices":     func(c *v1alpha1.Scenario) { c.Cost = nil },
		"one beats all": func(c *v1alpha1.Scenario) { c.Cost = exact(5) },
		"all are equal": func(c *v1alpha1.Scenario) { c.Cost, c.P95ResponseSeconds = exact(5), exact(5) },
	} {
		t.Run(name, func(t *testing.T) {
			run := choices(t)
			for i := range run.Status.Scenarios {
				change(&run.Status.Scenarios[i])
			}
			lacks(t, render(t, run), frontTitle)
		})
	}
}

func TestAChosenCountSaysWhatToBuy(t *testing.T) {
	run := variants(t)
	lacks(t, render(t, run), "chosen to keep", "Preemptions")
	run.Spec.Variants[1].Mix = []v1alpha1.MixEntry{{VMType: "owned", ChooseCount: true}, {VMType: "base"}}
	run.Status.Scenarios[1].ChosenCount, run.Status.Scenarios[1].Preemptions = new(int32(5)), exact(7)
	testkit.Contains(t, words(render(t, run)), "Keep 5 VMs of type owned all the time, and add up to 7 of type base when needed, as in variant hpa",
		"VMs kept", "hpa/12-base recommended | 5 |", "Preemptions | hpa/12-base | 7 |")
}
