package notes_test

import (
	"slices"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/notes"
)

func inWords(all []notes.Note) (words []string) {
	for _, note := range all {
		words = append(words, string(note.Kind)+": "+note.Message)
	}
	return words
}

func check(t *testing.T, got []notes.Note, want ...string) {
	t.Helper()
	if !slices.Equal(inWords(got), want) {
		t.Errorf("got %q, want %q", inWords(got), want)
	}
}

func TestFailuresComeFirstAndNothingIsSaidTwice(t *testing.T) {
	var status v1alpha1.ExperimentStatus
	status.Validation = &v1alpha1.ValidationResult{Message: "40% off"}
	status.Regression = &v1alpha1.RegressionResult{Regressed: true, Message: "30% slower"}
	status.Warnings, status.Assumptions = []string{"a shared host", "a busy worker"}, []string{"a steady load"}
	status.Findings = []v1alpha1.Finding{
		{Kind: v1alpha1.FindingAdvice, Message: "sample more"},
		{Kind: v1alpha1.FindingWarning, Message: "a shared host"},
		{Kind: v1alpha1.FindingAssumption, Message: "a steady load"},
	}
	first, rest := notes.Split(notes.Of(status))
	check(t, first, "ValidationFailed: the results are not validated: 40% off", "Regressed: 30% slower", "Warning: a busy worker")
	check(t, rest, "Advice: sample more", "Warning: a shared host", "Assumed: a steady load")
	for want, left := range map[string][]notes.Note{"3 more things to know (1 warning)": rest, "1 more thing to know (no warnings)": rest[2:]} {
		if got := notes.Count(left); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWithoutFindingsTheWarningsAndAssumptionsStandIn(t *testing.T) {
	var status v1alpha1.ExperimentStatus
	status.Validation, status.Regression = &v1alpha1.ValidationResult{Passed: true}, &v1alpha1.RegressionResult{Message: "no slower"}
	status.Warnings, status.Assumptions = []string{"a busy worker"}, []string{"a steady load"}
	first, rest := notes.Split(notes.Of(status))
	check(t, first, "Warning: a busy worker", "Assumed: a steady load")
	check(t, rest)
}

func TestOldPricesGetANote(t *testing.T) {
	var status v1alpha1.ExperimentStatus
	status.Catalogue, status.CompletionTime = &v1alpha1.CatalogueResult{Date: "2026-07-20"}, new(metav1.Date(2026, 10, 1, 0, 0, 0, 0, time.UTC))
	check(t, notes.Of(status))
	status.CompletionTime = new(metav1.Date(2026, 12, 21, 0, 0, 0, 0, time.UTC))
	check(t, notes.Of(status), "Advice: the prices are 5 months old; check the chosen type's, or name a newer list in fleet.catalogue.path")
}
