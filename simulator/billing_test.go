package simulator_test

import (
	"fmt"
	"os"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

func specsIn(t *testing.T, name ...string) (specs []v1alpha1.SimulationRunSpec) {
	t.Helper()
	text, err := os.ReadFile(testkit.Root(name...))
	testkit.Must(t, err)
	objects, err := manifest.Parse("test", text)
	testkit.Must(t, err)
	for _, object := range objects {
		specs = append(specs, object.(*v1alpha1.SimulationRun).Spec)
	}
	return specs
}

func TestTheBillingContract(t *testing.T) {
	spec := specsIn(t, "test/contract/billing.yaml")[0]
	for increment, want := range map[v1alpha1.Duration]float64{"1h": 0.40, "1s": 0.30, "25m": 2 * 100.0 / 60 * 0.10} {
		spec.Fleet.Billing.Increment = increment
		result, err := attempt(t, spec, simulator.Options{Files: os.DirFS(testkit.Root("test/contract"))})
		testkit.Must(t, err)
		testkit.Near(t, string(increment), result.Scenarios[0].Cost.Mean, want, exact)
	}
}

func TestEachLeaseIsBilledByItself(t *testing.T) {
	// A unit of money a second. The leases are 10 + 20 s and 10 + 85 s, in a run of 1000 s.
	const fleet = "duration: 1000s\nfleet: {sizes: [2], scaling: {deadline: {}}, vmTypes: [{name: s, pricePerHour: 3600, bootTime: {constant: 10}, plan: %s}], billing: %s}"
	for _, test := range []struct {
		plan, billing string
		want          float64
	}{
		{"OnDemand", "{}", 30 + 95},
		{"OnDemand", "{increment: 1m}", 60 + 120},
		{"OnDemand", "{minimum: 1m}", 60 + 95},
		{"OnDemand", "{minimum: 45s, increment: 20s}", 45 + 100},
		{"Reserved", "{increment: 1h}", 1000}, // never more than one at once
	} {
		got := record(t, specOf(t, "workload: [{name: a, trace: {path: t.csv}}]\n"+fmt.Sprintf(fleet, test.plan, test.billing)),
			"t.csv", "arrival,runtime\n0,20\n500,85")
		testkit.Near(t, test.plan+test.billing, got.Scenarios[0].Cost.Mean, test.want, exact)
		testkit.Near(t, "hours", got.Scenarios[0].VMHours.Mean, 125.0/3600, exact)
	}
}

func TestDataTakesTimeAndMoney(t *testing.T) {
	// Each of two tasks reads 1000 MB in 10 s, computes for 5 s and writes 500 MB in 5 s.
	const spec = `
workload:
	- name: a
		trace: {path: t.csv}
		input: {megabytes: {constant: 2000}}
		output: {megabytes: {constant: 1000}, internal: %t}
duration: 3620s
fleet:
	sizes: [2]
	vmTypes: [{name: s, speed: 2, megabytesPerSecond: 100, diskGB: 10, pricePerHour: 3.6}]
	billing: {storagePerGBMonth: 730, inboundPerGB: 0.01, outboundPerGB: 0.09, internalPerGB: 0.002}`
	const gbHours = (2*20 + 1*3600 + 2*10*3620) / 3600.0 // input, output and disks
	for internal, transfer := range map[bool]float64{false: 0.02 + 0.09, true: 0.02 + 0.002} {
		s := simulate(t, fmt.Sprintf(spec, internal), "t.csv", "arrival,tasks,runtime\n0,2,10").Scenarios[0]
		testkit.Near(t, "response", s.MeanResponseSeconds.Mean, 20, exact)
		testkit.Near(t, "inbound", s.Data.InboundGB.Mean, 2, exact)
		testkit.Near(t, "storage", s.CostByResource.Storage.Mean, gbHours, exact)
		testkit.Near(t, "transfer", s.CostByResource.Transfer.Mean, transfer, exact)
		testkit.Near(t, "cost", s.Cost.Mean, 2*3.62+gbHours+transfer, exact)
	}
}

func TestATimeSeriesFollowsTheFleetAndItsBill(t *testing.T) {
	const spec = "fleet: {sizes: [1], whenFull: Queue, billing: {increment: 15s}, vmTypes: [{name: s, pricePerHour: 3600}]}\ntimeSeries: {interval: %s}"
	jobs := handCase{spec: fmt.Sprintf(spec, "10s"), jobs: "0,1,12,5 1,1,13,99", ends: "12 25"}
	var got string
	for _, p := range jobs.play(t).TimeSeries[0].Points[1:] {
		got += fmt.Sprint([]float64{p.Seconds, p.VMs.Mean, p.RunningTasks.Mean, p.WaitingRequests.Mean, p.Completed.Mean, p.MissedDeadlines.Mean, p.Cost.Mean})
	}
	if want := "[10 1 1 1 0 0 15][20 1 1 0 1 1 30][30 0 0 0 2 1 30]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	jobs.spec = fmt.Sprintf(spec, "1ms")
	result := jobs.play(t)
	if points := len(result.TimeSeries[0].Points); points != 200 {
		t.Errorf("%d points", points)
	}
	testkit.Contains(t, fmt.Sprint(result.Warnings), "widened from 1ms to 126ms")
}
