package delimited

import (
	"iter"
	"slices"

	"emusim.io/emusim/internal/data/textfile"
)

// titles yields the lines above a table that are not comments, with their cells.
func (f *File) titles(layout Layout) iter.Seq2[headLine, []string] {
	return func(yield func(headLine, []string) bool) {
		for _, line := range f.head {
			if line.number >= layout.line || !line.isCommentAfter(layout.Comment) && !yield(line, splitText(line.text, layout.delimiter)) {
				return
			}
		}
	}
}

// HasOtherHeader reports whether a line above the table has text over each of its columns.
func (f *File) HasOtherHeader(layout Layout) bool {
	for line, cells := range f.titles(layout) {
		if width := len(layout.Headings); len(cells) >= width && !slices.Contains(cells[1:width], "") && !looksNumeric(line, cells, layout) {
			return true
		}
	}
	return false
}

// checkTitles refuses to pass over a line above the table that looks like one of its rows.
func (f *File) checkTitles(layout Layout) error {
	for line, cells := range f.titles(layout) {
		if looksNumeric(line, cells, layout) {
			return textfile.Errorf(f.path, line.number,
				"this looks like a row, but does not fit the table of %d columns that starts on line %d; fix or remove it",
				len(layout.Headings), layout.line)
		}
	}
	return nil
}

func looksNumeric(line headLine, cells []string, layout Layout) bool {
	numbers, width := 0, len(layout.Headings)
	for _, cell := range cells {
		if startsWithDigit(cell) {
			numbers++
		}
	}
	return numbers >= max(min(2, width), width/3) || layout.header == "" && startsWithDigit(line.text)
}
