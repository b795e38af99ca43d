package trace

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
)

const (
	firstObject  = `{"arrival": 0, "tasks": 4, "runtime": 600}`
	secondObject = `{"runtime": "5m", "tasks": "2", "arrival": 3.6e3}`
	bothObjects  = "[" + firstObject + ",\n" + secondObject + "]"
)

var jsonExamples = []example{
	{name: "lines", text: lines(firstObject, "", secondObject), want: twoJobs},
	{name: "an array", text: bothObjects, want: twoJobs},
	{name: "a list in its wrapping", text: `{"timestamp": 9, "users": [{"name": "a"}], "data": {"jobs": ` + bothObjects + `}}`, want: twoJobs},
	{name: "pages", text: `{"jobs": [` + firstObject + `]} {"next": null, "jobs": [` + secondObject + `]}`, want: twoJobs},
	{name: "a named list", text: `{"old": [{"arrival": 1}], "new": ` + bothObjects + `}`, options: "list: new", want: twoJobs},
	{
		name: "paths", options: "list: ., columns: {arrival: at.queued, runtime: steps.1.ms, tasks: spec.size}, units: {duration: ms}",
		text: `{"at": {"queued": "2025-03-03T08:00:00Z"}, "spec": {"size": 4}, "steps": [{"ms": 1}, {"ms": 1.500}]}`, want: "0/4/0.0015",
	},
	{name: "arrays for rows", text: "[[0, 4, 600], [3600, 2, 300]]", options: `columns: {arrival: "0", tasks: "1", runtime: "2"}`, want: twoJobs},
	{name: "nothing carries over", text: lines(firstObject, `{"arrival": 5, "tasks": null}`, `{"tasks": 1}`), want: "0/4/600 5/0/-1", skipped: "NoArrival:1@3"},
	{
		name: "a field that comes late", text: strings.Repeat(`{"arrival": 0, "state": "new"}`+"\n", 2000) + `{"arrival": 1, "state": "done", "runtime": 7}`,
		options: "filter: {column: state, values: [done]}", want: "0/0/7", skipped: "FilteredOut:2000@1",
	},
	{name: "Kubernetes", text: kubernetesJobs, want: "0/4/600 3600/2/300 3660/1/30", skipped: "Unfinished:1@11 OtherRecord:1@12"},
	{
		name: "what pods ask for", text: kubernetesJobs, options: "columns: {cores: cores, memory: memory}, window: {duration: 1s}",
		want: "0/4/600{3 0 1610612736}", skipped: "Unfinished:1@11 OutsideWindow:2@6 OtherRecord:1@12",
	},
	{name: "Batsim", text: batsimWorkload, want: "0/4/600 3600/2/300 3601/1/50"},
	{
		name: "Batsim's requested times", options: "columns: {runtime: walltime}", want: "0/4/100",
		text: `{"jobs": [{"subtime": 1, "res": 4, "walltime": 100, "profile": "a"}], "profiles": {"a": {"type": "parallel_homogeneous", "cpu": 1e9}}}`,
	},
}

const kubernetesJobs = `{"apiVersion": "v1", "kind": "List", "items": [
{"kind": "Job", "metadata": {"creationTimestamp": "2025-03-03T08:00:00Z"}, "spec": {"parallelism": 4, "completions": 20, "template": {"spec": {"containers": [
  {"name": "a", "resources": {"requests": {"cpu": "1500m", "memory": "1Gi"}, "limits": {"cpu": "8"}}},
  {"name": "b", "resources": {"limits": {"cpu": "1", "memory": "512Mi"}}}]}}},
 "status": {"startTime": "2025-03-03T08:00:10Z", "completionTime": "2025-03-03T08:10:10Z"}},
{"kind": "Job", "metadata": {"creationTimestamp": "2025-03-03T09:00:00Z"}, "spec": {"parallelism": 8, "completions": 2},
 "status": {"startTime": "2025-03-03T09:00:00Z", "completionTime": "2025-03-03T09:05:00Z"}},
{"kind": "Job", "metadata": {"creationTimestamp": "2025-03-03T09:01:00Z"}, "spec": {"parallelism": 1}, "status": {"startTime": "2025-03-03T09:01:00Z", "conditions": [
  {"type": "FailureTarget", "status": "True", "lastTransitionTime": "2025-03-03T09:01:20Z"},
  {"lastTransitionTime": "2025-03-03T09:01:30Z", "status": "True", "type": "Failed"}]}},
{"kind": "Job", "metadata": {"creationTimestamp": "2025-03-03T09:02:00Z"}, "spec": {"parallelism": 1}, "status": {"startTime": "2025-03-03T09:02:00Z"}},
{"kind": "Pod", "metadata": {"creationTimestamp": "2025-03-03T09:03:00Z"}, "status": {"startTime": "2025-03-03T09:03:00Z"}}]}`

const batsimWorkload = `{"nb_res": 4, "jobs": [
  {"id": 1, "subtime": 10, "res": 4, "profile": "long", "walltime": -1},
  {"id": "b", "subtime": 3610, "res": 2, "profile": "thrice", "walltime": 900},
  {"id": 3, "subtime": 3611, "res": 1, "profile": "long", "walltime": 50}],
 "profiles": {"thrice": {"type": "composed", "seq": ["short", "short"], "repeat": 3}, "long": {"type": "delay", "delay": 600}, "short": {"type": "DelayProfile", "delay": 50}}}`

// The first job is as Slurm 22.05 writes one, and the others as 23.11 does.
const sacctJSON = `{"meta": {"plugins": [{"type": "a"}]}, "errors": [], "jobs": [
{"job_id": 101, "array": {"job_id": 0, "task_id": null}, "state": {"current": "COMPLETED"}, "nodes": "n1", "required": {"CPUs": 1}, "tres": {"allocated": [{"type": "mem", "count": 8}, {"type": "cpu", "count": 4}]}, "time": {"submission": 1740988800, "start": 1740988810, "end": 1740989410, "elapsed": 600}, "steps": [{"time": {"elapsed": 1}}]},
{"job_id": 102, "state": {"current": ["CANCELLED"]}, "nodes": "None assigned", "required": {"CPUs": 512}, "time": {"submission": 1740988900, "start": 4294967294, "end": 1740989000, "elapsed": 0}},
{"job_id": 103, "state": {"current": ["RUNNING"]}, "nodes": "n1", "required": {"CPUs": 1}, "time": {"submission": 1740988900, "start": 1740988900, "end": 0, "elapsed": 99}},
{"job_id": 110, "array": {"job_id": 109, "task_id": {"set": true, "infinite": false, "number": 0}}, "state": {"current": ["PENDING", "REQUEUED"]}, "nodes": "n1", "required": {"CPUs": 2}, "time": {"submission": 1740992400, "start": 1740992400, "end": 1740992700, "elapsed": 300}},
{"job_id": 109, "array": {"job_id": 109, "task_id": {"set": true, "infinite": false, "number": 1}}, "state": {"current": ["FAILED"]}, "nodes": "n1", "required": {"CPUs": 2}, "time": {"submission": 1740992400, "start": 1740992400, "end": 1740992420, "elapsed": 20}}]}`

var pbsLog = lines(
	`03/03/2025 08:00:00;Q;101.head;queue=work`,
	`03/03/2025 08:02:00;R;101.head;queue=work qtime=1740988800 start=1740988801 exec_host=a/0*4 end=1740988920 resources_used.walltime=00:01:59`,
	`03/03/2025 09:05:00;E;109[1].head;queue=work jobname="a start=0" qtime=1740992400 start=1740992400 exec_host=a/0+a/1 Resource_List.ncpus=1 end=1740992700`,
	`03/03/2025 09:05:00;E;109[].head;queue=work qtime=1740992400 start=1740992400 Resource_List.ncpus=2 end=1740992700`,
	`03/03/2025 09:06:00;E;110.head;queue=work qtime=1740992400 start=0 Resource_List.ncpus=512 end=1740992760`,
	`03/03/2025 09:07:00;E;111.head;queue=test qtime=1740992500 start=1740992500 exec_host=a/0-3,6+b/2 end=1740992820 resources_used.walltime=7`,
	`03/03/2025 09:10:10;E;101.head;queue=work qtime=1740988800 start=1740992410 exec_host=a/0*2+b/1*2 end=1740993015 resources_used.walltime=00:10:00`,
	`03/03/2025 09:10:11;L;license;floating license hour:0 day:0 month:0 max:0`,
)

func TestJSON(t *testing.T) {
	check(t, v1alpha1.TraceFormatJSON, jsonExamples)
	check(t, v1alpha1.TraceFormatCSV, []example{{name: "a title in JSON", text: lines(`{"from": "a"}`, "arrival,tasks", "0,4"), want: "0/4/-1"}})
}

func TestSacctJSON(t *testing.T) {
	const skipped = "Unfinished:1@4 NeverStarted:1@3"
	check(t, v1alpha1.TraceFormatSacct, []example{{name: "jobs", text: sacctJSON, options: "format: JSON", want: twoJobs + " 3600/2/20", skipped: skipped}})
	checkAs(t, v1alpha1.TraceFormatSacct, true, []example{{name: "an array", text: sacctJSON, want: "0/4/600 3600/2/300[300 20]{2 0 0}", skipped: skipped}})
}

func TestPBS(t *testing.T) {
	check(t, v1alpha1.TraceFormatPBS, []example{
		{name: "all", text: pbsLog, want: "0/4/119 120/4/600 3600/2/300 3700/6/7", skipped: "NeverStarted:1@5 OtherRecord:3@1"},
		{
			name: "a job's memory", options: "columns: {memory: Resource_List.mem}", want: "0/16/5{0 0 536870912}",
			text: "03/03/2025 08:00:00;E;1.a;qtime=1 start=1 end=6 Resource_List.ncpus=16 Resource_List.mem=8gb",
		},
		{name: "a queue", text: pbsLog, options: "filter: {column: queue, values: [work]}", want: "0/4/119 120/4/600 3600/2/300", skipped: "FilteredOut:1@6 NeverStarted:1@5 OtherRecord:3@1"},
	})
}

func TestNextflow(t *testing.T) {
	const header = "task_id\tname\tstatus\tsubmit\tduration\trealtime\tcpus\tmemory"
	written := lines(header, "2\tb\tFAILED\t2025-03-03 09:00:00.000\t6m\t5m\t2\t-", "1\ta (1)\tCOMPLETED\t2025-03-03 08:00:00.000\t2h\t10m\t4\t2 GB", "3\tc\tABORTED\t2025-03-03 09:00:01.000\t-\t-\t1\t-")
	check(t, v1alpha1.TraceFormatCSV, []example{
		{name: "for people", text: written, want: twoJobs, skipped: "NoRuntime:1@4"},
		{name: "with needs", text: written, options: "columns: {cores: cpus, memory: memory}", want: "0/1/600{4 0 2147483648} 3600/1/300{2 0 0}", skipped: "NoRuntime:1@4"},
		{name: "a task's memory", text: written, options: "columns: {memory: memory}", want: "0/4/600{0 0 536870912} 3600/2/300", skipped: "NoRuntime:1@4"},
		{name: "raw", text: lines(header, "1\ta\tCOMPLETED\t1740988800000\t7200000\t600000\t4\t1", "2\tb\tCOMPLETED\t1740992400000\t360000\t300000\t2\t1"), want: twoJobs},
		{name: "turned into seconds", text: lines(header, "1\ta\tCOMPLETED\t1740988800\t7200\t600\t4\t1"), want: "0/4/600"},
	})
}

func swfRow(job, submit, runtime, status int) string {
	return fmt.Sprintf("%d %d 0 %d 4 -1 -1 4 -1 -1 %d 1 1 -1 -1 -1 -1 -1", job, submit, runtime, status)
}

func TestSWFJobsThatRanInPartsCountOnce(t *testing.T) {
	const want = "0/4/60 5/4/9"
	first, last, whole, other := swfRow(1, 10, 20, 2), swfRow(1, -1, 40, 3), swfRow(1, 10, 60, 1), swfRow(2, 15, 9, 1)
	check(t, v1alpha1.TraceFormatSWF, []example{
		{name: "whole and parts", text: lines(whole, first, last, other), want: want, skipped: "PartialRun:2@2"},
		{name: "parts and whole", text: lines(first, last, whole, other), want: want, skipped: "PartialRun:2@1"},
		{name: "parts of two widths", text: lines(strings.Replace(first, " 20 4 ", " 10 8 ", 1), last, other), want: want, skipped: "PartialRun:1@1"},
		{name: "parts alone", text: lines(first, last, other), want: want, skipped: "PartialRun:1@1"},
		{name: "parts apart", text: lines(first, other, last), want: want, skipped: "PartialRun:1@1"},
		{name: "said to be double", text: lines("; Preemption: Double", whole, other, first, last), want: want, skipped: "PartialRun:2@4"},
		{name: "said to be alone", text: lines("; Preemption: Yes", other, first, last), want: want, skipped: "PartialRun:1@3"},
	})
	_, err := Load(fileOf(lines(whole, other, first, last)), specOf(t, ""))
	wantRefusal(t, err, "line 3: this is a part of job 1, which may have a row for the whole above")
}

func TestRecordsThatAreRefused(t *testing.T) {
	for _, e := range []example{
		{text: `{"done": ` + bothObjects + `, "failed": ` + bothObjects + `}`, want: "the lists done, failed all have such records; name one under list"},
		{text: lines(firstObject, secondObject, `{"arrival": 5`), want: "line 4: the JSON is cut short"},
		{text: `{"jobs": [` + firstObject, want: "line 1: the JSON is cut short"},
		{text: lines(firstObject, secondObject, "done"), want: "line 3: the JSON is damaged"},
		{text: lines(firstObject, `{"arrival": 5, "arrival": 6}`), want: "line 2: the JSON is damaged: duplicate"},
		{text: `{"arrival": [1, 234]}`, want: `line 1: arrival "1;234" is not`},
		{text: `{"created": 1, "cpus": 4, "wall_ms": 9}`, want: `line 1: found no column arrival among "created, cpus, wall_ms"; set columns.arrival. ` +
			"The headings suggest columns: {arrival: created, tasks: cpus, runtime: wall_ms}"},
		{text: firstObject, options: "format: SWF", want: "format is SWF, and the file is a table in JSON"},
		{text: firstObject, options: "decimalMark: Comma", want: "this format always uses a decimal point"},
		{text: firstObject, options: "list: jobs", want: `list is "jobs", and the file has no records there`},
		{text: strings.Replace(batsimWorkload, `"delay",`, `"parallel",`, 1), want: `line 2: profile "long" is not a delay`},
		{text: strings.Replace(batsimWorkload, `["short", "short"]`, `["thrice"]`, 1), want: `line 3: profile "thrice" is not a delay`},
		{text: pbsLog + "queue=work\n", want: "line 9: expected a record"},
		{text: strings.Replace(pbsLog, "walltime=7\n", "walltime=7", 1), want: "line 6: an attribute appears twice"},
		{text: "task_id\thash\tsubmit\tduration\n1\ta\t0\t5s\n", want: "line 1: found no column realtime"},
	} {
		_, err := Load(fileOf(e.text), specOf(t, e.options))
		wantRefusal(t, err, e.want)
	}
}

func TestWhatRecordsLeaveOpenIsNoted(t *testing.T) {
	for text, want := range map[string]string{
		kubernetesJobs: "more completions than its parallelism",
		"03/03/2025 08:02:00;R;100.head;\n" + pbsLog:                              "R records",
		`{"done": ` + bothObjects + `, "waiting": [{"arrival": 1}]}`:              `only the list "done" is read, and not waiting`,
		"task_id\tsubmit\trealtime\n1\t2025-03-03 08:00:00\t600\n":                "taken as seconds",
		lines(sacctHeader, firstJob, secondJob, sacctHeader, secondJob):           "exports whose times overlap",
		"task_id\tstatus\tsubmit\trealtime\n1\tCACHED\t2025-03-03 08:00:00\t1s\n": "CACHED",
	} {
		trace, err := Load(fileOf(text), specOf(t, ""))
		testkit.Must(t, err)
		testkit.Contains(t, strings.Join(trace.Notes(), "; "), want)
	}
}

func TestAStreamIsSortedAsAHeldTraceIs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		text, want := "arrival,tasks\n0,1\n", []Request{{Tasks: 1, Runtime: none, Deadline: none}}
		for i := range random.IntN(40) {
			at := max(i/2-int(3*random.ExpFloat64()), 0)
			text, want = text+fmt.Sprintln(at, ",", i+2), append(want, Request{Arrival: float64(at), Tasks: int32(i + 2), Runtime: none, Deadline: none})
		}
		slices.SortStableFunc(want, func(a, b Request) int { return int(a.Arrival - b.Arrival) })
		trace, err := load(fileOf(text), specOf(t, ""), Options{}, capacity{heldBack: 1 + random.IntN(8), unsortedRows: 100})
		testkit.Must(t, err)
		if got, err := replay(trace); err != nil || describe(got) != describe(want) {
			t.Fatalf("got %s, %v; want %s", describe(got), err, describe(want))
		}
	}
}

// FuzzRecords holds that any text is refused as bad input, or gives requests that are in order and the same when streamed.
func FuzzRecords(f *testing.F) {
	for _, text := range []string{
		bothObjects, lines(firstObject, secondObject), kubernetesJobs, batsimWorkload, sacctJSON, pbsLog,
		gridEngineLog, lsfLog, jobCompLog, condorHistory, tresLog, "Welcome\n" + bothObjects,
		`{"jobs": [{"jobName": "a", "status": "FAILED", "createdAt": 1, "attempts": [{"startedAt": 1, "stoppedAt": 2}], "container": {"vcpus": 2}}]}`,
		`{"calls": {"a.b": [{"shardIndex": 0, "start": 1, "end": 2}]}}`, "arrival,runtime,start,end,retries,eligible\n0,1,2,3,4,5\n",
		"task_id\tsubmit\trealtime\tcpus\n1\t1740988800000\t600\t2\n", lines(swfRow(1, 10, 20, 2), swfRow(2, 11, 1, 1), swfRow(1, -1, 40, 3)),
	} {
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, pulled bool) {
		var seen []string
		for _, room := range rooms {
			spec := v1alpha1.Trace{Path: "t"}
			if strings.Contains(text, "AllocTRES") {
				spec.Columns = &v1alpha1.TraceColumns{GPUs: "AllocTRES", Memory: "AllocTRES"}
			}
			trace, err := load(fileOf(text), spec, Options{Pulled: pulled}, room)
			if fault.IsInvalid(err) {
				return
			}
			testkit.Must(t, err)
			requests, err := replay(trace)
			testkit.Must(t, err)
			for i, r := range requests {
				if !(r.Arrival >= 0 && r.Runtime <= maxSeconds && r.Tasks >= 0) || i > 0 && r.Arrival < requests[i-1].Arrival {
					t.Fatalf("got %s", describe(requests))
				}
			}
			seen = append(seen, describe(requests))
		}
		if seen[0] != seen[1] {
			t.Fatalf("held %s, streamed %s", seen[0], seen[1])
		}
	})
}
