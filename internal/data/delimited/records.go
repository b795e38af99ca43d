package delimited

import (
	"cmp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/records"
)

// HoldsRecords reports whether the rows of the file name their own fields.
func (f *File) HoldsRecords() bool { return f.lists != nil }

// Origin says what wrote a table of records, and is zero for delimited text.
func (l Layout) Origin() records.Origin {
	if l.records == nil {
		return 0
	}
	return l.records.Origin
}

// IsJSON reports whether a table is a list in JSON.
func (l Layout) IsJSON() bool { return l.records != nil && l.records.IsJSON() }

// List returns the path of a table within a JSON file, or "" where that is all the file has.
func (l Layout) List() string {
	if l.records == nil || l.records.Path == records.Root {
		return ""
	}
	return l.records.Path
}

func layoutOf(list *records.List) Layout {
	return Layout{Headings: list.Fields, records: list, line: list.Line}
}

func (f *File) longestList() Layout {
	return layoutOf(slices.MaxFunc(f.lists, func(a, b *records.List) int { return cmp.Compare(a.Count, b.Count) }))
}

// findList picks the list with the most known fields. The documents themselves go before a list inside each.
func (f *File) findList(known func(heading string) bool) (best Layout, ok bool) {
	var bestScore int
	var candidates []string
	for _, list := range f.lists {
		score := len(slices.DeleteFunc(slices.Clone(list.Fields), func(field string) bool { return !known(field) }))
		if score > bestScore {
			best, bestScore = layoutOf(list), score
		} else if score == bestScore && best.List() != "" {
			best.tied = append(best.tied, list.Path)
		}
		if score > 0 {
			candidates = append(candidates, list.Path)
		}
	}
	if best.List() != "" {
		best.OtherLists = slices.DeleteFunc(candidates, func(path string) bool { return path == best.List() })
	}
	return best, bestScore > 0
}

func (f *File) openRecords(layout Layout, notation Notation) (*Reader, error) {
	if layout.tied != nil {
		paths := append([]string{layout.List()}, layout.tied...)
		return nil, fault.Advise(fault.Invalidf("%s: the lists %.200s all have such records; name one under list in a trace, or take it out of the file with jq",
			f.path, strings.Join(paths, ", ")), fault.Set("list", paths...))
	}
	if notation.DecimalMark == v1alpha1.DecimalMarkComma {
		return nil, fault.Invalidf("%s: this format always uses a decimal point; leave decimalMark out", f.path)
	}
	rows, err := layout.records.Open()
	if err != nil {
		return nil, err
	}
	return &Reader{
		file: f, layout: layout, records: rows, splitter: splitter{cells: make([]cell, len(layout.Headings))}, mark: '.', dateOrder: notation.DateOrder,
	}, nil
}

// nextRecord fills in only the cells that are in use, since a record may have hundreds.
func (r *Reader) nextRecord() (bool, error) {
	if ok, err := r.records.Next(); !ok {
		return false, err
	}
	r.line = r.records.Line()
	for _, column := range r.used {
		c := &r.cells[column]
		if c.text = trim(r.records.Value(int(column))); c.number.scan(c.text, 0, 0) != len(c.text) {
			c.number.ok = false
		}
	}
	return true, nil
}
