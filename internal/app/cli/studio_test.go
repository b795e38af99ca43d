package cli_test

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// The expected figures are worked out from the manifest's loads and prices, as in docs/render-farm.md.
func TestTheStudioExampleAgreesWithAHandCalculation(t *testing.T) {
	const (
		ownedWeek, onDemand, spot = 168 * 0.25, 1.20, 0.48
		shotHours                 = 5 * 10 * 120 * 20 / 60.0
		previewHours              = 5 * 9 * 12 * 8 * 5 / 60.0
		// At worst, each frame of a preview has a VM of its own, which boots for 2 minutes and idles for 2.
		worstPreview = (5 + 2 + 2) / 5.0
		// From 17:00, 30 machines do the shots and the last hour of previews.
		nightHours = (shotHours + previewHours/9) / 30
		// The previews under way are Poisson with a mean of 1, so on average 3/e - 1 of them are beyond two, or 16 machines.
		overflowHours = 0.104 * 8 * 40
		// Frames that start again after a preemption or an interruption are not in the calculation.
		redone = 0.03
	)
	s := newShell(t)
	status := s.status(s.run(0, "run", testkit.Root("examples/studio/simulation.yaml"), "-o", "json"))
	costs := map[string]float64{}
	for _, c := range status.Scenarios {
		costs[c.Name] = c.Cost.Mean
		// 25 machines need 16 hours for a night's 400, and have 15.
		if *c.MeetsObjectives != (c.VMs > 25) || c.Preemptions.Mean == 0 {
			t.Errorf("%s: meets the objectives is %v, with %g preemptions", c.Name, *c.MeetsObjectives, c.Preemptions.Mean)
		}
	}
	testkit.Near(t, "own", costs["own/30-owned"], 30*ownedWeek, 1e-9)
	// An owned machine beats on-demand from 35 hours a week, and the nights alone have 68.
	testkit.Near(t, "own-rent", costs["own-rent/30-mixed"], 30*ownedWeek, 1e-9)
	for name, price := range map[string]float64{"rent/30-on-demand": onDemand, "spot/30-spot": spot} {
		if low, high := price*(shotHours+previewHours), price*(shotHours+worstPreview*previewHours)*(1+redone); costs[name] < low || costs[name] > high {
			t.Errorf("%s costs %g, want %g to %g", name, costs[name], low, high)
		}
	}
	// It beats spot from 87.5 hours. Machines 1 to 8 save 113, 9 to 16 save 87, and the rest 74 or fewer.
	r := status.Recommendation
	if r.Scenario != "own-spot/30-mixed" || *r.ChosenCount < 8 || *r.ChosenCount > 16 {
		t.Fatalf("got %s", r.Message)
	}
	testkit.Near(t, "own-spot", r.Cost.Mean, 16*ownedWeek+spot*(14*nightHours+worstPreview*overflowHours), redone)
}
