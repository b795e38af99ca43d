package terminal_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/testkit"
)

func TestAComparisonOfVariantsFitsTheTerminal(t *testing.T) {
	figure := func(mean float64) *v1alpha1.Estimate { return &v1alpha1.Estimate{Mean: mean, CI95: new(mean / 100)} }
	for _, name := range []string{"spot/9-small", strings.Repeat("v", 63) + "/1000000-" + strings.Repeat("t", 63)} {
		service := v1alpha1.Service{
			AcceptanceRatio: figure(0.995), DeadlineRatio: figure(0.9712), MeanResponseSeconds: figure(123456), P95ResponseSeconds: figure(1234567),
		}
		run := testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "test", "profile: {path: p.csv}\nvalidation: {}")
		run.Status.SimulationResult = v1alpha1.SimulationResult{
			Recommendation: &v1alpha1.Recommendation{Scenario: name, Variant: "spot", VMs: 9, Message: "variant spot"},
			Variants:       []v1alpha1.VariantResult{{Name: "spot", Scenario: name}},
			Scenarios: []v1alpha1.Scenario{{
				Name: name, Service: service, IfSlower: &service, Utilization: figure(0.5), ExtrapolatedRatio: figure(0.1), MeetsObjectives: new(true),
				Cost: figure(1234.5), CostByResource: &v1alpha1.CostByResource{Compute: *figure(1234), Transfer: *figure(0.5)},
				ByType:  []v1alpha1.TypeUsage{{VMType: v1alpha1.Name(name)}},
				Scaling: &v1alpha1.ScalingActivity{}, Failures: &v1alpha1.FailureCounts{}, Failed: figure(0.033),
			}},
		}
		text := terminal.InDetail(run)
		testkit.Contains(t, text, "ON TIME", "97.1 ±1.0%", "1,234 ±12", "TRANSFER", "REQUESTS LOST", "0.033", "yes, chosen", "Answer: variant spot.")
		if _, variants, _ := strings.Cut(text, "each variant"); !strings.Contains(strings.Split(variants, "(continued)")[0], "yes, chosen") {
			t.Errorf("the verdict is not in the first part of the table:\n%s", variants)
		}
		for line := range strings.SplitSeq(text, "\n") {
			if utf8.RuneCountInString(line) > 100 {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestAChosenCountAndPreemptionsAreShownWhereTheyApply(t *testing.T) {
	run := testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "test", `workload: [{name: a, schedule: {at: [0s]}, runtime: {constant: 1}}]
fleet: {sizes: [9], scaling: {queue: {}}, vmTypes: [{name: owned, pricePerHour: 1}, {name: spot, pricePerHour: 2}], mix: [{vmType: owned, chooseCount: true}, {vmType: spot}]}`)
	run.Status.Recommendation = &v1alpha1.Recommendation{Scenario: "9-mixed", VMs: 9, Message: "up to 9 mixed VMs"}
	run.Status.Scenarios = []v1alpha1.Scenario{{Name: "9-mixed", VMs: 9}}
	text := terminal.InDetail(run)
	if strings.Contains(text, "KEPT") || strings.Contains(text, "PREEMPTIONS") || strings.Contains(text, "Keep") {
		t.Errorf("got %s", text)
	}
	run.Status.Recommendation.ChosenCount, run.Status.Scenarios[0].ChosenCount = new(int32(0)), new(int32(0))
	run.Status.Scenarios[0].Preemptions = &v1alpha1.Estimate{Mean: 12.5}
	testkit.Contains(t, strings.Join(strings.Fields(terminal.InDetail(run)), " "), "VMS KEPT VM HOURS 9-mixed 0 0", "PREEMPTIONS 9-mixed 12.5",
		"Keep no VMs of type owned all the time, and add up to 9 of type spot when needed.")
}
