// Package sheet writes the lists of a status as CSV. A column is named by its path in the JSON, and
// the columns of a sheet are the same for every result, with an empty cell for an absent figure.
package sheet

import (
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/data/delimited"
)

// status has the fields of every kind.
type status struct {
	v1alpha1.ExperimentStatus `json:",inline"`
	Churn                     *v1alpha1.ChurnResult `json:"churn"`
}

// sheet is the entries at the end of a path through the status.
type sheet struct {
	name, path string
	// key is the path of the name by which a row knows the outer entry that it belongs to, and its column.
	key, column string
}

var sheets = []sheet{
	{name: "recommendation", path: "recommendation"},
	{name: "scenarios", path: "scenarios"},
	{"vm-types", "scenarios.byType", "name", "scenario"},
	{"sources", "scenarios.bySource", "name", "scenario"},
	{name: "periods", path: "periods"},
	{"time-series", "timeSeries.points", "scenario", "scenario"},
	{name: "load-sweep", path: "loadSweep"},
	{name: "sensitivity", path: "sensitivity"},
	{"validation", "validation.checks.comparisons", "name", "check"},
	{name: "live-load", path: "load"},
	{name: "churn", path: "churn"},
	{name: "churn-phases", path: "churn.phases"},
	{name: "churn-timeline", path: "churn.timeline"},
	{name: "churn-performance", path: "churn.performance"},
	{"resources", "scenarios.infrastructure.resources", "name", "scenario"},
	{"workflows", "scenarios.infrastructure.workflows", "name", "scenario"},
	{"events", "scenarios.infrastructure.events", "name", "scenario"},
	{"energy-by-host", "scenarios.infrastructure.energy.byHost", "name", "scenario"},
	{"energy-by-vm", "scenarios.infrastructure.energy.byVM", "name", "scenario"},
}

// Names lists the sheets.
func Names() (names []string) {
	for _, s := range sheets {
		names = append(names, s.name)
	}
	return names
}

// Write writes one sheet, with the rows of each object in turn. It writes nothing where there are none.
func Write(w io.Writer, name string, objects []kinds.Object) error {
	var rows []row
	var others []string
	for _, s := range sheets {
		if found := s.rows(objects); s.name == name {
			rows = found
		} else if len(found) > 0 {
			others = append(others, s.name)
		}
	}
	if len(rows) == 0 && len(others) > 0 {
		return fault.Invalidf("the result has no table %s, but it has %s", name, strings.Join(others, ", "))
	} else if len(rows) == 0 {
		return fault.Invalidf("the result has no table %s; it must be saved with its status", name)
	}

	out := delimited.NewWriter(w)
	out.Text(rows[0].keyColumns...)
	eachCell(rows[0].entry.Type(), rows[0].entry, "", func(column string, _ reflect.Value) { out.Text(column) })
	for _, r := range rows {
		if err := out.EndRow(); err != nil {
			return err
		}
		out.Text(r.keys...)
		eachCell(r.entry.Type(), r.entry, "", func(_ string, value reflect.Value) { writeCell(out, value) })
	}
	if err := out.EndRow(); err != nil {
		return err
	}
	return out.Flush()
}

type row struct {
	keyColumns, keys []string
	entry            reflect.Value
}

func (s sheet) rows(objects []kinds.Object) (rows []row) {
	var descend func(r row, path []string)
	descend = func(r row, path []string) {
		switch r.entry = reflect.Indirect(r.entry); {
		case !r.entry.IsValid():
		case r.entry.Kind() == reflect.Slice:
			for _, entry := range r.entry.Seq2() {
				inner := row{r.keyColumns, r.keys, entry}
				if len(path) > 0 {
					inner = row{append(slices.Clip(r.keyColumns), s.column), append(slices.Clip(r.keys), field(entry, s.key).String()), entry}
				}
				descend(inner, path)
			}
		case len(path) == 0:
			rows = append(rows, r)
		default:
			descend(row{r.keyColumns, r.keys, field(r.entry, path[0])}, path[1:])
		}
	}
	for _, object := range objects {
		whole := reflect.ValueOf(status{kinds.StatusOf(object), kinds.ChurnOf(object)})
		descend(row{[]string{"object"}, []string{object.GetName()}, whole}, strings.Split(s.path, "."))
	}
	return rows
}

func jsonName(f reflect.StructField) string {
	name, _, _ := strings.Cut(f.Tag.Get("json"), ",")
	return name
}

func field(of reflect.Value, name string) reflect.Value {
	fields := reflect.VisibleFields(of.Type())
	return of.FieldByIndex(fields[slices.IndexFunc(fields, func(f reflect.StructField) bool { return jsonName(f) == name })].Index)
}

// eachCell goes by the type, so that an absent value has its cells too. Inner lists have sheets of their own.
func eachCell(kind reflect.Type, value reflect.Value, column string, visit func(column string, value reflect.Value)) {
	switch kind.Kind() {
	case reflect.Pointer:
		eachCell(kind.Elem(), reflect.Indirect(value), column, visit)
	case reflect.Struct:
		for f := range kind.Fields() {
			var inner reflect.Value
			if value.IsValid() {
				inner = value.FieldByIndex(f.Index)
			}
			// A zero that the JSON leaves out, such as vmsNeeded, means that there is none.
			if inner.IsValid() && inner.IsZero() && strings.Contains(f.Tag.Get("json"), "omitempty") {
				inner = reflect.Value{}
			}
			eachCell(f.Type, inner, strings.Trim(column+"."+jsonName(f), "."), visit)
		}
	case reflect.Slice:
		if kind.Elem().Kind() == reflect.String {
			visit(column, value)
		}
	default:
		visit(column, value)
	}
}

func writeCell(out *delimited.Writer, value reflect.Value) {
	switch {
	case !value.IsValid():
		out.Text("")
	case value.CanInt():
		out.Int(value.Int())
	case value.CanFloat():
		out.Float(value.Float())
	case value.Kind() == reflect.Bool:
		out.Text(strconv.FormatBool(value.Bool()))
	case value.Kind() == reflect.Slice:
		var words []string
		for _, word := range value.Seq2() {
			words = append(words, word.String())
		}
		out.Text(strings.Join(words, " "))
	default:
		out.Text(value.String())
	}
}
