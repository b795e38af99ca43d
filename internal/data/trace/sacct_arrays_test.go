package trace

import (
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"

	"emusim.io/emusim/api/v1alpha1"
)

const arrayLog = `JobID|Submit|Elapsed|NCPUS|State
7_10|2024-03-01T08:00:00|00:00:30|2|COMPLETED
7_10.batch|2024-03-01T08:00:00|00:00:30|2|COMPLETED
7_2|2024-03-01T08:00:00|00:00:20|2|FAILED
8|2024-03-01T08:00:05|00:01:00|4|COMPLETED
7_0|2024-03-01T08:00:00|00:00:10|2|COMPLETED
7_[11-20%2]|2024-03-01T08:00:00|00:00:00|2|PENDING
9_1|2024-03-01T08:00:09|00:00:07|1|COMPLETED
9_2|2024-03-01T08:00:09|00:00:07|1|COMPLETED
`

const arraySkips = "JobStep:1@3 Unfinished:1@7"

func TestPulledArrays(t *testing.T) {
	const header = "JobID|Submit|Elapsed|NCPUS\n"
	checkAs(t, v1alpha1.TraceFormatSacct, true, []example{
		{name: "by index", text: arrayLog, want: "0/3/30[10 20 30]{2 0 0} 5/4/60 9/2/7", skipped: arraySkips},
		{name: "mapped too", text: arrayLog, options: "columns: {bag: jobid}", want: "0/3/30[10 20 30]{2 0 0} 5/4/60 9/2/7", skipped: arraySkips},
		{
			name: "by nodes", options: "columns: {tasks: NNodes}", want: "0/4/2[1 1 2 2]",
			text: "JobID|Submit|Elapsed|NCPUS|NNodes\n1_1|0|1|16|2\n1_2|0|2|16|2\n",
		},
		{name: "heterogeneous", text: header + "5+0|0|1|2\n5+1|0|2|3\n5+1.0|0|2|3\n6_1|1|3|1\n", want: "0/2/1 0/3/2 1/1/3", skipped: "JobStep:1@4"},
		{name: "a cancelled range", text: header + "5_1|0|9|1\n5_[2,4-6]|0|0|1\n", want: "0/1/9", skipped: "NeverStarted:1@3"},
		{name: "requeued", text: header + "5_1|600|1|1\n5_2|0|2|1\n", want: "0/2/2[1 2]"},
		{name: "an ID used again", text: header + "5_1|0|1|1\n5_2|0|2|1\n5_1|86400|3|1\n5_2|86400|4|1\n", want: "0/2/2[1 2] 86400/2/4[3 4]"},
		{name: "plain jobs of one ID", text: header + "5|0|1|2\n5|1|2|2\n6_1|2|3|1\n", want: "0/2/1 1/2/2 2/1/3"},
		{name: "two clusters", text: "JobID|Cluster|Submit|Elapsed|NCPUS\n5_1|a|0|1|1\n5_1|b|0|2|1\n5_2|a|0|3|1\n", want: "0/2/3[1 3] 0/1/2"},
	})
}

func TestArraysThatAreNotPulled(t *testing.T) {
	check(t, v1alpha1.TraceFormatSacct, []example{
		{name: "apart", text: arrayLog, want: "0/2/30 0/2/20 0/2/10 5/4/60 9/1/7 9/1/7", skipped: arraySkips},
		{name: "joined", text: arrayLog, options: "columns: {bag: JobID}", want: "0/6/30[10 10 20 20 30 30] 5/4/60 9/2/7", skipped: arraySkips},
		{
			name: "joined, with cores", text: arrayLog, options: "columns: {bag: JobID, cores: NCPUS}",
			want: "0/3/30[10 20 30]{2 0 0} 5/1/60{4 0 0} 9/2/7{1 0 0}", skipped: arraySkips,
		},
	})
}

func TestArraySummary(t *testing.T) {
	trace, err := LoadWith(fileOf(arrayLog), specOf(t, ""), Options{Pulled: true})
	if err != nil {
		t.Fatal(err)
	}
	const want = "arrival=Submit, tasks=NCPUS, runtime=Elapsed, bag=JobID"
	testkit.Contains(t, strings.Join(trace.Notes(), ""), "in 1 bag (line 7), some rows were skipped, and their tasks are missing")
	if s := trace.Summary(); s.Requests != 3 || s.RowsInBags != 5 || s.Reordered != 0 || s.Columns != want {
		t.Errorf("got %+v", s)
	}
}

func TestRawIDsShowNoArrays(t *testing.T) {
	files := fileOf("JobIDRaw|Submit|Elapsed|NCPUS\n5|0|1|1\n6|0|2|1\n")
	trace, err := LoadWith(files, specOf(t, ""), Options{Pulled: true})
	if err != nil {
		t.Fatal(err)
	}
	if s := trace.Summary(); s.Requests != 2 || !strings.Contains(trace.Notes()[0], "array jobs are not joined into bags") {
		t.Errorf("got %+v", s)
	}
	_, err = Load(files, specOf(t, "columns: {bag: JobIDRaw}"))
	wantRefusal(t, err, "line 1: JobIDRaw gives each element")
}
