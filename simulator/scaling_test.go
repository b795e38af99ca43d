package simulator_test

import (
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// threeTypes boot in 10 s. For the same work they cost 1, 2/3 and 1.
const threeTypes = `
fleet:
	vmTypes:
		- {name: s, speed: 1, pricePerHour: 1, bootTime: {constant: 10}}
		- {name: m, speed: 3, pricePerHour: 2, bootTime: {constant: 10}}
		- {name: l, speed: 4, pricePerHour: 4, bootTime: {constant: 10}}
`

func TestScalingByDeadline(t *testing.T) {
	const (
		anyType    = threeTypes + "\tsizes: [9]\n\tmix: [{vmType: s}, {vmType: m}, {vmType: l}]\n\tscaling: "
		small      = threeTypes + "\tmix: [{vmType: s}]\n\tscaling: {deadline: {}}\n"
		thirdIsDue = "0,1,100,500 1,1,100,500 2,1,100,150"
	)
	playAll(t, []handCase{
		{"cost takes the lowest price", anyType + "{deadline: {}}", "0,1,120,200", "130", "s:0-130"},
		{"speed takes the shortest runtime", anyType + "{deadline: {vmChoice: Speed}}", "0,1,120,200", "40", "l:0-40"},
		{"balance takes the least product", anyType + "{deadline: {vmChoice: Balance}}", "0,1,120,200", "50", "m:0-50"},
		{"the boot counts against the deadline", anyType + "{deadline: {}}", "0,1,120,125", "50", "m:0-50"},
		{"the fastest serves when none is in time", anyType + "{deadline: {}}", "0,1,120,5", "40", "l:0-40"},
		{"a running VM of another type is used", anyType + "{deadline: {}}", "0,1,120,45 20,1,40,900", "40 50", "l:0-50"},
		{"a booting VM takes what it can end in time", small + "\tsizes: [9]", thirdIsDue, "110 210 112", "s:2-112 s:0-210"},
		{"no VM is started that would be later still", small + "\tsizes: [9]", "0,1,10,99 15,1,10,1", "20 30", "s:0-30"},
		{"each task of a bag gets a VM", small + "\tsizes: [9]", "0,1,10,99 1,3,10,99", "20 30", "s:1-21 s:1-21 s:0-30"},
		{"at the cap a late request waits", small + "\tsizes: [1]\n\twhenFull: Queue", thirdIsDue, "110 210 310", "s:0-310"},
		{"or is rejected", small + "\tsizes: [1]", thirdIsDue, "110 210 Rejected", "s:0-210"},
		{"with no deadline it takes the soonest", small + "\tsizes: [9]", "0,1,100, 1,1,100,", "110 111", "s:0-110 s:1-111"},
	})
}

func TestVerticalScaling(t *testing.T) {
	const fleet = threeTypes + "\twhenFull: Queue\n\tmix: [{vmType: s}, {vmType: l}]\n\tscaling: {deadline: {vertical: true}}\n\tsizes: "
	up := handCase{spec: fleet + "[1]", jobs: "0,1,100,999 1,1,200,200", ends: "110 170", leases: "s:0-110 l:110-170"}.play(t).Scenarios[0].Scaling
	down := handCase{spec: fleet + "[1]", jobs: "0,1,100,50 1,1,100,999", ends: "35 145", leases: "l:0-35 s:35-145"}.play(t).Scenarios[0].Scaling
	if up.ScaledUp.Mean != 1 || up.ScaledDown.Mean != 0 || down.ScaledUp.Mean != 0 || down.ScaledDown.Mean != 1 {
		t.Errorf("up: %+v, down: %+v", up, down)
	}
	playAll(t, []handCase{
		{"not below the cap", fleet + "[2]", "0,1,100,50 1,1,100,999", "35 60", "l:0-60"},
		{"not down when the boot would break a deadline", fleet + "[1]", "0,1,100,50 1,1,100,140", "35 60", "l:0-60"},
		{"not up when that saves no deadline", fleet + "[1]", "0,1,100,999 1,1,200,100", "110 310", "s:0-310"},
	})
}

func TestScaleIn(t *testing.T) {
	// The VM is ready at 10 s and idle from 40 s. The gaps between arrivals are 4 s and 8 s.
	const fleet = "duration: 1h" + threeTypes + "\tsizes: [1]\n\tmix: [{vmType: s}]\n\tbilling: {increment: 1m}\n\tscaling:\n\t\tdeadline: {}\n\t\tscaleIn: "
	const jobs = "0,1,10,999 4,1,10,999 12,1,10,999"
	for scaleIn, end := range map[string]string{
		"{}":                        "40",
		"{afterIdle: 45s}":          "85",
		"{afterBootTime: true}":     "50",
		"{atBillingBoundary: true}": "60",
		"{afterIdle: 45s, atBillingBoundary: true}":                        "120",
		"{afterPredictedGap: {method: Mean}}":                              "46",
		"{afterPredictedGap: {method: Mean, window: 1}}":                   "48",
		"{afterPredictedGap: {method: Mean, min: 9s}}":                     "49",
		"{afterPredictedGap: {method: Max}}":                               "48",
		"{afterPredictedGap: {method: Max, max: 3s}}":                      "43",
		"{afterPredictedGap: {method: Regression}}":                        "52",
		"{afterPredictedGap: {method: ExponentialSmoothing, alpha: 0.25}}": "45",
	} {
		t.Run(scaleIn, func(t *testing.T) { handCase{"", fleet + scaleIn, jobs, "20 30 40", "s:0-" + end}.play(t) })
	}
	playAll(t, []handCase{
		{"new work restarts the wait", fleet + "{afterIdle: 45s}", "0,1,10,999 60,1,10,999", "20 70", "s:0-115"},
		{"minVMs is ready at the start and stays", fleet + "{}\n\t\tminVMs: 1", "0,1,10,999", "10", "s:0-3600"},
		// The gaps 16, 8, 4 halve, so the next is 2.
		{"autoregression", fleet + "{afterPredictedGap: {method: Autoregression}}", "0,1,20,999 16,1,1,999 24,1,1,999 28,1,1,999", "30 31 32 33", "s:0-35"},
	})
}

func TestScalingByUtilization(t *testing.T) {
	const fleet = "duration: 300s\nfleet:\n\tvmTypes: [{name: s, bootTime: {constant: 20}}]\n\twhenFull: Queue\n\tsizes: "
	const halfBusy = "\n\tscaling: {utilization: {target: 0.5, stabilizationWindow: 1m}}"
	// One busy VM calls for two at 15 s. At 30 s the second still boots, and counts. The last call for
	// two is at 105 s (33% busy), and holds until 165 s.
	s := handCase{spec: fleet + "[9]" + halfBusy, jobs: "0,1,100,", ends: "100", leases: "s:0-180 s:15-300"}.play(t).Scenarios[0]
	if a := s.Scaling; a.ScaledOut.Mean != 1 || a.ScaledIn.Mean != 1 || a.PeakVMs.Mean != 2 || s.VMsCreated.Mean != 2 {
		t.Errorf("got %+v", a)
	}
	testkit.Near(t, "utilization, with the boot under it", s.Utilization.Mean, 100.0/(180+285), exact)
	playAll(t, []handCase{
		{"the cap holds", fleet + "[1]" + halfBusy, "0,1,100,", "100", "s:0-300"},
		// It calls for three at 15 s, which holds until 75 s. Their work from 35 s to 40 s calls for two at 45 s.
		{"a wide request calls for its VMs", fleet + "[9]" + halfBusy, "0,3,5,", "40", "s:0-90 s:15-120 s:15-300"},
	})
}

func TestScalingBySchedule(t *testing.T) {
	const fleet = `
duration: 300s
fleet:
	vmTypes: [{name: s, bootTime: {constant: 10}}]
	whenFull: Queue
	sizes: [9]
	scaling:
		schedule: [{vms: 1, duration: 100s}, {vms: 3, duration: 50s}, {vms: 0, duration: 50s}]
`
	const jobs = "0,1,5, 140,1,30, 160,1,5, 170,4,1,"
	playAll(t, []handCase{
		{"a busy VM drains, and the schedule repeats", fleet, jobs, "5 170 215 Rejected", "s:100-150 s:100-150 s:0-170 s:200-300"},
		{"a VM that was kept comes back without a boot", fleet + "\t\tscaleIn: {afterIdle: 1m}", jobs, "5 170 205 Rejected", "s:100-210 s:100-210 s:0-300"},
	})
}
