package trace

import (
	"fmt"
	"regexp"
	"time"

	"emusim.io/emusim/internal/data/delimited"
)

// bindEligible finds the column that says when a job that was held, or waited for another, could first have run.
func (p *parser) bindEligible() (err error) {
	if p.format.eligible != "" && !p.maps(arrival) && !p.oneBag {
		p.eligible, err = p.rows.Column(p.format.eligible)
	}
	return err
}

// whenEligible returns the later of that and a job's submission.
func (p *parser) whenEligible(submitted delimited.Decimal) (delimited.Decimal, error) {
	at, ok, err := p.rows.Instant(p.eligible, p.fields[arrival].timeUnit)
	if ok && submitted.Less(at) && at.Floor() < neverEligible {
		return at, nil
	}
	return submitted, err
}

// neverEligible is in 2106. Slurm stores that time for a job that was never released.
const neverEligible = 1<<32 - 2 - 24*3600

// reruns is for logs in which a job keeps its submission when it is queued again. What it returns
// is told of each run, and keeps the next from arriving before this one has ended.
func (p *parser) reruns(endHeading string) (func(job string, wasCutShort bool) error, error) {
	ended, err := p.rows.Column(endHeading)
	requeued := map[string]delimited.Decimal{}
	return func(job string, wasCutShort bool) (err error) {
		p.notBefore = requeued[job]
		delete(requeued, job)
		if wasCutShort {
			requeued[job], _, err = p.rows.Instant(ended, p.instantUnit())
		}
		return err
	}, err
}

// leaveOutSuspension takes a column's time off each runtime, since other jobs had the processors meanwhile.
func (p *parser) leaveOutSuspension(heading string) error {
	column, err := p.rows.Column(heading)
	if column == delimited.Absent {
		return err
	}
	p.runtimeRule, p.correctRuntime = " less "+heading, func(seconds float64) (float64, error) {
		suspended, _, err := p.rows.Duration(column, time.Second)
		return max(seconds-max(suspended, 0), 0), err
	}
	return nil
}

// firstAttempt matches a field such as attempts.0.startedAt.
var firstAttempt = regexp.MustCompile(`^(.*(?i:attempts|tries))\.0\.(.+)$`)

// bindAttempts adds a job's later attempts to its first, since each held a VM.
func (p *parser) bindAttempts() error {
	var attempts [][roles]delimited.Column
	for number := 1; ; number++ {
		columns, found := [roles]delimited.Column{}, false
		for _, part := range []role{start, end, runtime} {
			columns[part] = delimited.Absent
			if !p.has(part) {
				continue
			}
			match := firstAttempt.FindStringSubmatch(p.rows.Heading(p.fields[part].column))
			if match == nil {
				return nil
			}
			column, err := p.rows.Column(fmt.Sprintf("%s.%d.%s", match[1], number, match[2]))
			if err != nil {
				return err
			}
			columns[part], found = column, found || column != delimited.Absent
		}
		if !found {
			break
		}
		attempts = append(attempts, columns)
	}
	if attempts == nil {
		return nil
	}
	p.runtimeRule, p.correctRuntime = " and the later attempts", func(seconds float64) (float64, error) {
		for _, columns := range attempts {
			more, _, err := p.rows.Duration(columns[runtime], p.fields[runtime].timeUnit)
			if err == nil && p.has(end) {
				more, _, err = p.between(columns[start], columns[end], p.fields[end].timeUnit)
			}
			if err != nil {
				return 0, err
			}
			seconds += max(more, 0)
		}
		return seconds, nil
	}
	return nil
}

// between returns the seconds from one column's time to another's. ok is false unless both have come, in that order.
func (p *parser) between(from, until delimited.Column, unit time.Duration) (seconds float64, ok bool, err error) {
	started, hasStart, err := p.rows.Instant(from, unit)
	if err != nil {
		return 0, false, err
	}
	ended, hasEnd, err := p.rows.Instant(until, unit)
	if !hasStart || !hasEnd || started.Floor() < 0 || ended.Less(started) {
		return 0, false, err
	}
	return ended.Sub(started).Float(), true, nil
}
