package records

import (
	"strconv"
	"strings"
)

// number returns a field as one, and reports false for any other text.
func (r *Reader) number(column int) (float64, bool) {
	if len(r.Value(column)) == 0 {
		return 0, false // spares an error for each record
	}
	value, err := strconv.ParseFloat(string(r.Value(column)), 64)
	return value, err == nil
}

func (r *Reader) setNumber(column int, value float64) {
	r.set(column)
	r.values[column] = strconv.AppendFloat(r.values[column], value, 'f', -1, 64)
}

// firstValue returns the first of some fields that this record has.
func (r *Reader) firstValue(columns ...int) []byte {
	for _, column := range columns {
		if value := r.Value(column); len(value) > 0 {
			return value
		}
	}
	return nil
}

// elements returns the columns of some members for each object of an array, whose first member it must have.
func (l *List) elements(array string, members ...string) (all [][]int) {
	for i := range maxElements {
		var columns []int
		for _, member := range members {
			columns = append(columns, l.column(strings.Join([]string{array, strconv.Itoa(i), member}, ".")))
		}
		if columns[0] != absent {
			all = append(all, columns)
		}
	}
	return all
}
