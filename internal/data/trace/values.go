package trace

import "emusim.io/emusim/internal/data/delimited"

// readInstant reports false for a time that is blank or negative, as logs write an unknown one.
func (p *parser) readInstant(part role) (delimited.Decimal, bool, error) {
	f := &p.fields[part]
	at, ok, err := p.rows.Instant(f.column, f.timeUnit)
	if at.Floor() > maxInstant {
		return at, false, p.adviseSmallerUnit(f, at)
	}
	return at, ok && at.Floor() >= 0, err
}

func (p *parser) readArrival() (verdict, error) {
	at, ok, err := p.readInstant(arrival)
	if p.earlier != nil {
		at, ok = p.earlier.submitted, p.earlier.known
	}
	if !ok || err != nil {
		return noArrival, err
	}
	if p.eligible != delimited.Absent {
		if at, err = p.whenEligible(at); err != nil {
			return used, err
		}
	}
	if at.Less(p.notBefore) && !p.maps(arrival) {
		at = p.notBefore
	}
	if !p.started {
		p.started, err = true, p.checkInstantUnit(at)
	} else if p.rows.TimesLackDates() && at.Less(p.at) {
		err = p.rows.CellErrorf(p.fields[arrival].column, "is before the row above, and may be on the next day; add dates or sort the rows")
	}
	p.at = at
	return used, err
}

func (p *parser) addGap() error {
	gap, ok, err := p.readInstant(arrival)
	if err != nil {
		return err
	}
	if p.at = p.at.Add(gap); !ok || !p.rows.TimesAreNumbers() || p.at.Floor() > maxInstant {
		return p.rows.CellErrorf(p.fields[arrival].column, "is not a usable gap, and every later arrival depends on it")
	}
	return nil
}

func (p *parser) readRuntime() (float64, verdict, error) {
	if p.has(end) {
		return p.readStartToEnd()
	}
	f := &p.fields[runtime]
	seconds, ok, err := p.rows.Duration(f.column, f.timeUnit)
	if err != nil && p.slurm != nil {
		if short, isShort := p.slurm.shortElapsed(f.column); isShort {
			return short, used, nil
		}
	}
	switch {
	case err != nil, !ok && !p.needsRuntime:
		return none, used, err
	case !ok, seconds < 0:
		return none, noRuntime, nil
	case seconds > maxSeconds:
		return none, used, p.tooLong(runtime)
	}
	return max(seconds, 0), used, nil // max clears the sign of -0
}

func (p *parser) readStartToEnd() (float64, verdict, error) {
	ended, ok, err := p.readInstant(end)
	if !ok {
		return none, unfinished, err
	}
	started := p.at
	if p.has(start) {
		if started, ok, err = p.readInstant(start); !ok {
			return none, neverStarted, err
		}
	}
	if ended.Less(started) {
		return none, endsBeforeStart, nil
	}
	seconds := ended.Sub(started).Float()
	if seconds > maxSeconds {
		return none, used, p.rows.CellErrorf(p.fields[end].column, "is more than the limit of %.0f seconds after the start", maxSeconds)
	}
	return seconds, used, nil
}

func (p *parser) tooLong(part role) error {
	return p.rows.CellErrorf(p.fields[part].column, "is above the limit of %.0f seconds for a %s, which is a length of time; check units.duration",
		maxSeconds, roleNames[part])
}

func (p *parser) readTasks() (int32, verdict, error) {
	column := p.fields[tasks].column
	count, ok, err := p.rows.Int(column)
	if p.inTRES[tasks] {
		var cpus float64
		cpus, err = p.readTRES(tasks)
		count, ok = int64(min(cpus, MaxTasks+1)), err == nil
	} else if err != nil && p.slurm != nil {
		count, ok, err = p.slurm.count(p, column)
	}
	if err == nil && count <= 0 && p.spareTasks != delimited.Absent {
		column = p.spareTasks
		count, ok, err = p.rows.Int(column)
	}
	if p.correctTasks != nil && err == nil {
		count = p.correctTasks(min(count, MaxTasks+1))
		ok = ok || count > 0
	}
	switch {
	case !ok:
		return 0, used, err
	case count <= 0:
		return 0, noTasks, nil
	case count > MaxTasks:
		if column == delimited.Absent {
			return 0, used, p.rows.Errorf("this job is above the limit of %d tasks for a request", MaxTasks)
		}
		return 0, used, p.rows.CellErrorf(column, "is above the limit of %d tasks for a request", MaxTasks)
	}
	return int32(count), used, nil
}

func (p *parser) readDeadline() (float64, error) {
	f := &p.fields[deadline]
	seconds, ok, err := p.rows.Duration(f.column, f.timeUnit)
	switch {
	case !ok:
		return none, err
	case seconds < 0:
		return none, p.rows.CellErrorf(f.column, "is negative; leave the cell empty for no deadline")
	case seconds > maxSeconds:
		return none, p.tooLong(deadline)
	}
	return max(seconds, 0), nil
}

func (p *parser) readTransfer(part role) (Transfer, error) {
	f := &p.fields[part]
	if transfer, ok := parsePICSTransfer(p.rows.Cell(f.column)); ok {
		return transfer, nil
	}
	if p.format == picsFormat {
		return Transfer{}, p.rows.CellErrorf(f.column, "is not NONE_0, IC_<KB> or OC_<KB>")
	}
	size, _, err := p.rows.Float(f.column)
	if size *= f.sizeUnit; size < 0 || size > maxBytes {
		return Transfer{}, p.rows.CellErrorf(f.column, "is not a size from 0 to %g bytes; leave the cell empty for none", maxBytes)
	}
	return Transfer{Bytes: max(size, 0)}, err
}

// readOrder reads what a scheduler goes by. Logs write a negative time, or a word, for a job without a limit.
func (p *parser) readOrder(into *Request) error {
	const maxPriority = 1e9
	rank, _, err := p.rows.Int(p.fields[priority].column)
	if err != nil {
		return err
	} else if rank > maxPriority || rank < -maxPriority {
		return p.rows.CellErrorf(p.fields[priority].column, "is beyond the limit of %.0f for a priority", maxPriority)
	}
	f := &p.fields[requestedTime]
	if into.Priority = int32(rank); p.rows.Is(f.column, "UNLIMITED", "Partition_Limit", "INVALID") {
		return nil
	}
	seconds, _, err := p.rows.Duration(f.column, f.timeUnit)
	into.Requested = min(max(seconds, 0), maxSeconds)
	return err
}
