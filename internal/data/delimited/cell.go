package delimited

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"emusim.io/emusim/internal/data/textfile"
)

// Cell returns the text in a column of this row, valid until the next row.
func (r *Reader) Cell(column Column) []byte {
	if column == Absent {
		return nil
	}
	return r.cells[column].text
}

// plain returns the number in a cell if it needs no closer look, and else nil.
func (r *Reader) plain(column Column) *plainNumber {
	if column != Absent {
		if n := &r.cells[column].number; n.ok && (n.mark == r.mark || n.mark == 0) {
			return n
		}
	}
	return nil
}

// Is reports whether a cell holds one of the words, in any case.
func (r *Reader) Is(column Column, words ...string) bool { return isOneOf(r.Cell(column), words) }

func isOneOf(text []byte, words []string) bool {
	for _, word := range words {
		if bytes.EqualFold(text, []byte(word)) {
			return true
		}
	}
	return false
}

// Passes reports whether a filter on a column keeps this row.
func (r *Reader) Passes(column Column, values []string) (bool, error) {
	if r.Is(column, values...) {
		return true, nil
	}
	if !utf8.Valid(r.Cell(column)) {
		return false, r.CellErrorf(column, "cannot be compared with the filter; save the file as UTF-8")
	}
	return false, nil
}

// Blank reports whether a cell is empty, or holds a word that tools write for an empty one.
func (r *Reader) Blank(column Column) bool {
	return len(r.Cell(column)) == 0 || r.Is(column, "NA", "N/A", "NaT", "null", "None", "<none>", "Unknown", "undefined", `\N`, "-")
}

// Line returns the line that this row starts on.
func (r *Reader) Line() int { return r.line }

// Errorf blames this row.
func (r *Reader) Errorf(format string, args ...any) error {
	return textfile.Errorf(r.file.path, r.line, format, args...)
}

// CellErrorf blames a cell. The text goes on from its heading and value, as in "is negative".
func (r *Reader) CellErrorf(column Column, format string, args ...any) error {
	return r.Errorf("%.60s %.60q %s", r.Heading(column), r.Cell(column), fmt.Sprintf(format, args...))
}

// survey shows the cells in use to settles, from the first row on, until it is satisfied.
// It lets a later row decide how an earlier one is read.
func (r *Reader) survey(settles func(cell []byte) bool) (err error) {
	ahead, err := r.file.Open(r.layout, Notation{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, ahead.Close()) }()
	if ahead.records != nil {
		ahead.used = r.used
	}
	for {
		if ok, err := ahead.Next(); err != nil || !ok {
			return err
		}
		for _, column := range r.used {
			if !slices.Contains(r.names, column) && settles(ahead.Cell(column)) {
				return nil
			}
		}
	}
}
