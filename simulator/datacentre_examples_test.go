package simulator_test

import (
	"os"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func dataCentreExample(t *testing.T, name string) (results []simulator.Result) {
	t.Helper()
	text, err := os.ReadFile(testkit.Root("examples/datacentre", name))
	testkit.Must(t, err)
	objects, err := manifest.Parse(name, text)
	testkit.Must(t, err)
	for _, object := range objects {
		result, err := attempt(t, object.(*v1alpha1.SimulationRun).Spec, simulator.Options{Files: os.DirFS(testkit.Root("examples/datacentre"))})
		if testkit.Must(t, err); len(result.Warnings) > 0 {
			t.Errorf("%s warns: %q", name, result.Warnings)
		}
		results = append(results, result)
	}
	return results
}

func TestTheBottleneckMovesFromTheLockToTheImageStore(t *testing.T) {
	results := dataCentreExample(t, "deployment.yaml")
	for i, want := range []struct {
		bottleneck string
		perHour    float64
	}{{"node/hypervisor", 3600.0 / 12}, {"images/nic-out", 3600 * 1250.0 / 2000}} {
		got := results[i].Scenarios[4].Infrastructure
		testkit.Contains(t, got.Bottleneck.Name, want.bottleneck)
		testkit.Near(t, "deployments an hour", 3600*got.Workflows[0].ThroughputPerSecond.Mean, want.perHour, 0.025)
	}
}

func TestTheBootStorm(t *testing.T) {
	got := dataCentreExample(t, "boot-storm.yaml")[0].Scenarios[0].Infrastructure
	testkit.Near(t, "the last boot", endOf(t, got, "morning"), 200*0.8+20, listed)
	testkit.Contains(t, got.Bottleneck.Name, "images/nic-out")
}

func TestTheCACTOSScenario(t *testing.T) {
	result := dataCentreExample(t, "cactos.yaml")[0]
	// 19 DFT VMs use a core for an hour, and 7 LCCSD ones for 80 minutes, of which 503 s at 0.3.
	const joules = 8*100*7200 + (19*3600+7*(4800-0.7*503))*200/32
	for _, s := range result.Scenarios[:3] {
		testkit.Near(t, s.Name, s.EnergyKWh.Mean, joules/joulesPerKWh, exact)
	}
	if got := result.Scenarios[3]; got.EnergyKWh.Mean > joules/joulesPerKWh/2 || len(got.Infrastructure.Energy.ByVM) != 26 || len(got.Infrastructure.Energy.ByHost) != 8 {
		t.Errorf("got %+v", got)
	}
	testkit.Near(t, "node-0", joulesOf(t, result.Scenarios[0].Infrastructure.Energy.ByHost, "node-0"), 100*7200+(3*3600+4800-0.7*503)*200/32, listed)
	for minute, cores := range map[int]float64{3: 0, 4: 1, 9: 2, 13: 3} {
		testkit.Near(t, "busy cores", result.TimeSeries[0].Points[minute].BusyHostCores.Mean, cores, 0)
	}
}

func TestMaintenanceSlowsRequestsAndSavesEnergy(t *testing.T) {
	scenarios := dataCentreExample(t, "maintenance.yaml")[0].Scenarios
	below := func(a, b *v1alpha1.Estimate) bool { return a.Mean+*a.CI95 < b.Mean-*b.CI95 }
	ordinary, window := scenarios[0], scenarios[1]
	if !below(ordinary.P95ResponseSeconds, window.P95ResponseSeconds) || !below(window.EnergyKWh, ordinary.EnergyKWh) {
		t.Errorf("got %+v and %+v", ordinary, window)
	}
	testkit.Near(t, "the window", endOf(t, window.Infrastructure, "repaired")-endOf(t, window.Infrastructure, "drain"), 7200+300, 1e-6)
}
