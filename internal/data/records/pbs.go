package records

import (
	"bytes"
	"regexp"
	"strconv"
)

// pbsStart allows for the name of a day's file that grep puts before each line.
var pbsStart = regexp.MustCompile(comments + `([^;\s]*:)?\d\d/\d\d/\d{4} \d\d:\d\d:\d\d;[A-Za-z];[^;\n]*;(?s:.*)\w=`)

var pbsTypeField, pbsIDField = []byte("record"), []byte("id")

func readPBS(s *lineSource, line []byte, visit visitor) error {
	_, rest, _ := bytes.Cut(line, []byte{';'})
	kind, rest, _ := bytes.Cut(rest, []byte{';'})
	id, rest, whole := bytes.Cut(rest, []byte{';'})
	if !whole || len(kind) != 1 {
		return s.expected("a record such as 03/03/2025 08:10:10;E;101.head;user=ada", line)
	}
	// Only these two tell of a run that is over.
	if kind[0] == 'E' || kind[0] == 'R' {
		if !visitAttributes(rest, visit) {
			return s.joined()
		}
	}
	visit(pbsTypeField, kind)
	visit(pbsIDField, id)
	return nil
}

// visitAttributes reads name=value between spaces. PBS quotes a value that holds one, and Torque leaves it in pieces that have no name.
func visitAttributes(text []byte, visit visitor) (sound bool) {
	queued := 0
	for len(text) > 0 {
		word, rest, _ := bytes.Cut(text, []byte{' '})
		name, value, named := bytes.Cut(word, []byte{'='})
		if len(value) > 0 && (value[0] == '"' || value[0] == '\'') {
			if quoted, after, closed := bytes.Cut(text[len(name)+2:], value[:1]); closed && (len(after) == 0 || after[0] == ' ') {
				value, rest = quoted, after
			}
		}
		if text = rest; named && len(name) > 0 {
			visit(name, value)
		}
		if string(name) == "qtime" {
			queued++
		}
	}
	return queued <= 1
}

// adoptPBS adds a job's processors, the seconds that it ran, and the array that it is part of.
func (l *List) adoptPBS() {
	var (
		id, hosts            = l.column("id"), l.column("exec_host")
		used, started, ended = l.column("resources_used.walltime"), l.add("start"), l.add("end")
		cpus, ran, array     = l.add("cpus"), l.add("runtime"), l.add("array")
		counts               = []int{l.column("Resource_List.ncpus"), l.column("total_execution_slots"), l.column("Resource_List.procs")}
	)
	l.add("qtime")
	l.derive = func(r *Reader) {
		// Torque leaves ncpus at a default of 1 for a job that asks for nodes.
		most := float64(countSlots(r.Value(hosts)))
		for _, column := range counts {
			count, _ := r.number(column)
			most = max(most, count)
		}
		if r.set(cpus); most > 0 {
			r.setNumber(cpus, most)
		}
		from, hasStart := r.number(started)
		until, hasEnd := r.number(ended)
		if r.set(ran, r.Value(used)); len(r.Value(used)) == 0 && hasStart && hasEnd {
			r.setNumber(ran, until-from)
		}
		if name, _, isPart := bytes.Cut(r.Value(id), []byte{'['}); isPart {
			r.set(array, name)
		}
	}
}

// countSlots reads PBS's a/0*8+b/0*8, and Torque's a/0+a/1 and a/0-3,6.
func countSlots(hosts []byte) (total int) {
	for host := range bytes.SplitSeq(hosts, []byte{'+'}) {
		_, slots, found := bytes.Cut(host, []byte{'/'})
		if _, times, multiplied := bytes.Cut(slots, []byte{'*'}); multiplied {
			total += atoi(times)
		} else if found {
			for span := range bytes.SplitSeq(slots, []byte{','}) {
				if first, last, isRange := bytes.Cut(span, []byte{'-'}); isRange {
					total += atoi(last) - atoi(first)
				}
				total++
			}
		}
	}
	return total
}

func atoi(text []byte) int {
	value, _ := strconv.ParseInt(string(text), 10, 32) // anything else counts nothing
	return int(value)
}
