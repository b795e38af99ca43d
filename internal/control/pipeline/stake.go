package pipeline

import (
	"cmp"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
)

// stake is what better measurements could save on an answer.
type stake struct {
	// vms is the size of the fleet, and zero where none has the confidence that is asked for.
	vms    int32
	doubts []v1alpha1.Doubt
	// workerSeconds is the whole fleet's time, counted in workers like the measured ones.
	workerSeconds float64
}

// scenarioOf returns the recommended one, or else the closest. It is empty where there are no objectives.
func scenarioOf(result v1alpha1.SimulationResult) v1alpha1.Scenario {
	r := cmp.Or(result.Recommendation, &v1alpha1.Recommendation{})
	if i := slices.IndexFunc(result.Scenarios, func(s v1alpha1.Scenario) bool { return s.Name == cmp.Or(r.Scenario, r.Closest) }); i >= 0 {
		return result.Scenarios[i]
	}
	return v1alpha1.Scenario{}
}

func stakeOf(result v1alpha1.SimulationResult, m *measurement) stake {
	r, chosen := result.Recommendation, scenarioOf(result)
	if r == nil {
		return stake{}
	}
	at := stake{vms: r.VMs, doubts: r.Doubts, workerSeconds: 3600 * chosen.VMHours.Mean}
	if chosen.PeriodSeconds > 0 {
		at.workerSeconds *= max(keptSeconds/chosen.PeriodSeconds, 1)
	}
	if r.Fleet != nil && m.Tasks.Worker != nil {
		at.workerSeconds *= max(float64(r.Fleet.Types[0].UsableMilliCPU)/1000/float64(m.Tasks.Worker.Cores), 1)
	}
	// Without the analysis the doubts are not told apart, and that of the items is mostly the largest.
	if at.doubts == nil && r.VMsIfModelExact > 0 {
		at.doubts = []v1alpha1.Doubt{{Name: v1alpha1.DoubtItems, VMsIfResolved: r.VMsIfModelExact}}
	}
	return at
}

// smallestWithout returns the size that would do if any one of some doubts were resolved, or zero.
func (at stake) smallestWithout(names []v1alpha1.DoubtName) (vms int32) {
	for _, doubt := range at.doubts {
		if slices.Contains(names, doubt.Name) && doubt.VMsIfResolved > 0 {
			vms = min(cmp.Or(vms, doubt.VMsIfResolved), doubt.VMsIfResolved)
		}
	}
	return vms
}

// shareOf returns the part of the fleet that some doubts cost. It is all of it if they stand in the way of any answer.
func (at stake) shareOf(names []v1alpha1.DoubtName) float64 {
	switch vms := at.smallestWithout(names); {
	case vms == 0:
		return 0
	case at.vms == 0:
		return 1
	default:
		return max(1-float64(vms)/float64(at.vms), 0)
	}
}

func (at stake) promise(names []v1alpha1.DoubtName) string {
	if at.vms == 0 {
		return "which may let a fleet reach the confidence"
	}
	return "which may spare up to " + text.Several(at.vms-at.smallestWithout(names), "VM")
}
