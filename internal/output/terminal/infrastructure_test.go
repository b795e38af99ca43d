package terminal_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/testkit"
)

func TestAnInfrastructureFitsTheTerminal(t *testing.T) {
	long, figure := strings.Repeat("n", 63), v1alpha1.Estimate{Mean: 1234567.8, CI95: new(123.4)}
	use := v1alpha1.ResourceUsage{Name: long + "/" + long, Utilization: v1alpha1.Estimate{Mean: 0.5}, QueueLength: figure}
	run := testkit.Parse[*v1alpha1.SimulationRun](t, "SimulationRun", "test", "duration: 1h\ninfrastructure: {hosts: [{name: node, cores: 1, memory: 1Gi}]}")
	run.Status.Scenarios = []v1alpha1.Scenario{{Name: long, EnergyKWh: &figure, Infrastructure: &v1alpha1.InfrastructureResult{
		Bottleneck: &use, Migrations: figure, UnplacedVMs: figure, LostVMs: figure, Resources: slices.Repeat([]v1alpha1.ResourceUsage{use}, 20),
		Energy:    &v1alpha1.EnergyUsage{IdleKWh: figure, Cost: &figure, CarbonKg: &figure, ByVM: []v1alpha1.EnergyShare{{Name: long, KWh: figure}}},
		Workflows: []v1alpha1.WorkflowResult{{Name: "deploy", ThroughputPerSecond: v1alpha1.Estimate{Mean: 2}, MeanResponseSeconds: &figure}},
		Events:    []v1alpha1.EventResult{{Name: "drain", StartSeconds: &figure}},
	}}}
	text := terminal.Of(run)
	testkit.Contains(t, text, "deploy", "7,200", "never", "the first 8 of 20", "BOTTLENECK")
	for line := range strings.Lines(text) {
		if utf8.RuneCountInString(line) > 101 || strings.HasPrefix(line, "Fleets") {
			t.Errorf("got the line %q", line)
		}
	}
}
