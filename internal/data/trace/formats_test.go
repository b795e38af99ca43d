package trace

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
)

const clean = "0/2/10.5 5.1/1/4 6/2/0"

var csvExamples = []example{
	{name: "clean", text: "arrival,tasks,runtime\n0,2,10.5\n5.1,1,4\n6,2,0\n", want: clean},
	{name: "spreadsheet", text: "\ufeffMarch;;\r\n;;\r\n RUNTIME ;Tasks;Arrival (s)\r\n10,5;2;0\r\n;;\r\n4;1;5,1\r\n0;2,0;6\r\n", want: clean},
	{name: "seconds since 1970", text: "arrival,tasks,runtime\n1709251200.2,2,10.5\n1709251205.3,1,4\n1709251206.2,2,0", want: clean},
	{name: "timestamps", want: clean,
		text: "timestamp,tasks,runtime\n2024-02-29 23:59:58,2,00:00:10.5\n2024-03-01 00:00:03.1,1,4\n2024-03-01 00:00:04,2,0"},
	{name: "unsorted", text: "arrival,tasks,runtime\n105.3,1,4\n106.2,2,0\n100.2,2,10.5\n", want: clean},
	{name: "units in headings", text: "arrival_ms,tasks,runtimeMs\n0,2,10500\n5100,1,4000\n6000,2,0\n", want: clean},
	{name: "mapped", text: "n,at,arrival,took\n2,0,x,10500\n1,5100000,x,4000\n2,6000000,x,0\n", want: clean,
		options: "columns: {arrival: At, tasks: 'n', runtime: took}, units: {instant: us, duration: ms}"},
	{name: "not Slurm's", text: "job_id,submit\na.1,0\n", options: "columns: {arrival: submit}", want: "0/0/-1"},
	{name: "no header", text: "Title\n0;2;10,5\n5,1;1;4\n6;2;0\n", options: "header: [arrival, tasks, runtime]", want: clean},
	{name: "start and end", text: "arrival,a,b\n0,1,3.5\n1,2,\n2,,5\n3,9,8\n", options: "columns: {start: a, end: b}",
		want: "0/0/2.5", skipped: "Unfinished:1@3 NeverStarted:1@4 EndsBeforeStart:1@5"},
	{name: "blanks", text: "arrival,tasks,runtime\n0,,1\n1,2,NA\n", want: "0/0/1 1/2/-1"},
	{name: "unusable rows", text: "arrival,tasks,runtime\n0,1,-1\n1,0,1\n,1,1\n-1,1,1\n#3,1,1\n4,1,1\narrival,tasks,runtime\nTotal,5,4\n",
		want: "0/1/1", skipped: "Comment:1@6 RepeatedHeader:1@8 Total:1@9 NoArrival:2@4 NoRuntime:1@2 NoTasks:1@3"},
	{name: "deadlines and sizes", text: "arrival,runtime,deadline,inputMiB,output\n0,1,,,\n1,1,60,0.5,IC_2\n",
		want: "0/0/1 1/0/1/60/{524288 false}/{2048 true}"},
	{name: "filter", text: "arrival,queue\n0,a\n1,B\n3,b\n", options: "filter: {column: queue, values: [b]}",
		want: "0/0/-1 2/0/-1", skipped: "FilteredOut:1@2"},
	{name: "lookalike left out", text: "arrival,duration\n0,5\n", options: "columns: {}", want: "0/0/-1"},
	{name: "window and scale", text: "arrival,runtime\n170,1\n220,2\n160,3\n100,4\n219,5\n159,6\n",
		options: "window: {start: 1m, duration: 1m}, timeScale: 0.5", want: "0/0/3 5/0/1 29.5/0/5", skipped: "OutsideWindow:3@3"},
	{name: "Alibaba", text: "task_create_time, task_end_time,number_of_instances, status\n9,12,3,Terminated\n7,8,1,Running\n5,6,2,Failed\n",
		want: "0/2/1 4/3/3", skipped: "Unfinished:1@3"},
}

var swfExamples = []example{{
	name: "jobs",
	text: `; Version: 2.2
; Note: arrival, tasks, runtime
  1  10 -1  30.5  4 -1 -1  8 -1 -1  1 1 1 -1 -1 -1 -1 -1
  2  12 -1     0 -1 -1 -1  2 -1 -1 -1 1 1 -1 -1 -1 -1 -1
  2  12 -1     0  2 -1 -1  2 -1 -1  3 1 1 -1 -1 -1 -1 -1
  3  13 -1    -1  1 -1 -1  1 -1 -1  1 1 1 -1 -1 -1 -1 -1
  4  14 -1     5 -1 -1 -1 -1 -1 -1  1 1 1 -1 -1 -1 -1 -1
  5  15 -1     0 -1 -1 -1  4 -1 -1  5 1 1 -1 -1 -1 -1 -1
`,
	want: "0/4/30.5 2/2/0", skipped: "PartialRun:1@5 NeverStarted:1@8 NoRuntime:1@6 NoTasks:1@7",
}}

var sacctExamples = []example{
	{
		name: "header",
		text: `JobID|JobName|Submit|Start|End|Elapsed|AllocCPUS|State|
7|a|b|2024-03-01T08:00:00|2024-03-01T08:00:00|2024-03-02T08:01:00|1-00:01:00|4|COMPLETED|
7.batch|batch|2024-03-01T08:00:00|2024-03-01T08:00:00|2024-03-02T08:01:00|1-00:01:00|4|COMPLETED|
7.0|x|2024-03-01T08:00:00|2024-03-01T08:00:00|2024-03-02T08:01:00|1-00:01:00|4|COMPLETED|
8_1|"c.sh|2024-03-01T08:00:30|2024-03-01T09:00:00|2024-03-01T09:00:00|00:00:00|1|FAILED|
8_[2,3]|c|2024-03-01T08:00:30|Unknown|Unknown|00:00:00|1|PENDING|
9|d|2024-03-01T08:01:00|2024-03-01T09:00:00|Unknown|00:10:00|1|RUNNING|
10|e|2024-03-01T08:02:00|None|2024-03-01T09:00:00|00:00:00|1|CANCELLED by 5|
`,
		want: "0/4/86460 30/1/0", skipped: "JobStep:2@3 Unfinished:2@6 NeverStarted:1@8",
	},
	{
		name: "XDMoD",
		text: "1|1|c|p|q|a|g|1|u|2|2024-03-01T08:00:00|Unknown|2024-03-01T08:00:00|2024-03-01T08:00:09|00:00:09|0:0|COMPLETED|2|16|16|1G|||1:00|n[1,2]|a|b\n",
		want: "0/16/9",
	},
	{
		name: "own fields", options: "header: [jobid, submit, start, end, nnodes], columns: {tasks: nnodes}",
		text: "1|100|110|125|2\n1.0|110|110|125|2\n", want: "0/2/15", skipped: "JobStep:1@2",
	},
}

var picsExamples = []example{{
	name: "jobs",
	text: "# gap,duration,deadline,input,output\n100,50,90,IC_2,NONE_0\n5,-1,60,NONE_0,NONE_0\n\n7, 0, 6, OC_1, OC_3\n",
	want: "0/0/50/90/{2048 true}/{0 false} 12/0/0/6/{1024 false}/{3072 false}", skipped: "NoRuntime:1@3",
}}

func TestCSV(t *testing.T)   { check(t, v1alpha1.TraceFormatCSV, csvExamples) }
func TestSWF(t *testing.T)   { check(t, v1alpha1.TraceFormatSWF, swfExamples) }
func TestSacct(t *testing.T) { check(t, v1alpha1.TraceFormatSacct, sacctExamples) }
func TestPICS(t *testing.T)  { check(t, v1alpha1.TraceFormatPICS, picsExamples) }

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ text, options, want string }{
		{"", "", "the file is empty"},
		{"arrival\n", "", "line 1: no rows follow the header"},
		{"0,2,10\n", "", "line 1: found no header with the column arrival"},
		{"a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r\n1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1\n", "", "line 1: found no header"},
		{"when,tasks\n0,2\n", "", "line 1: found no column arrival"},
		{"arrival,tasks\n0,2\n", "columns: {runtime: took}", `line 1: columns.runtime is "took"`},
		{"arrival,tasks\n0,2\n", "format: SWF", "line 1: found no row of the 18 numbers"},
		{"arrival,Duration\n0,2\n", "", `line 1: the column "Duration" may give the runtime`},
		{"arrival,runtime,runtime_ms\n0,2,3\n", "", "line 1: columns 2"},
		{"arrival,runtime (s)\n0,2\n", "units: {duration: ms}", `line 1: the heading "runtime (s)" says s`},
		{"arrival,runtime_mb\n0,2\n", "", `line 1: the column "runtime_mb" gives the runtime, which cannot be in MB`},
		{"arrival,tasks\n0,1000001\n", "", `line 2: tasks "1000001" is above the limit`},
		{"arrival,tasks\n0,1.5\n", "", `line 2: tasks "1.5" is not a whole number`},
		{"arrival,runtime\n0,1\n1,1e10\n", "", `line 3: runtime "1e10" is above the limit`},
		{"arrival,deadline\n0,-1\n", "", `line 2: deadline "-1" is negative`},
		{"arrival,input\n0,-1\n", "", `line 2: input "-1" is not a size`},
		{"arrival\n1709251200000\n", "", `line 2: arrival "1709251200000" is too large`},
		{"arrival\n1709251200\n0\n", "", "line 2: this request arrives 1.709e+09 seconds after the first"},
		{"arrival\n0\n100\n", "timeScale: 1000000000", "line 3: this request arrives"},
		{"arrival\n23:59:00\n00:01:00\n", "", `line 3: arrival "00:01:00" is before the row above`},
		{"timestamp\n45352.25\n", "", `line 2: timestamp "45352.25" may be seconds or a spreadsheet's date`},
		{"Timestamp [ms]\n1376314846\n", "", `line 2: Timestamp [ms] "1376314846" looks like seconds`},
		{"arrival\n0\n5\n", "window: {start: 1h}", "every row was skipped: 2 OutsideWindow from line 2"},
		{"arrival,q\n0,caf\xe9\n", "filter: {column: q, values: [café]}", `line 2: q "caf\xe9" cannot be compared`},
		{"Submit|NCPUS|Elapsed\n1|1|00:00:01\n", "", "line 1: without the column JobID"},
		{"JobID|Submit|NCPUS\n1|1|1\n", "", "line 1: found no column Elapsed"},
		{"1,2,3,IC_1,NONE_0\n-1,2,3,IC_1,NONE_0\n", "", `line 2: gap "-1" is not a usable gap`},
		{"1,2,3,IC_1,NONE_0\n1,2,3,XC_1,NONE_0\n", "", `line 2: input "XC_1" is not NONE_0`},
		{"#DIV/0!,2,3,IC_1,NONE_0\n1,2,3,IC_1,NONE_0\n", "", "line 1: this looks like a row"},
		{"# arrival,runtime,deadline,input,output\n1,2,3,IC_1,NONE_0\n", "", "line 1: this may be the header of a CSV file"},
	} {
		_, err := Load(fileOf(c.text), specOf(t, c.options))
		wantRefusal(t, err, c.want)
	}
}

func TestSummaryShowsHowTheFileWasRead(t *testing.T) {
	trace, err := Load(fileOf("Arrival,runtime_ms,user\n3,1,a\n9,,b\n4,1,c\n"), specOf(t, ""))
	if err != nil {
		t.Fatal(err)
	}
	s := trace.Summary()
	if s.Columns != "arrival=Arrival, runtime=runtime_ms in ms; ignored: user" || s.Requests != 3 || s.Reordered != 1 ||
		s.WithoutTasks != 3 || s.WithoutRuntime != 1 || trace.HasRuntimes() || trace.Span() != 6 {
		t.Errorf("got %+v over %v s", s, trace.Span())
	}
}
