package records

import (
	"bytes"
	"regexp"
)

var jobCompStart = regexp.MustCompile(comments + `JobId=\d+ UserId=.* JobState=`)

// readJobComp reads a line of Slurm's jobcomp/filetxt. Its texts are not quoted, so those with spaces keep only their first word.
func readJobComp(s *lineSource, line []byte, visit visitor) error {
	switch {
	case !bytes.HasPrefix(line, []byte("JobId=")) || !bytes.Contains(line, []byte(" EndTime=")):
		return s.expected("a record such as JobId=101 UserId=ada(1000), with its EndTime", line)
	case bytes.Count(line, []byte(" EndTime=")) > 1:
		return s.joined()
	}
	// What a job's name holds must not pass for its ID.
	id, rest, _ := bytes.Cut(line, []byte{' '})
	visitAttributes(rest, visit)
	visitAttributes(id, visit)
	return nil
}

// adoptJobComp gives the jobs the columns of sacct -P, so that the same rules read both.
func (l *List) adoptJobComp() {
	for field, name := range map[string]string{
		"JobId": "JobID", "JobState": "State", "SubmitTime": "Submit", "EligibleTime": "Eligible", "StartTime": "Start", "EndTime": "End",
		"ProcCnt": "NCPUS", "Procs": "AllocCPUS", "NodeCnt": "NNodes", "Tres": "AllocTRES",
	} {
		if l.has(field) {
			l.Fields[l.index[field]] = name
		}
	}
	id, array, task, nodes := l.column("JobId"), l.column("ArrayJobId"), l.column("ArrayTaskId"), l.column("NodeList")
	l.derive = func(r *Reader) {
		if index, ok := r.number(task); ok && index != slurmNoValue && len(r.Value(array)) > 0 {
			r.set(id, r.Value(array), []byte{'_'}, r.Value(task))
		}
		if r.is(nodes, "(null)") {
			r.set(nodes, []byte("None assigned"))
		}
	}
}
