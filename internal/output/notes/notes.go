// Package notes lists the things to know about a result, in the same order for the terminal and the report.
package notes

import (
	"fmt"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
)

// mostUpFront is as many as a reader takes in beside the answer.
const mostUpFront = 3

// Kind is the word that a note is printed under.
type Kind string

// The kinds. The first two are the reasons of the object's conditions, which scripts look for.
const (
	ValidationFailed Kind = v1alpha1.ReasonValidationFailed
	Regressed        Kind = v1alpha1.ReasonRegressed
	Warning          Kind = "Warning"
	Advice           Kind = "Advice"
	Assumed          Kind = "Assumed"
)

// Note is one thing to know.
type Note struct {
	Kind    Kind
	Message string
}

// IsFailure reports whether the note is about a check that the run failed.
func (n Note) IsFailure() bool { return n.Kind == ValidationFailed || n.Kind == Regressed }

// Of returns the things to know, the most important first.
func Of(status v1alpha1.ExperimentStatus) (all []Note) {
	if v := status.Validation; v != nil && !v.Passed {
		all = append(all, Note{ValidationFailed, "the results are not validated: " + v.Message})
	}
	if r := status.Regression; r != nil && r.Regressed {
		all = append(all, Note{Regressed, r.Message})
	}
	// Such warnings are about the measurements, on which every finding rests.
	all = append(all, notAmong(status.Findings, Warning, status.Warnings)...)
	all = append(all, aboutOldPrices(status)...)
	for _, finding := range status.Findings {
		all = append(all, Note{kindOf(finding), finding.Message})
	}
	// Earlier releases stored no findings.
	return append(all, notAmong(status.Findings, Assumed, status.Assumptions)...)
}

// aboutOldPrices goes by the day of the run, so that a result always reads the same. A simulation knows no date.
func aboutOldPrices(status v1alpha1.ExperimentStatus) []Note {
	const day, month, oldMonths = 24 * time.Hour, 30, 3
	if status.Catalogue == nil || status.CompletionTime == nil {
		return nil
	}
	date, err := time.Parse(time.DateOnly, status.Catalogue.Date)
	months := int(status.CompletionTime.Sub(date)/day) / month
	if err != nil || months < oldMonths {
		return nil
	}
	return []Note{{Advice, fmt.Sprintf("the prices are %d months old; check the chosen type's, or name a newer list in fleet.catalogue.path", months)}}
}

func notAmong(findings []v1alpha1.Finding, kind Kind, messages []string) (others []Note) {
	for _, message := range messages {
		if !slices.ContainsFunc(findings, func(f v1alpha1.Finding) bool { return f.Message == message }) {
			others = append(others, Note{kind, message})
		}
	}
	return others
}

func kindOf(finding v1alpha1.Finding) Kind {
	switch finding.Kind {
	case v1alpha1.FindingAdvice:
		return Advice
	case v1alpha1.FindingAssumption:
		return Assumed
	}
	return Warning
}

// Split returns the notes that stand beside the answer, and the rest.
func Split(all []Note) (first, rest []Note) {
	cut := min(len(all), mostUpFront)
	return all[:cut], all[cut:]
}

// Count says how many notes were left out, and how many of them are warnings, so that none is hidden unannounced.
func Count(rest []Note) string {
	warnings := 0
	for _, note := range rest {
		if note.Kind == Warning {
			warnings++
		}
	}
	among := "no warnings"
	if warnings > 0 {
		among = format.Several(warnings, "warning")
	}
	return fmt.Sprintf("%s to know (%s)", format.Several(len(rest), "more thing"), among)
}
