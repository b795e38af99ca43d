package metrics

import (
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

func TestEnergyAndTheBottleneckAreInBaseUnits(t *testing.T) {
	run := &v1alpha1.SimulationRun{}
	run.Status.Scenarios = []v1alpha1.Scenario{{Name: "a", EnergyKWh: &v1alpha1.Estimate{Mean: 2}, Infrastructure: &v1alpha1.InfrastructureResult{
		Energy:     &v1alpha1.EnergyUsage{CarbonKg: &v1alpha1.Estimate{Mean: 0.5}},
		Bottleneck: &v1alpha1.ResourceUsage{Name: "images/nic-out", Utilization: v1alpha1.Estimate{Mean: 0.9}},
	}}}
	registry := prometheus.NewPedanticRegistry()
	registry.MustRegister(Collector(func() ([]kinds.Object, error) { return []kinds.Object{run}, nil }))
	families, err := registry.Gather()
	testkit.Must(t, err)
	got := map[string]float64{}
	for _, family := range families {
		got[family.GetName()] = family.GetMetric()[0].GetGauge().GetValue()
	}
	for name, want := range map[string]float64{"energy_joules": 7.2e6, "carbon_grams": 500, "bottleneck_utilization_ratio": 0.9} {
		testkit.Near(t, name, got["emusim_scenario_"+name], want, 0)
	}
}
