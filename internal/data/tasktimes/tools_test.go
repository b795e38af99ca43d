package tasktimes

import (
	"fmt"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func TestLogsOfToolsGiveTheTasksInTheOrderOfTheirStarts(t *testing.T) {
	const joblog, nextflow = "Seq\tHost\tStarttime\tJobRuntime\tExitval\tSignal\tCommand\n", "task_id\tname\tstatus\tsubmit\tduration\trealtime\n"
	for text, want := range map[string]string{
		joblog + "2\t:\t5.0\t   1.500\t0\t0\tb\n1\t:\t4.0\t  60.000\t0\t0\t\"a b\" c\n":                             "[60 1.5] [] <nil>",
		joblog + "1\t:\t5.0\t1.5\t0\t9\tb\n":                                                                        "1 of the tasks failed (from line 2)",
		nextflow + "2\ta (2)\tCOMPLETED\t2025-03-03 08:00:00\t9m\t800ms\n1\ta (1)\tCACHED\t2025-03-03\t1h\t1m 3s\n": `[63 0.8] [the tasks' "duration" is`,
		nextflow + "1\ta\tCOMPLETED\t1740988800000\t9000\t2500\n2\tb\tCOMPLETED\t1740988800000\t9000\t500\n":        "[2.5 0.5] [the tasks are of several processes",
		"task_id\thash\tsubmit\tduration\n1\tab/cd\t0\t5s\n":                                                        "duration counts the wait too",
		`[1.5, "2m"]`: "name any other heading in column",
		`{"tasks": [{"seconds": 1.5}, {"seconds": "2m"}]}`:                                                           "[1.5 120] [] <nil>",
		"03/03/2025 08:10:10;E;101.head;qtime=1740988800 start=1740988810 resources_used.walltime=00:10:00 end=19\n": "[600]",
		"JobID|Elapsed|NCPUS\n7_2|00:02:00|1\n7_1|00:01:00|1\n7_1.batch|00:01:00|1\n":                                "[60 120] [] <nil>",
		"JobID|Elapsed|State\n7_1|00:01:00|COMPLETED\n7_2|00:00:10|RUNNING\n":                                        "line 3: this task did not run to its end",
		"Host,JobRuntime\na,5\n":         "[5] [] <nil>",
		"frame,seconds,threads\n1,5,4\n": `[5] [the column "threads" is not read`,
		"0 days 00:01:00\n2 days\n":      "[60 172800] [] <nil>",
	} {
		times, err := Read(fileOf(text), v1alpha1.TaskTimes{Path: "t"})
		testkit.Contains(t, fmt.Sprint(times.Seconds, times.Notes, err), want)
	}
}
