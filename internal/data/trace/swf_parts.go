package trace

import (
	"cmp"
	"regexp"

	"emusim.io/emusim/internal/data/delimited"
)

// An SWF log says under Preemption how it lists a job that ran in parts. With Double, a row for the whole job comes before
// those of its parts. With Yes there are only the parts, of which the first has the time of submission.
var (
	partsAndWhole = regexp.MustCompile(`(?i)^[\s"]*;\s*Preemption:\s*Double`)
	partsAlone    = regexp.MustCompile(`(?i)^[\s"]*;\s*Preemption:\s*Yes`)
)

// maxOpenJobs bounds the jobs whose last part is still to come.
const maxOpenJobs = 100_000

// earlierParts is what a job did before the row that ends it.
type earlierParts struct {
	submitted delimited.Decimal
	known     bool
	// work is in processor seconds, since the parts may differ in width.
	work float64
}

// swfParts joins the parts of the jobs that have no row for the whole.
type swfParts struct {
	job            delimited.Column
	doubled, alone bool
	open           map[int64]earlierParts
	// lastWhole is the latest job that had a row of its own, and lastJoined the latest that was made from parts.
	lastWhole, lastJoined int64
}

func newSWFParts(p *parser) (parts *swfParts, err error) {
	parts = &swfParts{doubled: p.file.HasLine(partsAndWhole), alone: p.file.HasLine(partsAlone), open: map[int64]earlierParts{}, lastWhole: -1, lastJoined: -1}
	parts.job, err = p.rows.Column("job")
	return parts, err
}

// whole skips a row that sums up the parts just above it.
func (s *swfParts) whole(p *parser) verdict {
	job, ok, _ := p.rows.Int(s.job) // an odd number matters only beside parts
	if s.lastWhole = job; ok && job >= 0 && job == s.lastJoined {
		return partialRun
	}
	return used
}

func (s *swfParts) part(p *parser, isLast bool) (verdict, error) {
	job, _, err := p.rows.Int(s.job)
	earlier, isOpen := s.open[job]
	switch {
	case err != nil, s.doubled, job == s.lastWhole:
		return partialRun, err
	case !isOpen && !s.alone && job < s.lastWhole:
		return used, p.rows.Errorf("this is a part of job %d, which may have a row for the whole above; begin the file with the line \"; Preemption: Double\" if it has, or \"; Preemption: Yes\" if not", job)
	case !isOpen && len(s.open) == maxOpenJobs:
		return used, p.rows.Errorf("over %d jobs have parts of status 2 and no last one", maxOpenJobs)
	case !isOpen:
		if earlier.submitted, earlier.known, err = p.readInstant(arrival); err != nil {
			return used, err
		}
	}
	if isLast {
		delete(s.open, job)
		p.earlier, s.lastJoined = &earlier, job
		return used, nil
	}
	seconds, _, err := p.readRuntime()
	width, _, widthErr := p.readTasks()
	earlier.work += max(seconds, 0) * float64(max(width, 1))
	s.open[job] = earlier
	return partialRun, cmp.Or(err, widthErr)
}
