package trace

import (
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const (
	twoJobs     = "0/4/600 3600/2/300"
	sacctHeader = "JobID|Submit|Start|End|Elapsed|NCPUS|State"
	firstJob    = "101|2025-03-03T08:00:00|2025-03-03T08:00:10|2025-03-03T08:10:10|00:10:00|4|COMPLETED"
	secondJob   = "109|2025-03-03T09:00:00|2025-03-03T09:00:00|2025-03-03T09:05:00|00:05:00|2|COMPLETED"
)

func lines(all ...string) string { return strings.Join(all, "\n") + "\n" }

func TestSlurmLogsAsTheyReallyAre(t *testing.T) {
	const instant = "105|2025-03-03T08:30:00|2025-03-03T08:40:00|2025-03-03T08:40:00|00:00:00|512|"
	check(t, v1alpha1.TraceFormatSacct, []example{
		{name: "cancelled while waiting", text: lines(sacctHeader, firstJob, instant+"CANCELLED by 123", secondJob), want: twoJobs, skipped: "NeverStarted:1@3"},
		{name: "failed at once", text: lines(sacctHeader, firstJob, instant+"FAILED"), want: "0/4/600 1800/512/0"},
		{name: "bars after all that is read", text: lines(sacctHeader+"|JobName|Constraints", firstJob+"|a|b|c|d", secondJob+"|a|"), want: twoJobs},
		{name: "a count in K", text: lines(sacctHeader, strings.Replace(firstJob, "|4|", "|1K|", 1)), want: "0/1024/600"},
		{name: "minutes and seconds", text: lines(sacctHeader, strings.Replace(firstJob, "|00:10:00", "|10:00", 1), strings.Replace(secondJob, "|00:05:00", "|05:00.000", 1)), want: twoJobs},
		{name: "without -P", text: strings.ReplaceAll(lines(sacctHeader, "-----|---|---|---|---|---|---", firstJob, secondJob), "|", "   "), want: twoJobs},
	})
}

func TestOtherToolsFiles(t *testing.T) {
	dated := func(first, second string) string {
		return lines("timestamp;tasks;runtime", first+";4;600", second+";2;300")
	}
	check(t, v1alpha1.TraceFormatCSV, []example{
		{name: "day and month", text: dated("3 Mar 2025 08:00:00", "03-MAR-2025 09:00"), want: twoJobs},
		{name: "month and day", text: dated("February 28, 2025 11:30 PM", "Mar 1, 2025 12:30 AM"), want: twoJobs},
		{name: "ctime", text: dated("Mon Mar  3 08:00:00 2025", "Mon Mar  3 09:00:00 2025"), want: twoJobs},
		{name: "web logs", text: dated("03/Mar/2025:08:00:00 +0000", "Mon, 03 Mar 2025 10:00:00 +0100"), want: twoJobs},
		{name: "Nextflow", text: lines("arrival\truntime", "0\t1m 3s", "1\t800ms", "3\t1d 1h 2m", "4\t2.2s"), want: "0/0/63 1/0/0.8 3/0/90120 4/0/2.2"},
		{name: "kubectl", text: lines("CREATED  END", "10  610", "20  <none>"), options: "columns: {arrival: CREATED, end: END}", want: "0/0/600", skipped: "Unfinished:1@3"},
		{name: "an end and a duration", text: lines("ended,duration", "100.5,100", "101,1"), options: "columns: {end: ended, runtime: duration}", want: "0/0/100 99.5/0/1"},
		{name: "GWF", text: lines("JobID, SubmitTime, RunTime, NProcs, ReqNProcs", "1, 0, 600, 4, 8", "2, 3600, 300, -1, 2"), want: twoJobs},
		{name: "a joblog", text: lines("Seq\tStarttime\tJobRuntime\tCommand", "1\t1740988800.1\t 600.000\t\"./my tool\" a", "2\t1740992400.1\t300\tb"), want: "0/0/600 3600/0/300"},
	})
	check(t, v1alpha1.TraceFormatSWF, []example{
		{name: "a site's fields", text: lines("0 0 0 600 4 1 1 4 9 1 1 5 1 1 -1 1 1 1 {7,7} long", "1 3600 0 300 2 1 1 2 9 1 1 6 1 1 -1 1 1 1 {7}"), want: twoJobs},
	})
}

func TestWhatCouldMeanTwoThingsIsRefused(t *testing.T) {
	const counts = "2025-03-03 08:00:00,120\n2025-03-03 08:01:00,300\n2025-03-03 08:02:00,240\n"
	for _, e := range []example{
		{text: lines("JobName|"+sacctHeader+"|Constraints", "a|"+firstJob+"|b|c"), want: "line 2: one of the texts in JobName and Constraints holds a '|'"},
		{text: lines(sacctHeader+"|SubmitLine", firstJob+"|a &&", "make"), want: "line 3: expected 8 cells, found 1; if SubmitLine holds a line break"},
		{text: lines(sacctHeader, strings.Replace(firstJob, "|00:10:00", "|00:10", 1)), want: `line 2: Elapsed "00:10" is not`},
		{text: lines(sacctHeader, strings.Replace(firstJob, "101", "12345678_10+", 1)), want: `line 2: JobID "12345678_10+" is cut short`},
		{text: "timestamp,value\n" + counts, want: `line 1: the times are evenly spaced or on whole minutes, and "value" looks like a count`},
		{text: "Timestamp,Sum\n2025-03-03 08:00:00,5\n2025-03-03 08:01:00,5\n2025-03-03 08:07:00,5\n2025-03-03 09:30:00,5\n", want: "line 1: the times are evenly"},
		{text: "Time,RequestCount\n" + counts, options: "columns: {arrival: Time}", want: "line 1: the times are evenly spaced"},
		{text: "timestamp\n30 Feb 2025\n", want: `line 2: timestamp "30 Feb 2025" is not a date`},
		{text: "{\n  \"jobs\": []\n}\n", want: "the file is JSON, and its list is empty"},
	} {
		_, err := Load(fileOf(e.text), specOf(t, e.options))
		wantRefusal(t, err, e.want)
	}
}

func TestAnAssumptionThatChangesTheAnswerIsNoted(t *testing.T) {
	for _, e := range []example{
		{text: "at,ncpus\n0,4\n", options: "columns: {arrival: at}", want: `"ncpus" is not read`},
		{text: "at,duration\n0,4\n", options: "columns: {arrival: at}", want: "no runtime of their own"},
		{text: "arrival,runtime\n1740988800000,600000\n", options: "units: {instant: ms}", want: "taken as seconds"},
		{text: "timestamp,web-1\n0,7\n60,9\n120,8\n", want: "rate.series"},
		{text: "JobID|Submit|Elapsed|NCPUS\n1|2025-03-03T08:00:00|00:00:00|512\n", want: "add State"},
		{text: "timestamp,value\n0,7\n7,9\n30,8\n"}, {text: "timestamp,value\n0,7\n60,9\n120,8\n", options: "columns: {}"},
	} {
		trace, err := Load(fileOf(e.text), specOf(t, e.options))
		testkit.Must(t, err)
		if notes := strings.Join(trace.Notes(), "; "); !strings.Contains(notes, e.want) || e.want == "" && notes != "" {
			t.Errorf("%q: got %q", e.text, notes)
		}
	}
}
