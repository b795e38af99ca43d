package trace

import (
	"errors"
	"math"
	"time"

	"emusim.io/emusim/internal/data/delimited"
)

// parser turns the rows of any format into requests, in the order of the file.
type parser struct {
	*source
	rows    *delimited.Reader
	fields  [roles]field
	filter  delimited.Column
	skipped skips
	// at is the arrival of the current row, on the file's own clock.
	at      delimited.Decimal
	started bool
	// readsNeeds and readsBags spare a plain trace the work. sawBag is set once a usable row had a bag.
	readsNeeds, readsBags, sawBag bool

	// endsAtArrival is set where the column of arrivals holds the end, from which the runtime is to be taken.
	endsAtArrival bool
	// notes are assumptions. unread has the other headings of a table that gives nothing but arrivals.
	notes, unread []string

	// A format sets these.
	screen func() (verdict, error)
	// screenFirst goes before the filter, where other kinds of record lack its column.
	screenFirst bool
	spareTasks  delimited.Column // serves rows whose tasks are unknown
	eligible    delimited.Column
	// notBefore is set by screen for a run that follows another of its job.
	notBefore delimited.Decimal
	// correctRuntime gives the time for which a job held its VM, and runtimeRule says how.
	correctRuntime func(seconds float64) (float64, error)
	runtimeRule    string
	// correctTasks gives all the processors of a job, or zero if they are not known.
	correctTasks func(count int64) int64
	// wholeJob marks the needs that count all of a job's tasks, and inTRES those that stand in one of Slurm's lists.
	wholeJob, inTRES [roles]bool
	arrivalsAreGaps  bool
	needsRuntime     bool
	// tasksAreCPUs is set where the usual column of tasks counts a job's processors.
	tasksAreCPUs bool
	slurm        *sacctJobs
	// earlier is set by screen for a row that ends a job of several parts.
	earlier *earlierParts
}

func (s *source) open() (*parser, error) {
	rows, err := s.file.Open(s.layout, delimited.Notation{DecimalMark: s.spec.DecimalMark, DateOrder: s.spec.DateOrder})
	if err != nil {
		return nil, err
	}
	p := &parser{source: s, rows: rows, filter: delimited.Absent, spareTasks: delimited.Absent, eligible: delimited.Absent}
	if err := p.bind(); err != nil {
		return nil, errors.Join(err, rows.Close())
	}
	return p, nil
}

// next reads up to the next usable row. It leaves the arrival in p.at, and the rest in into.
func (p *parser) next(into *Request) (bool, error) {
	for {
		if ok, err := p.rows.Next(); err != nil || !ok {
			p.skipped[comment], p.skipped[repeatedHeader], p.skipped[total] = p.rows.Comments, p.rows.RepeatedHeaders, p.rows.Totals
			return false, err
		}
		outcome, err := p.parseRow(into)
		if err != nil || outcome == used {
			return err == nil, err
		}
		p.skip(outcome)
	}
}

func (p *parser) skip(why verdict) { p.skipped[why].Add(p.rows.Line()) }

func (p *parser) parseRow(into *Request) (outcome verdict, err error) {
	if p.arrivalsAreGaps {
		// A row that is skipped still moves the clock.
		if err := p.addGap(); err != nil {
			return used, err
		}
	}
	if outcome, err = p.admit(); err != nil || outcome != used {
		return outcome, err
	}
	if !p.arrivalsAreGaps && p.has(arrival) {
		if outcome, err = p.readArrival(); err != nil || outcome != used {
			return outcome, err
		}
	}
	if into.Runtime, outcome, err = p.readRuntime(); err != nil || outcome != used {
		return outcome, err
	}
	if p.correctRuntime != nil && into.Runtime >= 0 {
		if into.Runtime, err = p.correctRuntime(into.Runtime); err != nil {
			return used, err
		} else if into.Runtime > maxSeconds {
			return used, p.rows.Errorf("this job ran for more than the limit of %.0f seconds", maxSeconds)
		}
	}
	if p.slurm != nil {
		if p.slurm.noteOverlap(p); into.Runtime == 0 && p.slurm.judgeInstant(p) != used {
			return neverStarted, nil
		}
	}
	if p.endsAtArrival {
		p.at = p.at.Sub(delimited.Seconds(time.Duration(math.Round(into.Runtime * float64(time.Second)))))
	}
	if into.Tasks, outcome, err = p.readTasks(); err != nil || outcome != used {
		return outcome, err
	}
	if p.earlier != nil && into.Runtime >= 0 {
		if into.Runtime += p.earlier.work / float64(max(into.Tasks, 1)); into.Runtime > maxSeconds {
			return used, p.rows.Errorf("the parts of this job add up to more than the limit of %.0f seconds", maxSeconds)
		}
	}
	into.TaskSeconds, into.Needs = nil, Needs{}
	if p.readsNeeds {
		if err := p.readNeeds(into); err != nil {
			return used, err
		}
	}
	if p.readsBags && !p.sawBag {
		p.sawBag = len(p.bagName(nil)) > 0
	}
	if into.Requested, into.Priority = 0, 0; p.has(priority) || p.has(requestedTime) {
		if err := p.readOrder(into); err != nil {
			return used, err
		}
	}
	into.Deadline, into.Input, into.Output = none, Transfer{}, Transfer{}
	if p.has(deadline) {
		if into.Deadline, err = p.readDeadline(); err != nil {
			return used, err
		}
	}
	if p.has(input) {
		if into.Input, err = p.readTransfer(input); err != nil {
			return used, err
		}
	}
	if p.has(output) {
		into.Output, err = p.readTransfer(output)
	}
	return used, err
}

// admit applies the filter and the format's own rules.
func (p *parser) admit() (outcome verdict, err error) {
	p.earlier = nil
	if p.screenFirst {
		if outcome, err = p.screen(); err != nil || outcome != used {
			return outcome, err
		}
	}
	if p.filter != delimited.Absent {
		if ok, err := p.rows.Passes(p.filter, p.spec.Filter.Values); !ok {
			return filteredOut, err
		}
	}
	if p.screen == nil || p.screenFirst {
		return used, nil
	}
	return p.screen()
}

func (p *parser) has(part role) bool { return p.fields[part].column != delimited.Absent }

// maps reports whether the spec names the column for a role.
func (s *source) maps(part role) bool { return mappedHeadings(s.spec.Columns)[part] != "" }
