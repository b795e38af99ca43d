package terminal

import (
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/notes"
	"emusim.io/emusim/internal/output/table"
)

// Of returns the summary. Where there is an answer, it leads with that and is short.
func Of(object kinds.Object) string { return newSummary(object, false).text() }

// InDetail returns the summary with all that Of leaves out.
func InDetail(object kinds.Object) string { return newSummary(object, true).text() }

// summary is the page of one object.
type summary struct {
	page
	object kinds.Object
	status v1alpha1.ExperimentStatus
	// spec is empty where the status may be that of another spec.
	spec     v1alpha1.Simulation
	tables   table.Simulation
	detailed bool
}

func newSummary(object kinds.Object, detailed bool) *summary {
	s := &summary{object: object, status: kinds.StatusOf(object), detailed: detailed}
	if spec := kinds.SimulationOf(object); spec != nil && !kinds.IsStale(object) {
		s.spec = *spec
	}
	s.tables = table.OfSimulation(s.status.SimulationResult, s.spec, table.Highlight(s.status.Recommendation))
	return s
}

func (s *summary) text() string {
	s.paragraph(kinds.Describe(s.object))
	switch {
	case s.status.Recommendation == nil:
		s.results()
		s.closing()
	case s.detailed:
		s.opening()
		s.margins()
		s.results()
	default:
		s.opening()
		s.measuring()
		s.offers()
		s.fleets()
		s.variants()
		s.traces(slices.DeleteFunc(slices.Clone(s.status.Traces), func(t v1alpha1.TraceSummary) bool { return len(t.Skipped) == 0 }))
		if !slices.ContainsFunc(notes.Of(s.status), func(n notes.Note) bool { return n.Kind == notes.Regressed }) {
			s.regression()
		}
		s.paragraph("Add --details to emusim run or emusim show for the rest.")
	}
	return strings.TrimPrefix(s.String(), "\n")
}

// results prints what was measured, and then what was simulated.
func (s *summary) results() {
	s.profiles(s.status)
	s.load(s.status.Load)
	s.churn(kinds.ChurnOf(s.object))
	s.validations()
	s.bags(s.status.Bags)
	s.measuring()
	s.traces(s.status.Traces)
	s.simulation()
	s.regression()
}

func (s *summary) measuring() {
	if words := notes.Measuring(s.status); words != "" {
		s.paragraph(words)
	}
}

func (s *summary) regression() {
	if regression := s.status.Regression; regression != nil && regression.Baseline != "" {
		s.paragraph(fmt.Sprintf("Against %s: %s.", regression.Baseline, regression.Message))
	}
}

// closing ends a summary that has no answer to lead with. The checks that failed come last, in the words of the condition.
func (s *summary) closing() {
	for _, note := range slices.DeleteFunc(notes.Of(s.status), notes.Note.IsFailure) {
		s.paragraph(inWords(note))
	}
	if final := conditions.Of(s.status.RunStatus); final.Completed() && final.Reason != v1alpha1.ReasonSucceeded {
		s.paragraph(final.Reason + ": " + final.Message + ".")
	}
}
