package terminal

import (
	"fmt"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/notes"
	"emusim.io/emusim/internal/output/purchase"
	"emusim.io/emusim/internal/output/table"
)

// opening prints the answer, the things to know about it, and what certainty costs.
func (s *summary) opening() {
	r := s.status.Recommendation
	if r.VMs == 0 {
		s.paragraph(v1alpha1.ReasonObjectiveMissed + ": " + r.Message + ".")
	} else {
		advice := purchase.Advice(s.spec, r.Variant, r.VMs, r.ChosenCount)
		s.paragraph(strings.Join([]string{"Answer: " + r.Message + ".", advice, s.validated()}, " "))
		if r.LimitedBy != "" {
			s.paragraph("Why not fewer VMs: " + r.LimitedBy + ".")
		}
	}
	s.thingsToKnow()
	s.table(spellMarks(s.tables.Certainty(), 0, map[table.Mark]string{table.Recommended: "chosen"}))
}

func (s *summary) validated() string {
	switch r, validation := s.status.Recommendation, s.status.Validation; {
	case r.UnmeasuredType && s.status.Catalogue != nil:
		return "Not validated: this type was not measured."
	case r.UnmeasuredType:
		return "Not validated: its VMs are unlike the profiled workers."
	case r.Validated:
		return "Validated against measurements."
	case validation != nil && validation.Passed:
		return "Not validated: the fleet goes beyond the profile, which has too few levels to test such a prediction."
	}
	return "Not validated against measurements."
}

func (s *summary) thingsToKnow() {
	const bullet = "  - "
	all := notes.Of(s.status)
	shown, rest := notes.Split(all)
	if s.detailed {
		shown, rest = all, nil
	}
	if len(shown) > 0 {
		s.paragraph("Things to know")
	}
	for _, note := range shown {
		s.WriteString(bullet)
		s.wrap(inWords(note), len(bullet))
	}
	if len(rest) > 0 {
		s.WriteString("  And " + notes.Count(rest) + ", which --details shows.\n")
	}
}

func inWords(note notes.Note) string { return string(note.Kind) + ": " + note.Message + "." }

// margins says how much the fleet has to spare, and what for.
func (s *summary) margins() {
	r := s.status.Recommendation
	var sentences []string
	if r.VMs > 0 && r.Headroom != nil {
		sentences = append(sentences, describeHeadroom(*r.Headroom))
	}
	if exact := r.VMsIfModelExact; exact > 0 && exact < r.VMs && s.tables.RestOnAModel() {
		sentences = append(sentences, fmt.Sprintf("If the predicted runtimes are exact, %s would be enough; "+
			"the rest are a margin for the model's uncertainty.", format.Several(exact, "VM")))
	}
	if len(sentences) > 0 {
		s.paragraph(strings.Join(sentences, " "))
	}
	s.table(s.tables.Doubts())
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
