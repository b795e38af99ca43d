package report

import (
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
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
	Objectives      *table.Table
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
	Grids       []*table.Table
}

func (s *section) draw(c chart.Chart) {
	if figure := c.Draw(); figure != nil {
		s.Figures = append(s.Figures, figure)
	}
}

func (s *section) list(g *table.Table) {
	if g = g.Trimmed(); g != nil {
		s.Grids = append(s.Grids, g)
	}
}

// Beside reports whether the first table fits into the gap that an odd number of plots leaves.
func (s section) Beside() bool {
	return len(s.Figures)%2 == 1 && len(s.Grids) > 0 && len(s.Grids[0].Head) <= 5 && len(s.Grids[0].Rows) <= 16
}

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
