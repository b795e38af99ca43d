package trace

import (
	"errors"
	"slices"

	"emusim.io/emusim/internal/data/delimited"
)

// joinBags reads a trace that has bags. Such a trace is always held in memory.
func (t *Trace) joinBags(room capacity) (found findings, err error) {
	p, err := t.source.open()
	if err != nil {
		return found, err
	}
	defer func() { err = errors.Join(err, p.rows.Close()) }()

	rows, err := readBagRows(p, room)
	if err != nil {
		return found, err
	}
	t.begin(p)
	j := joiner{
		bagRows: rows, path: string(p.spec.Path), arrays: p.slurm != nil && p.slurm.joinsArrays,
		maxTimes: room.joinedRows, replayed: make([]bool, len(rows.names)),
	}
	groups := t.timeline.keep(rows, rows.groups(j.arrays), &p.skipped[outsideWindow])
	zero := rows.earliest(groups)
	t.units, t.start = p.describeUnits(), zero.Float()
	var request Request
	for _, g := range groups {
		members := rows.of(g)
		first := members[0]
		if first.name == alone {
			rows.values.get(int(first.row), &request)
		} else {
			if request, err = j.join(members); err != nil {
				return found, err
			}
			t.summary.RowsInBags += int64(len(members))
		}
		request.Arrival = first.at.Sub(zero).Float() * t.timeline.scale
		t.count(&request, int(first.line), &found)
		t.requests.add(&request)
	}
	if p.skipped.mayHoldTasks() {
		if err := j.findIncomplete(t.source); err != nil {
			return found, err
		}
	}
	t.notes = append(j.mismatches.notes(), p.notes...)
	t.summary.Skipped = p.skipped.list()
	return found, nil
}

func (b *bagRows) earliest(groups []group) delimited.Decimal {
	var a anchor
	for _, g := range groups {
		a.since(b.members[g.from].at)
	}
	return a.earliest
}

// keep returns the groups that arrive within the window. A bag is kept or left out whole.
func (t *timeline) keep(rows *bagRows, groups []group, outside *delimited.Tally) []group {
	origin := rows.earliest(groups)
	return slices.DeleteFunc(groups, func(g group) bool {
		if t.admits(rows.members[g.from].at.Sub(origin)) {
			return false
		}
		for _, m := range rows.of(g) {
			outside.Add(int(m.line))
			outside.FirstLine = min(outside.FirstLine, int(m.line))
		}
		return true
	})
}

// findIncomplete reads the file again for the skipped rows of the bags that are replayed. The first
// pass could not tell those from others without holding the name of every row that it skipped.
func (j *joiner) findIncomplete(s *source) (err error) {
	p, err := s.open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, p.rows.Close()) }()

	var request Request
	var name []byte
	for {
		if ok, err := p.rows.Next(); err != nil || !ok {
			return err
		}
		outcome, err := p.parseRow(&request)
		if err != nil {
			return err
		}
		if !outcome.mayBeTask() || p.slurm != nil && p.slurm.isStep() {
			continue
		}
		name = p.bagName(name[:0])
		if number, ok := j.names[string(name)]; ok && j.replayed[number] {
			j.replayed[number] = false // so that it counts once
			j.mismatches.incomplete.Add(p.rows.Line())
		}
	}
}
