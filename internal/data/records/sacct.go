package records

import "bytes"

// slurmNoValue and the number above it are what Slurm stores for a 32-bit field that is not set, or is infinite.
const slurmNoValue = 1<<32 - 2

// slurmNumber is a plain number up to Slurm 22.05, and an object that says whether it is set from 23.02 on.
type slurmNumber struct{ plain, set, number int }

func (l *List) slurmNumber(field string) slurmNumber {
	return slurmNumber{l.column(field), l.column(field + ".set"), l.column(field + ".number")}
}

func (n slurmNumber) exists() bool { return n.plain != absent || n.number != absent }

func (n slurmNumber) of(r *Reader) []byte {
	for _, column := range [...]int{n.plain, n.number} {
		if value, _ := r.number(column); len(r.Value(column)) > 0 && !r.is(n.set, "false") && value != slurmNoValue && value != slurmNoValue+1 {
			return r.Value(column)
		}
	}
	return nil
}

// adoptSacct gives the jobs of sacct --json the columns of sacct -P, so that the same rules read both.
func (l *List) adoptSacct() bool {
	if !l.has("job_id") || !l.slurmNumber("time.submission").exists() {
		return false
	}
	steps := []func(*Reader){l.sacctID(), l.sacctResources(), l.sacctState()}
	for _, field := range []struct {
		name, from string
		// Slurm writes 0 for a time that has not come.
		isInstant bool
	}{
		{"Submit", "time.submission", true}, {"Start", "time.start", true}, {"End", "time.end", true}, {"ElapsedRaw", "time.elapsed", false},
		{"Eligible", "time.eligible", true}, {"TimelimitRaw", "time.limit", false}, {"NNodes", "allocation_nodes", false}, {"NodeList", "nodes", false},
	} {
		if from := l.slurmNumber(field.from); from.exists() {
			to := l.add(field.name)
			steps = append(steps, func(r *Reader) {
				if value := from.of(r); !field.isInstant || string(value) != "0" {
					r.set(to, value)
				}
			})
		}
	}
	l.Origin, l.derive = Sacct, func(r *Reader) {
		for _, step := range steps {
			step(r)
		}
	}
	return true
}

// sacctID writes an array's element as 123_4, in place of the number that it has of its own.
func (l *List) sacctID() func(*Reader) {
	id, array, task := l.column("job_id"), l.slurmNumber("array.job_id"), l.slurmNumber("array.task_id")
	l.Fields[id] = "JobID"
	return func(r *Reader) {
		if array, task := array.of(r), task.of(r); len(array) > 0 && string(array) != "0" && len(task) > 0 {
			r.set(id, array, []byte{'_'}, task)
		}
	}
}

// sacctResources prefers what a job was given, which is a whole node on many clusters, to what it asked for.
func (l *List) sacctResources() func(*Reader) {
	allocated, required := l.elements("tres.allocated", "type", "count", "name"), l.slurmNumber("required.CPUs")
	if allocated == nil && !required.exists() {
		return func(*Reader) {}
	}
	cpus, memory, tres := l.add("NCPUS"), l.add("ReqMem"), l.add("AllocTRES")
	return func(r *Reader) {
		r.set(cpus, required.of(r))
		for _, resource := range allocated {
			switch string(r.Value(resource[0])) {
			case "cpu":
				r.set(cpus, r.Value(resource[1]))
			case "mem":
				r.set(memory, r.Value(resource[1]), []byte{'M'})
			case "":
				continue
			}
			r.extend(tres, r.Value(resource[0]))
			if name := r.Value(resource[2]); len(name) > 0 {
				r.extend(tres, []byte{'/'}, name)
			}
			r.extend(tres, []byte{'='}, r.Value(resource[1]), []byte{','})
		}
	}
}

// sacctState reads a word, or a list of one with its flags. A run that was cut short to be done again is PENDING, with a flag that says so.
func (l *List) sacctState() func(*Reader) {
	current := l.column("state.current")
	if current == absent {
		return func(*Reader) {}
	}
	state := l.add("State")
	return func(r *Reader) {
		word, flags, _ := bytes.Cut(r.Value(current), []byte{';'})
		for _, flag := range [...]string{"REQUEUED", "RESIZING"} {
			if bytes.Contains(flags, []byte(flag)) {
				word = []byte(flag)
			}
		}
		r.set(state, word)
	}
}
