package delimited

import (
	"slices"
	"strings"
	"unicode"
)

// Column is the index of a column.
type Column int

// Absent stands for a column that a table does not have. Its cells are blank.
const Absent Column = -1

// Key reduces a heading to its letters and digits, in lower case. The percent sign stays, since
// it may be all that tells two columns apart.
func Key(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// Matches reports whether a heading is one of the names, whatever its case, spaces and punctuation.
func Matches(heading string, names ...string) bool {
	key := Key(heading)
	return key != "" && slices.ContainsFunc(names, func(name string) bool { return Key(name) == key })
}

// Column finds the one column that has any of the names.
func (r *Reader) Column(names ...string) (Column, error) {
	return r.ColumnFunc(func(heading string) bool { return Matches(heading, names...) })
}

// ColumnFunc finds the one column whose heading is wanted. Two are an error. Find all columns
// before reading numbers or dates: the columns in use settle how those are written.
func (r *Reader) ColumnFunc(wanted func(heading string) bool) (Column, error) {
	found := Absent
	for i, heading := range r.layout.Headings {
		if !wanted(heading) {
			continue
		}
		if found != Absent {
			return Absent, r.file.Errorf(r.layout, "columns %d (%.60q) and %d (%.60q) mean the same; rename or remove one",
				found+1, r.Heading(found), i+1, heading)
		}
		found = Column(i)
	}
	if found != Absent && !slices.Contains(r.used, found) {
		r.used = append(r.used, found)
	}
	return found, nil
}

// NamedColumn finds the column that a setting names, by its exact spelling if it can.
func (r *Reader) NamedColumn(name, setting string) (Column, error) {
	column, err := r.ColumnFunc(func(heading string) bool { return heading == name })
	if err == nil && column == Absent {
		column, err = r.Column(name)
	}
	if err == nil && column == Absent {
		err = r.file.Errorf(r.layout, "%s is %q, which is not among %s", setting, name, r.layout.ListHeadings())
	}
	return column, err
}

// HoldsNames keeps a column's cells, such as a bag named 1.5, from settling how numbers and dates are written.
func (r *Reader) HoldsNames(column Column) { r.names = append(r.names, column) }

// HoldsCounts says that a column's numbers are usually whole, so that 1,500 is more likely to have thousands than decimals.
func (r *Reader) HoldsCounts(column Column) { r.counts = append(r.counts, column) }

// Heading returns the name of a column as the file spells it.
func (r *Reader) Heading(column Column) string { return r.layout.Headings[column] }

// Unused returns the headings of the columns that nobody has asked for.
func (r *Reader) Unused() []string {
	var unused []string
	for i, heading := range r.layout.Headings {
		if heading != "" && !slices.Contains(r.used, Column(i)) {
			unused = append(unused, heading)
		}
	}
	return unused
}
