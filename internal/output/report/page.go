package report

import (
	"slices"

	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/output/table"
)

// page is one object's part of the report.
type page struct {
	Kind, Name string
	Verdict    verdict
	Notes      thingsToKnow
	// Picture is the section that goes with the answer. It is nil without one.
	Picture *section
	// Folded puts all that follows it one click away.
	Folded   bool
	Trust    findings
	Sections []section
	Files    []file
	Origin   []fact
	Spec     string
}

// fold keeps the first section with a plot in view, and puts the others one click away.
func (p *page) fold() {
	if i := slices.IndexFunc(p.Sections, func(s section) bool { return len(s.Figures) > 0 }); i >= 0 {
		p.Picture = new(p.Sections[i])
		p.Sections = slices.Delete(p.Sections, i, i+1)
	}
	p.Folded = true
	for i := range p.Sections {
		p.Sections[i].Folded = true
	}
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
	// Alert must be read before the figures.
	Alert string
	Facts []fact
	Text  []string
}

type fact struct{ Name, Value string }

type finding struct {
	Topic string
	Grade grade
	Text  string
}

type findings []finding

// Cautions counts the findings that call for care, for the heading under which they are folded. It is empty without any.
func (all findings) Cautions() string {
	count := 0
	for _, f := range all {
		if f.Grade == caution || f.Grade == problem {
			count++
		}
	}
	if count == 0 {
		return ""
	}
	return format.Several(count, "reason") + " for caution"
}

// section is plots and the tables that hold their numbers.
type section struct {
	Title, Lead string
	// Caveat goes above every section, so that none is read out of context.
	Caveat  string
	Folded  bool
	Figures []*chart.Figure
	Grids   []*table.Table
}

func (s section) isEmpty() bool { return len(s.Figures)+len(s.Grids) == 0 }

func (s *section) draw(c chart.Chart) {
	if figure := c.Draw(); figure != nil {
		s.Figures = append(s.Figures, figure)
	}
}

func (s *section) list(g *table.Table) {
	if trimmed := g.Trimmed(); trimmed != nil {
		s.Grids = append(s.Grids, trimmed)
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
