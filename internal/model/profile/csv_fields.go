package profile

import (
	"time"

	"emusim.io/emusim/internal/data/delimited"
)

// csvField is a column of numbers, with the bounds of its schema: a required value is above zero,
// and an optional one is not negative.
type csvField[T any] struct {
	// headings starts with the one that is written.
	headings []string
	// A required value is in every row, unless mayBeAbsent lets the file do without the whole column.
	required, mayBeAbsent bool
	maximum               float64
	// One of these points into a record.
	count  func(*T) *int32
	amount func(*T) *float64
}

// csvColumns are the fields of one kind of record.
type csvColumns[T any] []csvField[T]

func (c csvColumns[T]) headings() []string {
	var all []string
	for _, field := range c {
		all = append(all, field.headings...)
	}
	return all
}

// find returns a function that reads the current row of a file.
func (c csvColumns[T]) find(r *csvFile) (read func() (T, error), err error) {
	columns := make([]delimited.Column, len(c))
	for i, field := range c {
		if name := r.named[field.headings[0]]; name != "" {
			columns[i], err = r.rows.NamedColumn(name, "columns."+field.headings[0])
		} else {
			columns[i], err = r.rows.Column(field.headings...)
		}
		if err != nil {
			return nil, err
		} else if columns[i] != delimited.Absent {
			r.found = append(r.found, field.headings[0]+"="+r.rows.Heading(columns[i]))
		}
	}
	return func() (record T, err error) {
		for i, field := range c {
			if columns[i] == delimited.Absent && field.required && !field.mayBeAbsent {
				return record, r.missing(field.headings[0])
			} else if columns[i] == delimited.Absent {
				continue
			}
			if err := field.read(r, columns[i], &record); err != nil {
				return record, err
			}
		}
		return record, nil
	}, nil
}

func (f csvField[T]) read(r *csvFile, column delimited.Column, into *T) error {
	rows := r.rows
	value, ok, err := rows.Float(column)
	if f.headings[0] == "seconds" && (err != nil || r.unit != time.Second) {
		value, ok, err = rows.Duration(column, r.unit)
	}
	switch {
	case err != nil:
		return err
	case f.required && !ok:
		return rows.Errorf("%s has no value", f.headings[0])
	case f.required && value <= 0:
		return rows.CellErrorf(column, "must be above 0")
	case value < 0:
		return rows.CellErrorf(column, "must not be negative")
	case value > f.maximum:
		return rows.CellErrorf(column, "is above the limit of %.0f", f.maximum)
	case f.count == nil:
		*f.amount(into) = value
	case value != float64(int32(value)):
		return rows.CellErrorf(column, "is not a whole number")
	default:
		*f.count(into) = int32(value)
	}
	return nil
}

func (c csvColumns[T]) writeHeadings(out *delimited.Writer) {
	for _, field := range c {
		out.Text(field.headings[0])
	}
}

func (c csvColumns[T]) write(out *delimited.Writer, record *T) {
	for _, field := range c {
		if field.count != nil {
			out.Int(int64(*field.count(record)))
		} else {
			out.Float(*field.amount(record))
		}
	}
}
