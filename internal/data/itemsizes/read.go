// Package itemsizes reads what is known of each item of a bag before it runs, and packs that for a profile.
package itemsizes

import (
	"bytes"
	"errors"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

const maxItems, maxSize = 10_000_000, 1e15

var (
	sizeHeadings   = []string{"size", "bytes", "pages", "length", "frames", "seconds", "duration", "runtime", "elapsed", "JobRuntime"}
	nameHeadings   = []string{"file", "filename", "path", "name"}
	numberHeadings = []string{"item", "frame", "index", "seq", "id", "task"}
	// counted is a line of du or wc: a size and a name.
	counted = regexp.MustCompile(`^\s*\d[\d.]*[KMGT]?[ \t]+\S*\pL`)
)

// row is one size. name and number say whose it is, where the file has such columns.
type row struct {
	size, number float64
	name         string
	line         int
}

// Read returns the size of each item of a bag, in its order. paths are those of its item files, or nil.
func Read(files fs.FS, spec v1alpha1.ItemSizes, items int, paths []string) ([]float64, error) {
	file, err := delimited.Inspect(files, string(spec.Path))
	if err != nil {
		return nil, err
	}
	r := reader{spec: spec, file: file, byName: paths != nil}
	rows, err := r.readAll()
	if err != nil {
		return nil, err
	}
	if r.names != delimited.Absent {
		return matchNames(string(spec.Path), rows, paths)
	}
	return matchPlaces(string(spec.Path), rows, items)
}

type reader struct {
	spec   v1alpha1.ItemSizes
	file   *delimited.File
	layout delimited.Layout
	// byName is set where the items are files, and bare for a list that has no header.
	byName, bare bool

	rows                  *delimited.Reader
	sizes, names, numbers delimited.Column
}

func isUsual(heading string) bool {
	name, _ := delimited.CutUnit(heading)
	return delimited.Matches(heading, sizeHeadings...) || delimited.Matches(name, sizeHeadings...)
}

func (r *reader) findLayout() error {
	layout, found := r.file.FindHeader(func(heading string) bool {
		return isUsual(heading) || delimited.Matches(heading, slices.Concat(nameHeadings, numberHeadings, []string{string(r.spec.Column)})...)
	})
	switch {
	case found:
		r.layout = layout.AsList()
		return nil
	case r.spec.Column != "":
		return r.file.Unrecognized("found no header with " + string(r.spec.Column) + ", which column names")
	case r.file.HasLine(counted):
		return r.file.Unrecognized(`the rows have a size and a name, but no header; write them as with find FOLDER -type f -printf '%s\t%p\n', ` +
			"below a line with the headings size and file")
	}
	r.layout, r.bare = r.file.FindList("size")
	if !r.bare {
		return r.file.Unrecognized("expected one size on each line, or a header with size, bytes, pages or seconds; name any other heading in column")
	}
	return nil
}

func (r *reader) findColumns() (err error) {
	r.sizes, r.names, r.numbers = 0, delimited.Absent, delimited.Absent
	usual := slices.DeleteFunc(slices.Clone(r.layout.Headings), func(heading string) bool { return !isUsual(heading) })
	switch {
	case r.spec.Column != "":
		r.sizes, err = r.rows.NamedColumn(string(r.spec.Column), "column")
	case len(usual) == 1:
		r.sizes, err = r.rows.ColumnFunc(isUsual)
	case len(usual) == 0:
		err = r.file.Errorf(r.layout, "found no column size, bytes, pages or seconds among %s; set column", r.layout.ListHeadings())
	default:
		err = r.file.Errorf(r.layout, "cannot tell which of %s holds the sizes; set column", r.layout.ListHeadings())
	}
	if r.byName {
		r.names = r.firstOf(nameHeadings)
	}
	r.numbers = r.firstOf(numberHeadings)
	return err
}

// firstOf returns the column of labels with the first of some headings.
func (r *reader) firstOf(headings []string) delimited.Column {
	for _, heading := range headings {
		column, err := r.rows.Column(heading)
		if err == nil && column != delimited.Absent && column != r.sizes {
			r.rows.HoldsNames(column)
			return column
		}
	}
	return delimited.Absent
}

func (r *reader) readAll() (all []row, err error) {
	if err := r.findLayout(); err != nil {
		return nil, err
	}
	if r.rows, err = r.file.Open(r.layout, delimited.Notation{DecimalMark: r.spec.DecimalMark}); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.rows.Close()) }()
	if err := r.findColumns(); err != nil {
		return nil, err
	}
	for {
		more, err := r.rows.Next()
		if err != nil || !more {
			return all, err
		}
		if len(all) == maxItems {
			return nil, r.rows.Errorf("itemSizes may have at most %d rows", maxItems)
		}
		size, err := r.readSize()
		if err != nil {
			return nil, err
		}
		all = append(all, row{size: size, name: string(r.rows.Cell(r.names)), number: numberIn(r.rows.Cell(r.numbers)), line: r.rows.Line()})
	}
}

func (r *reader) readSize() (float64, error) {
	if r.bare && r.spec.DecimalMark == "" && bytes.ContainsAny(r.rows.Cell(r.sizes), ", ") && len(r.rows.Suffix(r.sizes)) == 0 {
		return 0, r.rows.CellErrorf(r.sizes, "may be one number or two columns; set decimalMark, or add a header")
	}
	size, given, err := r.readAmount()
	switch {
	case err != nil:
		return 0, err
	case !given:
		return 0, r.rows.CellErrorf(r.sizes, "gives no size; fill in your best guess")
	case size < 0:
		return 0, r.rows.CellErrorf(r.sizes, "is negative")
	case size > maxSize:
		return 0, r.rows.CellErrorf(r.sizes, "is above the limit of %g", maxSize)
	}
	return max(size, 0), nil // max clears the sign of -0
}

// readAmount gives a cell that has a unit in that of the heading, or else in bytes or seconds.
func (r *reader) readAmount() (amount float64, given bool, err error) {
	unit := delimited.UnitIn(r.rows.Heading(r.sizes))
	each, isTime := delimited.TimeUnit(unit)
	if !isTime {
		each = time.Second
	}
	suffix := string(r.rows.Suffix(r.sizes))
	if suffix == "" && bytes.ContainsRune(r.rows.Cell(r.sizes), ':') {
		amount, given, err = r.rows.Duration(r.sizes, each)
		return amount / each.Seconds(), given, err
	}
	if suffix == "" {
		return r.rows.Float(r.sizes)
	}
	if factor := bytesIn(suffix); factor > 0 {
		per, _ := delimited.SizeUnit(unit)
		amount, given, err = r.rows.FloatBeforeSuffix(r.sizes)
		return amount * factor / max(per, 1), given, err
	}
	if seconds, ok := r.rows.DurationWithUnits(r.sizes); ok {
		return seconds / each.Seconds(), true, nil
	}
	if own, known := delimited.TimeUnit(delimited.UnitOf(suffix)); known {
		amount, given, err = r.rows.FloatBeforeSuffix(r.sizes)
		return amount * float64(own) / float64(each), given, err
	}
	return 0, false, r.rows.CellErrorf(r.sizes, "is not a number, a size such as 4.2M, or a duration such as 90s or 01:30:00")
}

// bytesIn knows the units of du -h and ls -h, Kubernetes' and the usual ones. It is zero for any other word.
func bytesIn(unit string) float64 {
	if factor, known := delimited.SizeUnit(delimited.UnitOf(unit)); known {
		return factor
	}
	if power := slices.Index([]string{"K", "M", "G", "T"}, strings.TrimSuffix(unit, "i")); power >= 0 {
		return math.Pow(1024, float64(power+1))
	}
	return 0
}
