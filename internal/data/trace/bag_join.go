package trace

import (
	"cmp"
	"fmt"
	"slices"

	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/internal/data/textfile"
)

// joiner makes one request of the rows of a bag.
type joiner struct {
	*bagRows
	path   string
	arrays bool
	// times counts the tasks that keep a time of their own.
	times, maxTimes int
	// replayed marks the names of the bags that were joined.
	replayed   []bool
	mismatches mismatches
}

// join takes members in order of arrival, and leaves the request's arrival to the caller.
func (j *joiner) join(members []member) (Request, error) {
	var first, row Request
	j.values.get(int(members[0].row), &first)
	whole := Request{Runtime: none, Deadline: none, Priority: first.Priority}
	var unequal, otherNeeds, otherDeadline bool
	for _, m := range members {
		j.values.get(int(m.row), &row)
		if (row.Runtime < 0) != (first.Runtime < 0) {
			return whole, j.errorf(m, "only one of this row and line %d has a runtime, but they belong to the same bag; give all its rows one, or none", members[0].line)
		}
		if whole.Tasks += max(row.Tasks, 1); whole.Tasks > MaxTasks {
			return whole, j.errorf(m, "this row takes its bag above the limit of %d tasks for a request", MaxTasks)
		}
		if problem := cmp.Or(whole.Input.add(row.Input), whole.Output.add(row.Output)); problem != "" {
			return whole, j.errorf(m, "the data of this row's bag %s", problem)
		}
		if row.Deadline >= 0 {
			if due := m.at.Sub(members[0].at).Float() + row.Deadline; whole.Deadline < 0 || due < whole.Deadline {
				whole.Deadline = due
			}
		}
		whole.Runtime, whole.Needs = max(whole.Runtime, row.Runtime), whole.Needs.atLeast(row.Needs)
		whole.Requested, whole.Priority = max(whole.Requested, row.Requested), max(whole.Priority, row.Priority)
		unequal = unequal || row.Runtime != first.Runtime
		otherNeeds = otherNeeds || row.Needs != first.Needs
		otherDeadline = otherDeadline || row.Deadline != first.Deadline
	}
	j.replayed[members[0].name] = true
	j.mismatches.add(members, otherNeeds, otherDeadline)
	if !unequal {
		return whole, nil
	}
	if j.times += int(whole.Tasks); j.times > j.maxTimes {
		return whole, j.errorf(members[0], "the bags of unequal tasks may have at most %d tasks in all; set window to use a part of the trace", j.maxTimes)
	}
	whole.TaskSeconds = j.taskSeconds(members, whole.Tasks)
	return whole, nil
}

func (j *joiner) taskSeconds(members []member, tasks int32) []float64 {
	if j.arrays {
		slices.SortStableFunc(members, func(x, y member) int { return cmp.Compare(x.index, y.index) })
	}
	seconds := make([]float64, 0, tasks)
	var row Request
	for _, m := range members {
		j.values.get(int(m.row), &row)
		for range max(row.Tasks, 1) {
			seconds = append(seconds, row.Runtime)
		}
	}
	return seconds
}

func (j *joiner) errorf(m member, format string, args ...any) error {
	return textfile.Errorf(j.path, int(m.line), format, args...)
}

// add returns what keeps two transfers from making one, or "".
func (t *Transfer) add(other Transfer) (problem string) {
	switch {
	case other.Bytes == 0:
	case t.Bytes > 0 && t.Internal != other.Internal:
		return "is partly inside the cloud and partly outside it"
	case t.Bytes+other.Bytes > maxBytes:
		return fmt.Sprintf("adds up to more than %g bytes", maxBytes)
	default:
		t.Bytes, t.Internal = t.Bytes+other.Bytes, other.Internal
	}
	return ""
}

func (n Needs) atLeast(other Needs) Needs {
	return Needs{Cores: max(n.Cores, other.Cores), GPUs: max(n.GPUs, other.GPUs), Bytes: max(n.Bytes, other.Bytes)}
}

// mismatches count the bags whose request is not quite what their rows say.
type mismatches struct {
	arrivals, needs, deadlines, incomplete delimited.Tally
	// widest is the most seconds between the arrivals of one bag.
	widest float64
}

func (d *mismatches) add(members []member, otherNeeds, otherDeadline bool) {
	line := int(members[0].line)
	if width := members[len(members)-1].at.Sub(members[0].at).Float(); width > 0 {
		d.arrivals.Add(line)
		d.widest = max(d.widest, width)
	}
	if otherNeeds {
		d.needs.Add(line)
	}
	if otherDeadline {
		d.deadlines.Add(line)
	}
}

func (d *mismatches) notes() []string {
	var notes []string
	note := func(bags delimited.Tally, text string) {
		if bags.Count == 1 {
			notes = append(notes, fmt.Sprintf("in 1 bag (line %d), %s", bags.FirstLine, text))
		} else if bags.Count > 1 {
			notes = append(notes, fmt.Sprintf("in %d bags (the first on line %d), %s", bags.Count, bags.FirstLine, text))
		}
	}
	note(d.arrivals, fmt.Sprintf("the rows' arrival times differ by up to %.10g s, so the whole bag arrives at the earliest", d.widest))
	note(d.needs, "the rows ask for different resources, so every task asks for the largest")
	note(d.deadlines, "the rows' deadlines differ, so the earliest applies to all")
	note(d.incomplete, "some rows were skipped, and their tasks are missing")
	return notes
}
