package trace

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"emusim.io/emusim/internal/data/delimited"
)

const (
	// auditedRows is how many requests are compared with the rest of their rows.
	auditedRows = 5000
	// A difference of less than this share of the work changes no answer much.
	tolerance = 0.1
)

// A probe measures one column that is not read, in task seconds, so that it can be set against the work that is.
type probe struct {
	measure func(*Request) (taskSeconds float64, ok bool)
	// verdict words a sum that matters, and else returns "".
	verdict func(sum, work float64) string

	sum, work float64
}

// audit checks the reading of a file against its other columns. It has a reader of its own, since those may hold anything.
func (s *source) audit() (notes []string) {
	p, err := s.open()
	if err != nil {
		return nil // whoever reads the file is told
	}
	defer func() { _ = p.rows.Close() }()
	probes := p.probes()
	var request Request
	for row := 0; row < auditedRows && probes != nil; row++ {
		if ok, _ := p.next(&request); !ok {
			break
		}
		if request.Runtime < 0 {
			continue
		}
		for _, probe := range probes {
			if taskSeconds, ok := probe.measure(&request); ok {
				probe.sum, probe.work = probe.sum+taskSeconds, probe.work+request.Runtime*request.width()
			}
		}
	}
	for _, probe := range probes {
		if note := probe.verdict(probe.sum, probe.work); note != "" {
			notes = append(notes, note)
		}
	}
	return notes
}

func (r *Request) width() float64 { return float64(max(r.Tasks, 1)) }

var (
	eligibleKey  = regexp.MustCompile(`(eligible|released?|ready|^etime)(at|time|timestamp)?$`)
	suspendedKey = regexp.MustCompile(`suspen(ded|sion)|paused`)
	attemptsKey  = regexp.MustCompile(`^(n|num)?(attempts|tries|retries|restarts)$|^(retry|restart|attempt)count$|(attempts|tries)1(start|end|stop)`)
	gpusKey      = regexp.MustCompile(`^(resourcelist|runtimeattributes|request|req|alloc)?(n|num)?gpus?(count|req|request|requested)?$|^(alloc|req)tres$`)
)

func (p *parser) probes() (probes []*probe) {
	if p.spec.Columns != nil && mappedHeadings(p.spec.Columns) == [roles]string{} {
		return nil // the other columns are left out on purpose
	}
	if !p.has(runtime) && !p.has(end) {
		return nil
	}
	unread := p.rows.Unused()
	kinds := []struct {
		key    *regexp.Regexp
		wanted bool
		probe  func(delimited.Column) *probe
	}{
		{eligibleKey, p.eligible == delimited.Absent && !p.oneBag, p.probeHold},
		{suspendedKey, p.has(end), p.probeSuspension},
		{attemptsKey, p.correctRuntime == nil && p.slurm == nil && (p.format != awsBatchFormat || p.has(end)), p.probeAttempts},
		{gpusKey, !p.has(gpus), p.probeGPUs},
	}
	for _, kind := range kinds {
		i := slices.IndexFunc(unread, func(heading string) bool { return kind.key.MatchString(delimited.Key(heading)) })
		if i >= 0 && kind.wanted {
			probes = append(probes, kind.probe(p.peek(unread[i])))
		}
	}
	if p.format == nextflowFormat && p.correctRuntime == nil && p.has(runtime) && slices.Contains(unread, "duration") {
		probes = append(probes, p.probeStaging(p.peek("duration")))
	}
	starts, ends := likelyHeadings(p.layout, start), likelyHeadings(p.layout, end)
	switch {
	case !p.has(runtime) || p.correctRuntime != nil || ends == nil || p.endsAtArrival:
	case p.format == awsBatchFormat, p.format == condorFormat: // their starts are those of one attempt
	case slices.ContainsFunc(unread, func(heading string) bool { return suspendedKey.MatchString(delimited.Key(heading)) }):
	case starts != nil:
		probes = append(probes, p.probeSpan(p.peek(starts[0]), p.peek(ends[0]), false))
	case p.has(arrival):
		probes = append(probes, p.probeSpan(p.fields[arrival].column, p.peek(ends[0]), true))
	}
	return probes
}

// peek opens a column without letting it settle how the others are written.
func (p *parser) peek(heading string) delimited.Column {
	isUnread := slices.Contains(p.rows.Unused(), heading)
	column, _ := p.rows.NamedColumn(heading, "") // two of one name give Absent, whose cells are blank
	if isUnread {
		p.rows.HoldsNames(column)
	}
	return column
}

// beyond words a sum of more than the tolerance. The format takes the column's heading and the sum as a percentage of the work.
func (p *parser) beyond(column delimited.Column, format string) func(sum, work float64) string {
	return func(sum, work float64) string {
		if work == 0 || sum <= tolerance*work {
			return ""
		}
		return fmt.Sprintf(format, p.rows.Heading(column), 100*sum/work)
	}
}

func (p *parser) instantUnit() time.Duration { return cmp.Or(p.fields[arrival].timeUnit, time.Second) }

// probeSpan compares the runtimes with the capacity that the log shows in use.
func (p *parser) probeSpan(from, until delimited.Column, includesWait bool) *probe {
	rows := 0.0
	return &probe{
		measure: func(r *Request) (float64, bool) {
			seconds, ok, _ := p.between(from, until, p.instantUnit())
			if ok {
				rows += r.width()
			}
			return seconds * r.width(), ok
		},
		verdict: func(sum, work float64) string {
			// Times in whole seconds may be one out in each row.
			if gap := max(sum-work, work-sum); gap <= 2*tolerance*max(sum, work) || gap <= rows || includesWait && work < sum {
				return ""
			}
			return fmt.Sprintf("%.60q gives %.4g task hours of work where %.60q and %.60q show %.4g; check its unit, "+
				"and if a job held its VM from start to end, map those in its place",
				p.rows.Heading(p.fields[runtime].column), work/3600, p.rows.Heading(from), p.rows.Heading(until), sum/3600)
		},
	}
}

// probeStaging is for a trace of Nextflow that cannot tell a task's wait from the copying of its files.
func (p *parser) probeStaging(column delimited.Column) *probe {
	return &probe{
		measure: func(r *Request) (float64, bool) {
			seconds, ok, _ := p.rows.Duration(column, p.fields[runtime].timeUnit)
			return (seconds - r.Runtime) * r.width(), ok
		},
		verdict: p.beyond(column, "the tasks' %.60q is %.0f%% longer than their realtime, which leaves out the time that a VM is held to copy files; "+
			"add start and complete to Nextflow's trace.fields to tell that from the wait"),
	}
}

func (p *parser) probeHold(column delimited.Column) *probe {
	return &probe{
		measure: func(r *Request) (float64, bool) {
			at, ok, _ := p.rows.Instant(column, p.instantUnit())
			if !ok || at.Sub(p.at).Float() <= max(60, tolerance*r.Runtime) {
				return 0, ok
			}
			return r.Runtime * r.width(), true
		},
		verdict: p.beyond(column, "the column %.60q is not read, and is well after the arrival for %.0f%% of the work; "+
			"if a job could not run before then, set columns.arrival to it"),
	}
}

func (p *parser) probeSuspension(column delimited.Column) *probe {
	return &probe{
		measure: func(r *Request) (float64, bool) {
			seconds, _, err := p.rows.Duration(column, time.Second)
			return min(seconds, r.Runtime) * r.width(), err == nil
		},
		verdict: p.beyond(column, "the column %.60q is not read, and amounts to %.0f%% of the work; "+
			"a suspended job does none, so set columns.runtime to a time without it"),
	}
}

func (p *parser) probeAttempts(column delimited.Column) *probe {
	first := 1.0
	if column != delimited.Absent && strings.Contains(delimited.Key(p.rows.Heading(column)), "re") { // retries and restarts leave it out
		first = 0
	}
	return &probe{
		measure: func(r *Request) (float64, bool) {
			if count, err := strconv.ParseFloat(string(p.rows.Cell(column)), 64); p.rows.Blank(column) || err == nil && count <= first {
				return 0, true
			}
			return r.Runtime * r.width(), true
		},
		verdict: p.beyond(column, "the column %.60q shows that jobs with %.0f%% of the work ran more than once; "+
			"each attempt held a VM, and only the time that is mapped counts"),
	}
}

func (p *parser) probeGPUs(column delimited.Column) *probe {
	return &probe{
		measure: func(r *Request) (float64, bool) {
			cell := p.rows.Cell(column)
			if count, _ := strconv.ParseFloat(string(cell), 64); count > 0 || bytes.Contains(cell, []byte("gres/gpu")) {
				return r.Runtime * r.width(), true
			}
			return 0, true
		},
		verdict: p.beyond(column, "the column %.60q is not read, and shows GPUs for %.0f%% of the work; to replay them, set columns.gpus to it"),
	}
}
