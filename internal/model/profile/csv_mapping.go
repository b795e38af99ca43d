package profile

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
)

var (
	parallelismKey = regexp.MustCompile(`^(parameters?)?(n|nb|no|num|numberof)?(parallel(ism)?|threads?|jobs|workers?|procs|process(es|ors)|cpus?|cores?|nodes?|machines|instances|tasks|vms|ranks|np|p|j)(count)?$`)
	concurrencyKey = regexp.MustCompile(`^(parameters?)?(concurren(cy|t.*)|copies|(tasks|jobs)per(vm|node|worker))$`)
	secondsKey     = regexp.MustCompile(`^(mean|avg|average|median)?(wall|run|response|elapsed|exec|execution)?(time|seconds|duration|elapsed|wall|mean|makespan)$`)
	allZeros       = regexp.MustCompile(`^0(;0)*$`)
	// parameter matches hyperfine's headings in CSV, and its paths in JSON.
	parameter = regexp.MustCompile(`(?i)^parameter(_|s\.).`)
)

func headingsLike(layout delimited.Layout, key *regexp.Regexp) []string {
	return slices.DeleteFunc(slices.Clone(layout.Headings), func(heading string) bool {
		name, _ := delimited.CutUnit(heading)
		return !key.MatchString(delimited.Key(heading)) && !key.MatchString(delimited.Key(name))
	})
}

// adviseColumns adds to an error the columns that may be meant.
func adviseColumns(err error, layout delimited.Layout) error {
	parallelism, seconds := headingsLike(layout, parallelismKey), headingsLike(layout, secondsKey)
	if len(parallelism) == 0 || len(seconds) == 0 {
		return err
	}
	return fault.Advise(err, fault.Set("columns.parallelism", parallelism...), fault.Set("columns.seconds", seconds...))
}

// mapping reads a table that another program wrote.
type mapping struct {
	v1alpha1.ProfileColumns
	notes []string
	unit  time.Duration
	// These are hyperfine's, and commands has the command of each cell so far.
	hyperfine              bool
	command, times, status delimited.Column
	commands               map[[2]int32]string
}

func isHyperfine(layout delimited.Layout) bool {
	return layout.Has("command") && layout.Has("mean") && layout.Has("stddev")
}

func (m *mapping) headings() []string {
	return []string{string(m.Parallelism), string(m.Concurrency), string(m.Seconds), "command", "mean", "stddev"}
}

// settle returns the column that replaces each usual heading.
func (m *mapping) settle(r *csvFile) (named map[string]string, err error) {
	m.command, m.times, m.status = delimited.Absent, delimited.Absent, delimited.Absent
	named = map[string]string{}
	if m.hyperfine = isHyperfine(r.layout) && !r.layout.Has("seconds", "meanSeconds"); m.hyperfine {
		if err := m.settleHyperfine(r); err != nil {
			return nil, err
		}
		named["stdDevSeconds"] = "stddev"
	}
	named["parallelism"], named["concurrency"], named["seconds"] = string(m.Parallelism), string(m.Concurrency), string(m.Seconds)
	if m.Concurrency == "" && !r.layout.Has("concurrency") {
		if likely := headingsLike(r.layout, concurrencyKey); len(likely) > 0 && !delimited.Matches(likely[0], string(m.Parallelism)) {
			return nil, fault.Advise(r.file.Errorf(r.layout, "the column %.60q may give the tasks on each VM; set columns.concurrency to it, or rename it if it does not", likely[0]),
				fault.Set("columns.concurrency", likely...))
		}
	}
	_, written := delimited.CutUnit(string(m.Seconds))
	written = cmp.Or(written, delimited.UnitOf(string(m.Seconds)))
	if written != "" && m.Unit != "" && written != string(m.Unit) {
		return nil, r.file.Errorf(r.layout, "the heading %.60q says %s, but columns.unit says %s; change one", m.Seconds, written, m.Unit)
	}
	var ok bool
	if m.unit, ok = delimited.TimeUnit(cmp.Or(written, string(m.Unit), "s")); !ok {
		return nil, r.file.Errorf(r.layout, "the column %.60q gives the times, which cannot be in %s", m.Seconds, written)
	}
	return named, nil
}

func (m *mapping) settleHyperfine(r *csvFile) (err error) {
	m.Seconds, m.commands = cmp.Or(m.Seconds, "mean"), map[[2]int32]string{}
	for column, heading := range map[*delimited.Column]string{&m.command: "command", &m.times: "times", &m.status: "exit_codes"} {
		if *column, err = r.rows.Column(heading); err != nil {
			return err
		}
	}
	parameters := slices.DeleteFunc(slices.Clone(r.layout.Headings), func(heading string) bool { return !parameter.MatchString(heading) })
	if likely := headingsLike(r.layout, concurrencyKey); m.Concurrency == "" && len(likely) == 1 && !delimited.Matches(likely[0], string(m.Parallelism)) {
		m.Concurrency = v1alpha1.ColumnName(likely[0])
	}
	likely := slices.DeleteFunc(headingsLike(r.layout, parallelismKey), func(heading string) bool { return delimited.Matches(heading, string(m.Concurrency)) })
	switch {
	case m.Parallelism != "":
	case len(parameters) == 0:
		return r.file.Errorf(r.layout, "hyperfine ran with no parameter, so nothing gives the parallelism; run it with --parameter-list workers 1,2,4,8")
	case len(likely) != 1:
		return fault.Advise(r.file.Errorf(r.layout, "set columns.parallelism to the parameter that counts the tasks of a request, among %.200s", strings.Join(parameters, ", ")),
			fault.Set("columns.parallelism", parameters...))
	default:
		m.Parallelism = v1alpha1.ColumnName(likely[0])
		m.notes = append(m.notes, fmt.Sprintf("%s is taken as the number of tasks, each on a VM of its own, though hyperfine ran them on one machine", likely[0]))
	}
	return nil
}

// finish checks a row of hyperfine, and counts its runs.
func (m *mapping) finish(r *csvFile, sample *v1alpha1.Sample) error {
	if !m.hyperfine {
		return nil
	}
	cell, command := [2]int32{sample.Parallelism, sample.Concurrency}, string(r.rows.Cell(m.command))
	if other, seen := m.commands[cell]; seen && other != command {
		return r.rows.CellErrorf(m.command, "has the same parallelism and concurrency as %.60q, but a profile is of one command; "+
			"export them separately, or set columns.concurrency if that is what differs", other)
	}
	// A run that a signal ended has null for its code.
	if codes := r.rows.Cell(m.status); m.status != delimited.Absent && !allZeros.Match(codes) {
		return r.rows.CellErrorf(m.command, "failed in some of its runs, so its time is not that of the work")
	}
	if m.commands[cell] = command; !r.rows.Blank(m.times) {
		sample.Repetitions = int32(1 + bytes.Count(r.rows.Cell(m.times), []byte{';'}))
	}
	return nil
}

// noteRepeats doubts rows for one cell where the file has columns that may tell them apart.
func (m *mapping) noteRepeats(r *csvFile, samples []v1alpha1.Sample) {
	parallelism, concurrency := Levels(samples)
	if unused := r.rows.Unused(); !m.hyperfine && !r.layout.Has("concurrency") && len(unused) > 0 && len(samples) > len(parallelism)*len(concurrency) {
		m.notes = append(m.notes, fmt.Sprintf("rows of the same parallelism are averaged, whatever they have in %.200s", strings.Join(unused, ", ")))
	}
}
