package trace

import (
	"fmt"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func gridEngineRow(submitted, started, ended string, slots int, category, part string) string {
	return fmt.Sprintf("all.q:n1:staff:ada:mesh:101:sge:0:%s:%s:%s:0:0:600%s:NONE:lab:smp:%d:0:0:0:0:%s:0.0:%s:0.0:0:0",
		submitted, started, ended, strings.Repeat(":0", 17), slots, category, part)
}

func lsfRow(submitted, begin, started, ended int, hosts string) string {
	return fmt.Sprintf(`"JOB_FINISH" "10.1" %d 101 1001 0 1 %d %d 0 %d "ada" "normal" "select[""a b""]" "" "" "login" "work" "" "" "" "1.101" 1 "n9" %s 64 60.0 "a" "b"`,
		ended, submitted, begin, started, hosts)
}

var (
	gridEngineLog = lines("# Version: 8.1.9",
		gridEngineRow("1740988800", "1740988810", "1740989400", 4, "-l a=1:2:3", "1.n2"),
		gridEngineRow("1740988800", "1740988810", "1740989410", 4, "-l a=1:2:3", "NONE"),
		gridEngineRow("0", "0", "0", 1, "NONE", "NONE"),
		gridEngineRow("1740992400", "1740992400", "1740992700", 2, "NONE", "NONE"))
	lsfLog = lines(
		lsfRow(1740988800, 0, 1740988810, 1740989410, `2 "3*n1" "n2"`),
		`"JOB_RESIZE" "10.1" 1740989410 101`,
		lsfRow(1740988800, 0, 0, 1740989410, `0`),
		lsfRow(1740988900, 1740992400, 1740992400, 1740992700, `2 "n1" "n1"`))
	jobCompLog = lines(
		"JobId=101 UserId=ada(1) Name=a b JobState=COMPLETED StartTime=2025-03-03T08:00:10 EndTime=2025-03-03T08:10:10 NodeList=n1 ProcCnt=4 "+
			"WcKey= SubmitTime=2025-03-03T08:00:00 EligibleTime=2025-03-03T08:00:00",
		"JobId=102 UserId=ada(1) Name=a JobState=CANCELLED StartTime=2025-03-03T08:10:10 EndTime=2025-03-03T08:10:10 NodeList=(null) ProcCnt=9 "+
			"SubmitTime=2025-03-03T08:00:00 EligibleTime=unknown",
		"JobId=109 UserId=ada(1) Name=a JobState=FAILED StartTime=2025-03-03T09:00:00 EndTime=2025-03-03T09:05:00 NodeList=n1 ProcCnt=2 "+
			"SubmitTime=2025-03-03T08:00:00 EligibleTime=2025-03-03T09:00:00")
	condorHistory = lines(
		`Owner = "ada"`, "QDate = 1740988800", "RequestCpus = 1", "CpusProvisioned = 4", "RemoteWallClockTime = 700.0", "CumulativeSuspensionTime = 100",
		"JobStatus = 4", "*** Offset = 0 ClusterId = 101",
		"QDate = 1740988800", "RemoteWallClockTime = 9000.0", "JobUniverse = 7", "JobStatus = 4", "",
		"QDate = 1740988800", "RemoteWallClockTime = 0.0", "JobStatus = 3", "",
		"QDate = 1740992400", "RequestCpus = 2", "RemoteWallClockTime = 300.0", "JobStatus = 3")
	tresLog = lines("JobID|Submit|Elapsed|AllocTRES",
		"1|0|00:00:10|cpu=8,gres/gpu:a=1,gres/gpu:b=1,gres/gpumem=9G,mem=2K", "2|1|00:00:10|cpu=3,mem=1K", "3|2|00:00:10|cpu=2,gres/gpu=4")
)

func TestOtherSchedulers(t *testing.T) {
	check(t, v1alpha1.TraceFormatGridEngine, []example{
		{name: "colons", text: gridEngineLog, want: twoJobs, skipped: "JobStep:1@2 NeverStarted:1@4"},
		{
			name: "rerun", want: "0/1/10 10/1/20",
			text: lines(strings.Replace(gridEngineRow("1740988800", "1740988800", "1740988810", 1, "NONE", "NONE"), ":0:0:600", ":25:0:600", 1),
				gridEngineRow("1740988800", "1740988850", "1740988870", 1, "NONE", "NONE")),
		},
		{name: "milliseconds", text: gridEngineRow("1740988800000", "1740988810000", "1740988812500", 4, "NONE", "NONE"), want: "0/4/2.5"},
		{
			name: "JSON", want: "0/4/2.5",
			text: `{"job_number": 1, "slots": 4, "submission_time": 1740988800000000, "start_time": 1740988810000000, "end_time": 1740988812500000}`,
		},
	})
	check(t, v1alpha1.TraceFormatLSF, []example{{name: "LSF", text: lsfLog, want: twoJobs, skipped: "NeverStarted:1@3 OtherRecord:1@2"}})
	check(t, v1alpha1.TraceFormatSacct, []example{{name: "jobcomp", text: jobCompLog, want: twoJobs, skipped: "NeverStarted:1@2"}})
	check(t, v1alpha1.TraceFormatHTCondor, []example{
		{name: "history", text: condorHistory, want: twoJobs, skipped: "NeverStarted:1@14 OtherRecord:1@9"},
		{name: "JSON", text: `[{"QDate": 1740988800, "RequestCpus": 4, "RemoteWallClockTime": 600.0}]`, want: "0/4/600"},
		{name: "several hosts", text: lines("QDate = 1", "RequestCpus = 4", "MaxHosts = 8", "RemoteWallClockTime = 5"), want: "0/32/5"},
		{name: "table", text: lines("Owner Cmd Args QDate RemoteWallClockTime", "ada a b 1740988800 600.0"), want: "0/0/600"},
	})
}

func TestEveryAttemptAndNodeCounts(t *testing.T) {
	const (
		job  = `{"jobName": "a", "status": "SUCCEEDED", "createdAt": 1740988800000, "startedAt": 1740988800000, "stoppedAt": 1740988801000, `
		four = `{"resourceRequirements": [{"type": "VCPU", "value": "4"}]}`
		task = `{"Event": "SparkListenerTaskEnd", "Task Info": {"Launch Time": 1740988800000, "Finish Time": 1740988802000}, "Task End Reason": `
	)
	check(t, v1alpha1.TraceFormatJSON, []example{
		{name: "AWS Batch", want: "0/4/5 0/32/1", text: `{"jobs": [` +
			job + `"container": ` + four + `, "attempts": [{"stoppedAt": 1}, {"startedAt": 0, "stoppedAt": 2000}, {"startedAt": 0, "stoppedAt": 3000}]},` +
			job + `"nodeProperties": {"numNodes": 8, "nodeRangeProperties": [{"container": ` + four + `}]}, "attempts": []}]}`},
		{name: "Spark", want: "0/4/2", skipped: "OtherRecord:1@1 RepeatedRow:1@3", text: lines(
			`{"Event": "SparkListenerEnvironmentUpdate", "Spark Properties": {"spark.task.cpus": "4"}}`,
			task+`{"Reason": "Success"}}`, task+`{"Reason": "Resubmitted"}}`)},
	})
}

func TestAJobsTotalsAreSharedAmongItsTasks(t *testing.T) {
	const header = "JobID|Submit|Elapsed|NCPUS|ReqMem"
	check(t, v1alpha1.TraceFormatSacct, []example{
		{name: "TRES", text: tresLog, options: "columns: {gpus: AllocTRES, memory: AllocTRES}", want: "0/2/10{4 1 1024} 1/3/10{1 0 341} 2/2/10{1 2 0}"},
		{
			name: "flags", text: lines(header, "1|0|00:00:10|2|2147483649Mn", "2|1|00:00:10|2|9223372036854775809M", "3|2|00:00:10|2|16?"),
			options: "columns: {memory: ReqMem}", want: "0/2/10{0 0 1048576} 1/2/10{0 0 1048576} 2/2/10",
		},
	})
}

func TestDamagedLogsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"qname all.q\nqsub_time Mon Mar 3 08:00:00 2025\n":                  "this is the output of qacct",
		gridEngineLog + "all.q:n1:staff\n":                                  "line 6: expected at least 40 fields",
		lsfLog + lsfRow(1, 0, 1, 2, `99 "n1"`):                              `line 5: expected a record such as "JOB_FINISH"`,
		strings.Replace(jobCompLog, "\n", " ", 1):                           "line 1: an attribute appears twice",
		strings.Replace(condorHistory, "*** Offset", "Offset", 1):           "line 9: QDate appears twice",
		"Welcome\nhome\n" + `[{"arrival": 1},` + "\n" + `{"arrival": "x"}]`: `line 4: arrival "x"`,
	} {
		_, err := Load(fileOf(text), specOf(t, ""))
		wantRefusal(t, err, want)
	}
}

func TestALogIsCheckedAgainstItsOtherColumns(t *testing.T) {
	const byEnd, byRuntime = "columns: {end: end}", "columns: {runtime: runtime}"
	for _, c := range []struct{ text, options, want string }{
		{"arrival,runtime,start,end\n0,3600,10,3610\n", "", ""},
		{"arrival,runtime,start,end\n0,3600,10,7210\n", "", `"runtime" gives 1 task hours of work where "start" and "end" show 2`},
		{"arrival,runtime,start,end\n0,3600,soon,later\n", "", ""},
		{"arrival,runtime,end\n0,3600,9000\n", "", ""},
		{"arrival,runtime,end\n0,3600000,3600\n", "", `"runtime" gives 1000 task hours of work where "arrival" and "end" show 1`},
		{"arrival,runtime,eligible_at\n0,100,1\n", "", ""},
		{"arrival,runtime,eligible_at\n0,100,1\n0,300,900\n", "", "well after the arrival for 75% of the work"},
		{"arrival,end,suspended\n0,100,50\n", byEnd, "amounts to 50% of the work"},
		{"arrival,runtime,attempts\n0,100,1\n", "", ""},
		{"arrival,runtime,retries\n0,100,1\n", "", "100% of the work ran more than once"},
		{"arrival,runtime,num_gpus\n0,100,0\n0,100,2\n", "", "shows GPUs for 50% of the work"},
		{"arrival,runtime,cpu_request\n0,100,2\n", "", `"cpu_request" is not read`},
		{"arrival,runtime,instance_sn\n0,100,a\n", byRuntime, ""},
		{"arrival,tasks,CPUTimeRAW\n0,4,100\n", "columns: {runtime: CPUTimeRAW}", "add up the time of all a job's processors"},
		{"QDate,RemoteWallClockTime,JobStartDate,CompletionDate\n1,60,1,9000\n", "", ""},
		{"arrival,runtime,num_gpus\n0,100,2\n", "columns: {}", ""},
	} {
		trace, err := Load(fileOf(c.text), specOf(t, c.options))
		testkit.Must(t, err)
		if got := strings.Join(trace.Notes(), "; "); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}
