package report

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/notes"
)

// thingsToKnow has the notes that stand beside the answer, and the rest, which are folded under their count.
type thingsToKnow struct {
	First, Rest []finding
	Count       string
}

func (s *subject) thingsToKnow(hidden secrets) thingsToKnow {
	status := s.ExperimentStatus
	if !s.settled {
		// The rest would be about an answer that the report does not give.
		status = v1alpha1.ExperimentStatus{RunStatus: s.RunStatus}
	}
	first, rest := notes.Split(notes.Of(status))
	return thingsToKnow{graded(first, hidden), graded(rest, hidden), notes.Count(rest)}
}

func graded(all []notes.Note, hidden secrets) (out []finding) {
	for _, n := range all {
		f := finding{string(n.Kind), note, sentence(hidden.hide(n.Message))}
		switch n.Kind {
		case notes.ValidationFailed:
			f.Topic, f.Grade = "Validation failed", problem
		case notes.Regressed:
			f.Grade = problem
		case notes.Warning:
			f.Grade = caution
		}
		out = append(out, f)
	}
	return out
}
