// Package terminal prints an object's results for a terminal of 100 columns, without colour.
package terminal

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"emusim.io/emusim/internal/output/table"
)

const (
	width = 100
	// longestCell leaves room for a row's name and one more cell.
	longestCell = 47
	gutter      = 2
)

type page struct{ strings.Builder }

func (p *page) paragraph(text string) {
	p.WriteString("\n")
	p.wrap(text, 0)
}

// wrap writes lines that begin at a margin. The first one goes on from there.
func (p *page) wrap(text string, margin int) {
	column := margin
	for _, word := range wordsOf(Printable(text), width-margin) {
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

// numberAndUnit finds the spaces at which a line should not break. The glue that takes their place is not in printable text.
var numberAndUnit = regexp.MustCompile(`(\d)[ \x{a0}](s|min|h|d)\b`)

const glue = "\x00"

// wordsOf cuts a word that is wider than a line, such as a long name, into pieces that fill one.
func wordsOf(text string, room int) (words []string) {
	for word := range strings.FieldsSeq(numberAndUnit.ReplaceAllString(text, "$1"+glue+"$2")) {
		word = strings.ReplaceAll(word, glue, " ")
		start, taken := 0, 0
		for letters := uniseg.NewGraphemes(word); letters.Next(); taken += letters.Width() {
			if at, _ := letters.Positions(); taken+letters.Width() > room {
				words, start, taken = append(words, word[start:at]), at, 0
			}
		}
		words = append(words, word[start:])
	}
	return words
}

// table prints the columns that do not fit below the others, beside the first column again.
func (p *page) table(t *table.Table) {
	t = t.Trimmed()
	if t == nil {
		return
	}
	p.paragraph(t.Title)
	header := make([]string, len(t.Head))
	for i, heading := range t.Head {
		header[i] = strings.ToUpper(heading)
	}
	rows := [][]string{header}
	for _, row := range t.Rows {
		rows = append(rows, row.Cells)
	}
	widths := make([]int, len(header))
	for _, row := range rows {
		for i := range row {
			row[i] = clip(strings.Join(strings.Fields(Printable(row[i])), " "))
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
	}
	for i, columns := range splitColumns(t, widths) {
		if i > 0 {
			p.WriteString("\n" + strings.Repeat(" ", gutter) + "(continued)\n")
		}
		p.columns(rows, columns, widths)
	}
}

// splitColumns shares the columns out among parts that fit a line. Each part begins with column 0.
func splitColumns(t *table.Table, widths []int) (parts [][]int) {
	var essential, others []int
	for i := 1; i < len(t.Head); i++ {
		if slices.Contains(t.Essential, t.Head[i]) {
			essential = append(essential, i)
		} else {
			others = append(others, i)
		}
	}
	part, taken := []int{0}, gutter+widths[0]
	for _, i := range slices.Concat(essential, others) {
		if taken+gutter+widths[i] > width {
			parts, part, taken = append(parts, part), []int{0}, gutter+widths[0]
		}
		part, taken = append(part, i), taken+gutter+widths[i]
		slices.Sort(part)
	}
	return append(parts, part)
}

// firstRows prints the top of a long table.
func (p *page) firstRows(t *table.Table) {
	const most = 8
	if len(t.Rows) > most {
		t.Title, t.Rows = fmt.Sprintf("%s (the first %d of %d; -o yaml has all)", t.Title, most, len(t.Rows)), t.Rows[:most]
	}
	p.table(t)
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
