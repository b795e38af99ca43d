package report_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

// plotted checks the legend of a plot in a section.
func plotted(t *testing.T, section, title string, keys ...string) {
	t.Helper()
	figure := figureOf(t, section, title)
	testkit.Contains(t, figure, `aria-label="Plot: `+title+`"><svg`)
	testkit.Contains(t, words(figure), keys...)
}

func TestMeasurementsWithTheModelAndItsBand(t *testing.T) {
	section := sectionOf(t, render(t, experiment(t)), "Measurements and the model")
	plotted(t, section, "Spreading a request over more VMs", "1 task on each VM", "2 tasks on each VM", "Beyond what was measured")
	plotted(t, section, "Sharing a VM among more tasks", "Spread over 4 VMs")
	testkit.Contains(t, words(section), "bands its 90% interval", "fitted again", "4 | 1 | 28.0 ±0.5 s | 3 |")
	// The curve goes on to the widest request, with a band for each concurrency.
	if figure := figureOf(t, section, "Spreading a request over more VMs"); strings.Count(figure, "fill-opacity") != 2 || !strings.Contains(figure, ">10</text>") {
		t.Errorf("got %s", figure)
	}
}

func TestEmulatedAgainstSimulated(t *testing.T) {
	x := experiment(t)
	x.Status.Validation.Checks = append(x.Status.Validation.Checks, v1alpha1.Check{Name: v1alpha1.CheckLive, Comparisons: []v1alpha1.Comparison{
		{Figure: "acceptanceRatio", Measured: 0.8, Predicted: 0.82, Error: 0.025}, {Figure: "p95ResponseSeconds", Measured: 50, Predicted: 49, Error: 0.02},
	}})
	page := render(t, x)
	section := sectionOf(t, page, "Measured against predicted")
	plotted(t, section, "Response times", "Replay", "Most VMs held out", "Live load", "Within the limit")
	testkit.Contains(t, words(section), "4 VMs, 1 task | 28.0 s | 29.4 s | 5.0%", "requests served | 80.0% | 82.0% | 2.5%", "p95 response | 50.0 s | 49.0 s | 2.0%")
	lacks(t, page, "No real fleet")
}

func TestServiceAndCostAgainstFleetSize(t *testing.T) {
	page := render(t, experiment(t))
	section := sectionOf(t, page, "Service and cost by fleet size")
	plotted(t, section, "Requests served", "Objective: at least 99%", "Recommended", "slow end")
	plotted(t, section, "p95 response", "Objective: at most 2 min", "Recommended")
	plotted(t, section, "Cost for 24h of load", "Recommended")
	testkit.Contains(t, words(section),
		"10-small | 80.0 ±1.0% | 80.0 ±2.0 s | 2 min 30 s ±3% | 30.0% | 1,200 ±6 | no |", "20-small recommended | 99.9960 ±0.0020% | 50.0 ±1.0 s")
	lacks(t, section, "Deadlines")
	testkit.Contains(t, words(sectionOf(t, page, "If the load changes")), "1.5× | 2 min 20 s ±2% | no | 27 |")
	testkit.Contains(t, words(sectionOf(t, page, "If tasks are faster or slower")), "2 min 5 s ±2% | – | no | none is enough")

	listed := experiment(t)
	listed.Spec.Simulation.Fleet.Sizes = []int32{10, 20}
	lacks(t, render(t, listed), "at least 99%") // only a search implies it
}

func TestVariantsAndTheirTimelines(t *testing.T) {
	page := render(t, variants(t))
	section := sectionOf(t, page, "Variants by cost and latency")
	plotted(t, section, "p95 response", "hpa/12-base", "static/8-base", "Objective: at most 5 min", "Recommended")
	testkit.Contains(t, section, ">Cost for 2h of load</text>")
	testkit.Contains(t, words(section), "hpa/12-base recommended | 100% | 4 min 20 s | 9.50 | yes", "static/8-base | 100% | 3 min 20 s | 16.00 | yes")

	section = sectionOf(t, page, "Through time")
	plotted(t, section, "VMs", "hpa/12-base (recommended)", "static/8-base")
	plotted(t, section, "Cost so far", "static/8-base")
	testkit.Contains(t, words(section), "After minutes | VMs | Cost so far", "60 | 11 ±1 | 4.00 |")
	testkit.Contains(t, words(sectionOf(t, page, "What is paid for")), "hpa/12-base | 9.00 | 0.00 | 0.500 | 9.50", "hpa/12-base | 9 | 11 | 14 | 13 | 7 |")
}

func TestActiveVMsUnderChurn(t *testing.T) {
	page := render(t, churn(t))
	testkit.Contains(t, opening(t, churn(t)), "no recommendation 7 of 10 instances started", "Failed: 1.", "30.0 s or less for half of the boots", "within 0.0200 s")
	section := sectionOf(t, page, "Active VMs under churn")
	plotted(t, section, "Active VMs", "Mean of each step", "Most at once", "Admission limit: 8")
	testkit.Contains(t, section, ">20</text>") // the last step lasts until the scenario's end
	plotted(t, page, "Time of one run", "shop/web")
	plotted(t, page, "Boots done within a time")
	testkit.Contains(t, words(page), "Instances | 10 | 2 |", "VMs | 20 | 4 |", "Boot (VM) | 14 | 31.0 s | 30.0 s | 44.0 s | 45.0 s", "shop/web | 4 to 6 | 80 | 2.50 s | 0.400 s", "Seed 42")
}

func TestBottlenecksAndEnergy(t *testing.T) {
	page := render(t, datacentre(t))
	testkit.Contains(t, opening(t, datacentre(t)), "store/disks is the bottleneck in 16-clients", "Hardware | Caution | Not validated", "still off by up to 4.0%")
	section := sectionOf(t, page, "Bottlenecks")
	testkit.Contains(t, words(section), "store/disks (bottleneck) | 12 | 97.0%", "node/cpu | 0 | 35.0%", "1-clients | none")
	testkit.Contains(t, section, "width: 97%", "width: 35%")
	section = sectionOf(t, page, "Energy")
	testkit.Contains(t, words(section), "16-clients | 1 h | 0.200 kWh | 0.180 kWh | 0.120 kWh | 0.500 ±0.010 kWh | 0.150 | 0.200", "node-1 | 0.375 kWh")
	testkit.Contains(t, section, "width: 50%", "width: 33.3%")
	plotted(t, page, "Throughput", "deploy")
	plotted(t, page, "Power", "16-clients")
	testkit.Contains(t, words(page), "16-clients | deploy | 1,440 | 1,440 | 40.0 s", "drain | 10 min | never")
	lacks(t, page, "fleet size", "Variants by cost")

	calm := datacentre(t)
	store := calm.Status.Scenarios[1].Infrastructure.Bottleneck
	store.Utilization.Mean = 0.01
	testkit.Contains(t, opening(t, calm), "store/disks is the bottleneck")
	store.QueueLength.Mean = 0.004
	lacks(t, opening(t, calm), "bottleneck")
}

func TestSeveralResultsGetAnIndex(t *testing.T) {
	x := experiment(t)
	x.Status.Warnings = nil
	page := render(t, x, churn(t))
	testkit.Contains(t, words(part(t, page, "<nav>", "nav")), "2 results", "render | Good | Recommendation, validated. 20 VMs", "tide | Caution")
	testkit.Contains(t, page, `href="#result-1"`, `<article id="result-1">`)
}
