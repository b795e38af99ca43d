package terminal

import (
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/purchase"
)

// currentSpec is empty where the status may be that of another spec.
func currentSpec(object kinds.Object) v1alpha1.Simulation {
	if spec := kinds.SimulationOf(object); spec != nil && !kinds.IsStale(object) {
		return *spec
	}
	return v1alpha1.Simulation{}
}

func (p *page) answer(status v1alpha1.ExperimentStatus, spec v1alpha1.Simulation) {
	for _, assumption := range status.Assumptions {
		p.paragraph("Assumed: " + assumption + ".")
	}
	if r := status.Recommendation; r != nil && r.VMs > 0 {
		sentences := []string{"Answer: " + r.Message + "."}
		if advice := purchase.Advice(spec, r.Variant, r.VMs, r.ChosenCount); advice != "" {
			sentences = append(sentences, advice)
		}
		if r.Headroom != nil {
			sentences = append(sentences, describeHeadroom(*r.Headroom))
		}
		if r.LimitedBy != "" {
			sentences = append(sentences, "Why not fewer VMs: "+r.LimitedBy+".")
		}
		if exact := r.VMsIfModelExact; exact > 0 && exact < r.VMs {
			sentences = append(sentences, fmt.Sprintf("If the predicted runtimes are exact, %s would be enough; the rest are a margin for the model's uncertainty.", format.Several(exact, "VM")))
		}
		switch {
		case r.UnmeasuredType:
			sentences = append(sentences, "Not validated: its VMs are unlike the profiled workers.")
		case !r.Validated && status.Validation != nil && status.Validation.Passed:
			sentences = append(sentences, "Not validated: the fleet goes beyond the profile, which has too few levels to test such a prediction.")
		case !r.Validated:
			sentences = append(sentences, "Not validated against measurements.")
		}
		p.paragraph(strings.Join(sentences, " "))
	}
	if final := conditions.Of(status.RunStatus); final.Completed() && final.Reason != v1alpha1.ReasonSucceeded {
		p.paragraph(final.Reason + ": " + final.Message + ".")
	}
}

func describeHeadroom(headroom float64) string {
	switch {
	case headroom >= slo.MaxHeadroom:
		return fmt.Sprintf("This fleet can take at least %d%% more load.", 100*slo.MaxHeadroom)
	case headroom == 0:
		return "This fleet has no room for more load."
	}
	return fmt.Sprintf("This fleet can take %.0f%% more load.", 100*headroom)
}
