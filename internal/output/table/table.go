// Package table builds the tables of results that the terminal and the report both show.
package table

import "slices"

// Table is text in rows. Its first column names them.
type Table struct {
	Title string
	Head  []string
	Rows  []Row
	// Essential names the columns that stay in the first part of a table that is too wide.
	Essential []string
}

// Mark singles out the row of one fleet.
type Mark string

// The marks. The closest fleet is marked where none meets the objectives.
const (
	Recommended Mark = "recommended"
	Closest     Mark = "closest"
)

// Row is one line of a table.
type Row struct {
	Cells []string
	// Mark is empty for an ordinary row.
	Mark Mark
	// Bar, if set, is a percentage to draw after the cells.
	Bar *float64
}

// New returns a table without rows.
func New(title string, head ...string) *Table { return &Table{Title: title, Head: head} }

// Add appends a row.
func (t *Table) Add(cells ...string) *Row {
	t.Rows = append(t.Rows, Row{Cells: cells})
	return &t.Rows[len(t.Rows)-1]
}

// Titled sets the title.
func (t *Table) Titled(title string) *Table {
	t.Title = title
	return t
}

// Trimmed leaves out the columns that are empty in every row, and is nil without rows.
func (t *Table) Trimmed() *Table {
	if len(t.Rows) == 0 {
		return nil
	}
	for i := len(t.Head) - 1; i > 0; i-- {
		if !slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cells[i] != "" }) {
			t.drop(i)
		}
	}
	return t
}

// Without leaves a column out.
func (t *Table) Without(heading string) *Table {
	if i := slices.Index(t.Head, heading); i >= 0 {
		t.drop(i)
	}
	return t
}

func (t *Table) drop(column int) {
	t.Head = slices.Delete(t.Head, column, column+1)
	for i := range t.Rows {
		t.Rows[i].Cells = slices.Delete(t.Rows[i].Cells, column, column+1)
	}
}

// HasBars reports whether the rows end in bars.
func (t *Table) HasBars() bool {
	return slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Bar != nil })
}

// Narrow reports whether the table leaves room for another beside it.
func (t *Table) Narrow() bool { return t.HasBars() && len(t.Head) <= 3 }
