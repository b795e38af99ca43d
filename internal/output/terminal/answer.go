package terminal

import (
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/purchase"
)

func (p *page) sources(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		for _, source := range s.BySource {
			rows = append(rows, []string{
				s.Name, string(source.Name), count(source.Submitted), withCI(source.AcceptanceRatio, 100), withCI(source.DeadlineRatio, 100),
				span(source.MeanResponseSeconds), span(source.P95ResponseSeconds),
			})
		}
	}
	p.table("Service by source", []string{"FLEET", "SOURCE", "REQUESTS", "SERVED %", "ON TIME %", "MEAN", "P95"}, rows)
}

func (p *page) periods(periods []v1alpha1.Period) {
	firstRows(p, "Each part of the trace by itself, on the recommended fleet", []string{"FROM", "REQUESTS", "MEETS", "VMS NEEDED"}, periods, func(x v1alpha1.Period) []string {
		return []string{text.Span(x.StartSeconds), number(x.Submitted), yesNo(&x.MeetsObjectives), chosen(x.VMsNeeded)}
	})
}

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
		if r.LimitedBy != "" {
			sentences = append(sentences, "With fewer VMs, "+r.LimitedBy+".")
		}
		if headroom := r.Headroom; headroom != nil && *headroom >= slo.MaxHeadroom {
			sentences = append(sentences, fmt.Sprintf("It can take at least %d%% more load.", 100*slo.MaxHeadroom))
		} else if headroom != nil {
			sentences = append(sentences, fmt.Sprintf("It can take %.0f%% more load.", 100**headroom))
		}
		if exact := r.VMsIfModelExact; exact > 0 && exact < r.VMs {
			sentences = append(sentences, fmt.Sprintf("If the model is exact, %d would do; the rest cover its doubt.", exact))
		}
		switch {
		case r.UnmeasuredType:
			sentences = append(sentences, "Not validated: its VMs are unlike the profiled workers.")
		case !r.Validated && status.Validation != nil && status.Validation.Passed:
			sentences = append(sentences, "Not validated: it goes beyond the profile in a way that too few levels could not test.")
		case !r.Validated:
			sentences = append(sentences, "Not validated against measurements.")
		}
		p.paragraph(strings.Join(sentences, " "))
	}
	if final := conditions.Of(status.RunStatus); final.Completed() && final.Reason != v1alpha1.ReasonSucceeded {
		p.paragraph(final.Reason + ": " + final.Message + ".")
	}
}
