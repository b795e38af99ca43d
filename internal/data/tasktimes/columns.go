package tasktimes

import (
	"cmp"
	"regexp"
	"slices"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/records"
)

// snakemakeClock stands beside the column s in Snakemake's benchmarks, and lacks its fractions.
const snakemakeClock = "h:m:s"

var (
	usualHeadings = []string{"seconds", "runtime", "duration", "elapsed", "JobRuntime", "runtimeInSeconds"}
	// labelHeadings only help to find the header, where nothing but spaces parts its columns.
	labelHeadings = []string{"realtime", "frame", "task", "item", "bag", "id", "name", "file", snakemakeClock}
)

func isUsual(heading string) bool {
	name, _ := delimited.CutUnit(heading)
	return delimited.Matches(heading, usualHeadings...) || delimited.Matches(name, usualHeadings...)
}

func (r *reader) findLayout() error {
	named := []string{string(r.spec.Column)}
	if r.spec.Filter != nil {
		named = append(named, string(r.spec.Filter.Column))
	}
	layout, ok := r.file.FindHeader(func(heading string) bool {
		return isUsual(heading) || delimited.Matches(heading, named...) || !r.file.HoldsRecords() && delimited.Matches(heading, labelHeadings...)
	})
	r.layout = layout.AsList()
	switch {
	case ok:
		return nil
	case r.spec.Column != "":
		return r.file.Unrecognized("found no header with " + string(r.spec.Column) + ", which column names")
	case r.spec.Filter != nil:
		return r.file.Unrecognized("found no header with " + string(r.spec.Filter.Column) + ", which filter.column names")
	}
	if r.layout, r.bare = r.file.FindList("time"); !r.bare {
		layout, _ := r.file.AnyHeader()
		return adviseColumn(r.file.Unrecognized("expected one time on each line, or a header with seconds, runtime, duration or elapsed; "+
			"name any other heading in column"), layout)
	}
	return nil
}

func (r *reader) findColumns() (err error) {
	r.times, r.filter, r.bag, r.job = 0, delimited.Absent, delimited.Absent, delimited.Absent
	if !r.bare {
		if r.times, err = r.findTimes(); err != nil {
			return err
		}
	}
	if r.spec.Filter != nil {
		r.filter, err = r.rows.NamedColumn(string(r.spec.Filter.Column), "filter.column")
	} else {
		r.bag, err = r.rows.Column("bag")
	}
	if err != nil {
		return err
	}
	// Only Slurm spells it so, and only there does a point mark a step.
	if r.job, err = r.rows.ColumnFunc(func(heading string) bool { return heading == "JobID" }); err != nil {
		return err
	}
	for _, column := range []delimited.Column{r.filter, r.bag, r.job} {
		if column != r.times {
			r.rows.HoldsNames(column)
		}
	}
	return r.settleUnit()
}

func (r *reader) findTimes() (delimited.Column, error) {
	if r.spec.Column != "" {
		return r.rows.NamedColumn(string(r.spec.Column), "column")
	}
	usual := slices.DeleteFunc(slices.Clone(r.layout.Headings), func(heading string) bool { return !isUsual(heading) })
	switch {
	case r.layout.Has("s") && r.layout.Has(snakemakeClock):
		return r.rows.Column("s")
	case r.layout.Origin() > records.OtherJSON:
		return delimited.Absent, r.file.Errorf(r.layout, "this is a scheduler's log, whose records are not all tasks of one bag; name it under trace")
	case len(usual) == 0:
		return delimited.Absent, adviseColumn(fault.Unrecognized(r.file.Errorf(r.layout, "found no column seconds, runtime, duration or elapsed among %s; set column",
			r.layout.ListHeadings())), r.layout)
	case len(usual) > 1:
		return delimited.Absent, fault.Advise(r.file.Errorf(r.layout, "both %.60q and %.60q may hold the times; set column", usual[0], usual[1]), fault.Set("column", usual...))
	case r.layout.Has("parallelism") && r.layout.Has("concurrency"), r.layout.Has("purpose") && r.layout.Has("firstItem"):
		return delimited.Absent, r.file.Errorf(r.layout, "this looks like a profile, whose rows are not the tasks of a bag; name it under profile, or set column")
	}
	return r.rows.ColumnFunc(isUsual)
}

var likelyKey = regexp.MustCompile(`(time|wall|took|elapsed|duration|seconds|secs?|ms|minutes|hours|^value)$`)

// adviseColumn adds to an error the columns that may be meant.
func adviseColumn(err error, layout delimited.Layout) error {
	likely := slices.DeleteFunc(slices.Clone(layout.Headings), func(heading string) bool {
		name, _ := delimited.CutUnit(heading)
		return !likelyKey.MatchString(delimited.Key(heading)) && !likelyKey.MatchString(delimited.Key(name))
	})
	if len(likely) == 0 {
		return err
	}
	return fault.Advise(err, fault.Set("column", likely...))
}

// settleUnit takes the unit of the heading or of the spec, which must agree, or else seconds.
func (r *reader) settleUnit() error {
	heading := r.rows.Heading(r.times)
	written, stated := cmp.Or(delimited.UnitIn(heading), delimited.UnitIn(string(r.spec.Column))), string(r.spec.Unit)
	if written != "" && stated != "" && written != stated {
		return r.file.Errorf(r.layout, "the heading %.60q says %s, but unit says %s; change one", heading, written, stated)
	}
	r.unitName = cmp.Or(written, stated, "s")
	var ok bool
	if r.unit, ok = delimited.TimeUnit(r.unitName); !ok {
		return r.file.Errorf(r.layout, "the column %.60q gives the times, which cannot be in %s", heading, r.unitName)
	}
	return nil
}
