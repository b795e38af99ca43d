package speed

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"emusim.io/emusim/internal/testkit"
)

// job is a row of a log. Times are seconds since 1970.
type job struct{ id, submit, tasks, runtime int }

func (j job) end() int { return j.submit + j.runtime }

func stamp(seconds int) string {
	return time.Unix(int64(seconds), 0).UTC().Format("2006-01-02T15:04:05")
}

var logFormats = []struct {
	name, head, between, tail string
	// byEnd is set for a log that lists a job when it ends, and so out of order.
	byEnd bool
	row   func(job) string
}{
	{name: "CSV", head: "arrival,tasks,runtime\n", row: func(j job) string { return fmt.Sprintf("%d,%d,%d\n", j.submit, j.tasks, j.runtime) }},
	{name: "SWF", row: func(j job) string {
		return fmt.Sprintln(j.id, j.submit, 0, j.runtime, j.tasks, "-1 -1 -1 -1 -1 1 1 1 -1 -1 -1 -1 -1")
	}},
	{name: "GWF", head: "JobID SubmitTime RunTime NProcs\n", row: func(j job) string { return fmt.Sprintln(j.id, j.submit, j.runtime, j.tasks) }},
	{name: "PICS", row: func(j job) string { return fmt.Sprintf("3,%d,9000,NONE_0,NONE_0\n", j.runtime) }},
	{name: "sacct", head: "JobID|Submit|ElapsedRaw|NCPUS|State\n", row: func(j job) string {
		return fmt.Sprintf("%d|%s|%d|%d|COMPLETED\n", j.id, stamp(j.submit), j.runtime, j.tasks)
	}},
	{name: "joblog", byEnd: true, head: "Seq\tStarttime\tJobRuntime\n", row: func(j job) string { return fmt.Sprintf("%d\t%d\t%d\n", j.id, j.submit, j.runtime) }},
	{name: "Nextflow", byEnd: true, head: "task_id\tsubmit\trealtime\tcpus\n", row: func(j job) string {
		return fmt.Sprintf("%d\t%d000\t%d000\t%d\n", j.id, j.submit, j.runtime, j.tasks)
	}},
	{name: "PBS", byEnd: true, row: func(j job) string {
		return fmt.Sprintf("03/03/2025 08:00:00;E;%d.a;qtime=%d start=%[2]d end=%d Resource_List.ncpus=%d\n", j.id, j.submit, j.end(), j.tasks)
	}},
	{name: "JSON-lines", row: func(j job) string {
		return fmt.Sprintf(`{"arrival":%d,"tasks":%d,"runtime":%d}`+"\n", j.submit, j.tasks, j.runtime)
	}},
	{name: "sacct-JSON", head: `{"jobs":[`, between: ",", tail: "]}", row: func(j job) string {
		return fmt.Sprintf(`{"job_id":%d,"time":{"submission":%d,"elapsed":%d},"required":{"CPUs":%d}}`, j.id, j.submit, j.runtime, j.tasks)
	}},
	{name: "Kubernetes", head: `{"items":[`, between: ",", tail: "]}", row: func(j job) string {
		return fmt.Sprintf(`{"metadata":{"creationTimestamp":"%sZ"},"status":{"startTime":"%[1]sZ","completionTime":"%sZ"}}`, stamp(j.submit), stamp(j.end()))
	}},
	{name: "Batsim", head: `{"profiles":{"a":{"type":"delay","delay":60}},"jobs":[`, between: ",", tail: "]}", row: func(j job) string {
		return fmt.Sprintf(`{"subtime":%d,"res":%d,"profile":"a"}`, j.submit, j.tasks)
	}},
}

// BenchmarkTenMillionRows replays a year of jobs in each format. In a log of ends, one job in a thousand ran for ten days.
func BenchmarkTenMillionRows(b *testing.B) {
	const rows, first, gap, tenDays = 10_000_000, 1_700_000_000, 3, 864_000
	binary := testkit.Build(b, "emusim")
	for _, format := range logFormats {
		b.Run(format.name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "log")
			file, err := os.Create(path)
			testkit.Must(b, err)
			out, before := bufio.NewWriter(file), format.head
			for i := range rows {
				j := job{id: i, submit: first + gap*i, tasks: 1 + i%4, runtime: 1 + i*7919%600}
				if format.byEnd && i%1000 == 999 {
					j.runtime = tenDays
				}
				if format.byEnd {
					j.submit -= j.runtime
				}
				_, _ = out.WriteString(before + format.row(j)) // Flush reports any failure
				before = format.between
			}
			_, _ = out.WriteString(format.tail)
			testkit.Must(b, out.Flush())
			testkit.Must(b, file.Close())

			run := timed(b, 2, emusim(b, binary, "SimulationRun", fmt.Sprintf("workload: [{name: a, ends: true, trace: {path: %q}}]\nfleet: {sizes: [2000]}", path))...)
			testkit.Near(b, "requests", run.status(b).Scenarios[0].Completed.Mean, rows, 0)
			b.ReportMetric(run.mebibytes, "MiB")
			b.ReportMetric(run.seconds, "s")
		})
	}
}
