package report_test

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func TestASingleBagShowsTimeAgainstCostAndItsTasks(t *testing.T) {
	page := render(t, load[*v1alpha1.Experiment](t, "bag"))
	testkit.Contains(t, words(page),
		"10 VMs of type large, with 1 task on each and 2 items in each task", "5 min is the expected time for the bag", "3 min 30 s to 7 min 30 s is its 90% interval",
		"Time for the bag | at most 10 min | 5 min | 7 min 30 s", "p95 response | at most 8 min | 5 min 40 s | 7 min 50 s", "2 of the bag's 100 items were measured, so its work may be up to 40.0% more", "Raise sweep.sampleItems",
		"The fleet has up to 10 VMs busy at once, 5 times the 2 measured")
	lacks(t, words(page), "for 95% of the served", "Service and cost by fleet size")
	testkit.Contains(t, words(sectionOf(t, page, "Time against cost")), "10-small | – | – | 18 min | – | – | 3.00 | no", "Recommended")

	// The measurements are those of the recommended shape, and not of the first.
	testkit.Contains(t, words(sectionOf(t, page, "The tasks&#39; times")), "of the shape large", "3.50 cores busy", "512 MiB", "Longest | 71.0 s", "large | 100 | 2 | 41 min 40 s | 30 min to 58 min 20 s")
	testkit.Contains(t, words(sectionOf(t, page, "Measurements and the model")), "2 | 1 | 22.0 s")
}

func TestABagsTimeHasOneIntervalInTheOpening(t *testing.T) {
	experiment := load[*v1alpha1.Experiment](t, "bag")
	for i := range experiment.Status.Scenarios {
		experiment.Status.Scenarios[i].MeanResponseSeconds.CI95 = new(2.0)
	}
	testkit.Contains(t, words(render(t, experiment)), "5 min is the expected time for the bag")
}
