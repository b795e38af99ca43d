// Package summary prints an object's results for a terminal of 100 columns, without colour.
package summary

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/manifest"
	"emusim.io/emusim/internal/state"
)

const width = 100

// Of returns the summary, which ends with the answer.
func Of(object manifest.Object) string {
	status := manifest.StatusOf(object)
	p := &page{}
	p.paragraph(manifest.Describe(object))
	p.profile(status.Samples)
	p.load(status.Load)
	p.validation(status.Validation)
	p.traces(status.Traces)
	p.scenarios(status.Scenarios)
	p.whatIfs("Response time against arrival rate", "LOAD", status.LoadSweep)
	p.whatIfs("Sensitivity to the runtime", "RUNTIME", status.Sensitivity)
	if regression := status.Regression; regression != nil && regression.Baseline != "" {
		p.paragraph(fmt.Sprintf("Against %s: %s.", regression.Baseline, regression.Message))
	}
	for _, warning := range status.Warnings {
		p.paragraph("Warning: " + warning + ".")
	}
	p.answer(status)
	return strings.TrimPrefix(p.String(), "\n")
}

func (p *page) answer(status v1alpha1.ExperimentStatus) {
	if recommendation := status.Recommendation; recommendation != nil && recommendation.VMs > 0 {
		sentences := []string{"Answer: " + recommendation.Message + "."}
		if recommendation.Headroom != nil {
			sentences = append(sentences, fmt.Sprintf("It can take %.0f%% more load.", 100**recommendation.Headroom))
		}
		if exact := recommendation.VMsIfModelExact; exact > 0 && exact < recommendation.VMs {
			sentences = append(sentences, fmt.Sprintf("If the model is exact, %d would do; the rest cover its doubt.", exact))
		}
		if !recommendation.Validated {
			sentences = append(sentences, "Not validated against measurements.")
		}
		p.paragraph(strings.Join(sentences, " "))
	}
	if final := state.Of(status.RunStatus); final.Completed() && final.Reason != v1alpha1.ReasonSucceeded {
		p.paragraph(final.Reason + ": " + final.Message + ".")
	}
}

type page struct{ strings.Builder }

func (p *page) paragraph(text string) {
	column := 0
	p.WriteString("\n")
	for word := range strings.FieldsSeq(Printable(text)) {
		length := len([]rune(word))
		if column > 0 && column+1+length > width {
			p.WriteString("\n")
			column = 0
		} else if column > 0 {
			p.WriteString(" ")
			column++
		}
		p.WriteString(word)
		column += length
	}
	p.WriteString("\n")
}

// table leaves out the columns that are empty in every row.
func (p *page) table(title string, header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	p.paragraph(title)
	used := make([]bool, len(header))
	for _, row := range rows {
		for i, cell := range row {
			used[i] = used[i] || cell != ""
		}
	}
	var aligned strings.Builder
	columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range append([][]string{header}, rows...) {
		line := ""
		for i, cell := range row {
			if used[i] {
				line += "\t" + Printable(cell)
			}
		}
		_, _ = fmt.Fprintln(columns, line) // a Builder cannot fail
	}
	_ = columns.Flush()
	for line := range strings.Lines(aligned.String()) {
		p.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
}

// Printable replaces the control characters with which a task's output could drive a terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return '?'
		}
		return r
	}, text)
}
