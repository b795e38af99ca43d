package report

import (
	"slices"

	"emusim.io/emusim/internal/output/report/chart"
)

// page is one object's part of the report.
type page struct {
	Kind, Name string
	Verdict    verdict
	Trust      []finding
	Warnings   []string
	// Caveat goes above every section, so that none is read out of context.
	Caveat   string
	Sections []section
	Origin   []fact
	Spec     string
}

// grade is how a finding bears on the answer. The page spells it out, since a print may have no colour.
type grade string

const (
	good    grade = "Good"
	note    grade = "Note"
	caution grade = "Caution"
	problem grade = "Problem"
)

type verdict struct {
	Grade           grade
	Label, Headline string
	Text            []string
	Facts           []fact
	Objectives      *grid
}

type fact struct{ Name, Value string }

type finding struct {
	Topic string
	Grade grade
	Text  string
}

// section is plots and the tables that hold their numbers.
type section struct {
	Title, Lead string
	Figures     []*chart.Figure
	Grids       []*grid
}

func (s *section) draw(c chart.Chart) {
	if figure := c.Draw(); figure != nil {
		s.Figures = append(s.Figures, figure)
	}
}

func (s *section) list(g *grid) {
	if g = g.trimmed(); g != nil {
		s.Grids = append(s.Grids, g)
	}
}

// Beside reports whether the first table fits into the gap that an odd number of plots leaves.
func (s section) Beside() bool {
	return len(s.Figures)%2 == 1 && len(s.Grids) > 0 && len(s.Grids[0].Head) <= 5 && len(s.Grids[0].Rows) <= 16
}

// grid is a table. Its first column names the rows.
type grid struct {
	Title string
	Head  []string
	Rows  []row
}

type row struct {
	Cells  []string
	Chosen bool
	// Bar, if set, is a percentage to draw after the cells.
	Bar *float64
}

func newGrid(title string, head ...string) *grid { return &grid{Title: title, Head: head} }

func (g *grid) add(cells ...string) *row {
	g.Rows = append(g.Rows, row{Cells: cells})
	return &g.Rows[len(g.Rows)-1]
}

// trimmed leaves out the columns that are empty in every row, and is nil without rows.
func (g *grid) trimmed() *grid {
	if len(g.Rows) == 0 {
		return nil
	}
	for i := len(g.Head) - 1; i > 0; i-- {
		if !slices.ContainsFunc(g.Rows, func(r row) bool { return r.Cells[i] != "" }) {
			g.Head = slices.Delete(g.Head, i, i+1)
			for j := range g.Rows {
				g.Rows[j].Cells = slices.Delete(g.Rows[j].Cells, i, i+1)
			}
		}
	}
	return g
}

// HasBars reports whether the rows end in bars.
func (g *grid) HasBars() bool {
	return slices.ContainsFunc(g.Rows, func(r row) bool { return r.Bar != nil })
}

// Narrow reports whether the table leaves room for another beside it.
func (g *grid) Narrow() bool { return g.HasBars() && len(g.Head) <= 3 }

// spread picks at most so many items at even steps, the first and the last among them.
func spread[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = items[i*(len(items)-1)/(most-1)]
	}
	return picked
}
