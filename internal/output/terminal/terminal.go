// Package terminal prints an object's results for a terminal of 100 columns, without colour.
package terminal

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"emusim.io/emusim/internal/control/kinds"
)

const (
	width = 100
	// longestCell leaves room for a row's name and one more cell.
	longestCell = 47
	gutter      = 2
)

// Of returns the summary, which ends with the answer.
func Of(object kinds.Object) string {
	status := kinds.StatusOf(object)
	p := &page{}
	p.paragraph(kinds.Describe(object))
	p.profiles(status)
	p.load(status.Load)
	p.churn(kinds.ChurnOf(object))
	p.validation(status.Validation)
	p.bags(status.Bags)
	p.traces(status.Traces)
	p.scenarios(status.Scenarios)
	p.sources(featuredOf(status.SimulationResult))
	p.cloud(status.SimulationResult)
	p.infrastructure(status.SimulationResult)
	p.whatIfs("Response time against the load", "LOAD", status.LoadSweep, status.SimulationResult)
	p.whatIfs("Sensitivity to the runtime", "RUNTIME", status.Sensitivity, status.SimulationResult)
	p.periods(status.Periods)
	if regression := status.Regression; regression != nil && regression.Baseline != "" {
		p.paragraph(fmt.Sprintf("Against %s: %s.", regression.Baseline, regression.Message))
	}
	for _, warning := range status.Warnings {
		p.paragraph("Warning: " + warning + ".")
	}
	p.answer(status, currentSpec(object))
	return strings.TrimPrefix(p.String(), "\n")
}

type page struct{ strings.Builder }

func (p *page) paragraph(text string) {
	p.WriteString("\n")
	p.wrap(text, 0)
}

// wrap writes lines that begin at a margin. The first one goes on from there.
func (p *page) wrap(text string, margin int) {
	column := margin
	for _, word := range wordsOf(Printable(text)) {
		length := uniseg.StringWidth(word)
		if column > margin && column+1+length > width {
			p.WriteString("\n" + strings.Repeat(" ", margin))
			column = margin
		} else if column > margin {
			p.WriteString(" ")
			column++
		}
		p.WriteString(word)
		column += length
	}
	p.WriteString("\n")
}

// wordsOf cuts a word that is wider than a line, such as a long name, into pieces that fill one.
func wordsOf(text string) (words []string) {
	for word := range strings.FieldsSeq(text) {
		start, taken := 0, 0
		for letters := uniseg.NewGraphemes(word); letters.Next(); taken += letters.Width() {
			if at, _ := letters.Positions(); taken+letters.Width() > width {
				words, start, taken = append(words, word[start:at]), at, 0
			}
		}
		words = append(words, word[start:])
	}
	return words
}

// table leaves out the columns that are empty in every row. Those that do not fit go on below,
// beside the first column again.
func (p *page) table(title string, header []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	p.paragraph(title)
	rows = append([][]string{header}, rows...)
	widths := make([]int, len(header))
	for _, row := range rows {
		for i := range row {
			row[i] = clip(strings.Join(strings.Fields(Printable(row[i])), " "))
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
	}
	columns, taken := []int{0}, gutter+widths[0]
	for i := 1; i < len(header); i++ {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[i] != "" }) {
			continue
		}
		if taken+gutter+widths[i] > width {
			p.columns(rows, columns, widths)
			p.WriteString("\n")
			columns, taken = columns[:1], gutter+widths[0]
		}
		columns, taken = append(columns, i), taken+gutter+widths[i]
	}
	p.columns(rows, columns, widths)
}

func (p *page) columns(rows [][]string, columns, widths []int) {
	for _, row := range rows {
		line := ""
		for _, i := range columns {
			line += fmt.Sprintf("%*s%-*s", gutter, "", widths[i], row[i])
		}
		p.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

// clip cuts the middle out of a long cell, since names tend to differ at their ends.
func clip(cell string) string {
	letters := []rune(cell)
	if len(letters) <= longestCell {
		return cell
	}
	return string(letters[:longestCell/2]) + "…" + string(letters[len(letters)-longestCell/2:])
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
