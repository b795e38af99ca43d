package tasktimes

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"k8s.io/apimachinery/pkg/util/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

func fileOf(text string) fstest.MapFS { return fstest.MapFS{"t": {Data: []byte(text)}} }

func readText(t *testing.T, text, options string) ([]float64, error) {
	t.Helper()
	spec := v1alpha1.TaskTimes{Path: "t"}
	if err := yaml.UnmarshalStrict([]byte("{"+options+"}"), &spec); err != nil {
		t.Fatal(err)
	}
	times, err := Read(fileOf(text), spec)
	return times.Seconds, err
}

func gzipped(t *testing.T, text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func TestEverySpellingGivesTheSameTimes(t *testing.T) {
	want := []float64{90, 1.5, 0, 5400}
	for name, c := range map[string]struct{ text, options string }{
		"table":              {"frame,seconds\n1,90\n2,1.5\n3,0\n4,5400\n", ""},
		"list":               {"\n# shot 12\n90\n1.5\n# again\n0\n5400\n\n\n", ""},
		"list with heading":  {"Runtime\n90\n1,5\n0\n5400", ""},
		"list with commas":   {"90\n1,5\n0\n5.400\n", "decimalMark: Comma"},
		"durations":          {"1m30s\n1500 ms\n0s\n1.5h\n", "unit: d"},
		"clock":              {"0:01:30\n00:00:01.5\n0:00:00\n0-01:30:00\n", ""},
		"unit":               {"1.5\n0.025\n0\n90\n", "unit: m"},
		"unit in heading":    {"runtime_ms\n90000\n1500\n0\n5400000\n", ""},
		"heading is a unit":  {"frame,Minutes\n1,1.5\n2,0.025\n3,0\n4,90\n", "column: minutes"},
		"unit in the column": {"TOOKMS\n90000\n1500\n0\n5400000\n", "column: took_ms"},
		"column":             {"seconds,took\n1,90\n1,1.5\n1,0\n1,5400\n", "column: took"},
		"spaces":             {"frame seconds\n1 90\n2 1.5\n3 0\n4 5400\n", ""},
		"filter":             {"bag,elapsed\na,90\nb,\nA,1.5\nc,0\na,5400\n", "filter: {column: bag, values: [a, c]}"},
		"spreadsheet":        {"\ufeffShot 12;\r\nFrame;Duration (s)\r\n1;90\r\n2;1,5\r\n;\r\n3;0\r\n4;5.400\r\nTotal;5.491,5\r\n", ""},
		"a name is no mark":  {"bag;seconds\n1.5;90\n1.5;1,500\n1.5;0\n1.5;5400\n", ""},
		"gzip":               {gzipped(t, "90\n1.5\n0\n5400\n"), ""},
	} {
		if got, err := readText(t, c.text, c.options); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ text, options, want string }{
		{"", "", "the file is empty"},
		{"frame,seconds\n", "", "line 1: no rows"},
		{"frame,seconds\n1,5\n2,\n", "", `line 3: seconds "" gives no time`},
		{"frame,seconds\n1,5\n2,-1\n", "", `line 3: seconds "-1" is negative`},
		{"5\nNA\n", "", `line 2: time "NA" gives no time`},
		{"5\n\n6\n", "", "line 2: the line is empty"},
		{"seconds\n5\n\"\"\n", "", `line 3: seconds "" gives no time`},
		{"5\n#DIV/0!\n6\n", "", `line 2: time "#DIV/0!" is not a number`},
		{"#N/A\n6\n", "", "line 1: expected one time on each line"},
		{"failed\n6\n", "", "line 1: expected one time on each line"},
		{"time_ms\n6\n", "", "line 1: expected one time on each line"},
		{"5\n10:30\n", "", `line 2: time "10:30" is not a number`},
		{"5\n3MB\n", "", `line 2: time "3MB" is not a number`},
		{"1e10\n", "", `line 1: time "1e10" is above the limit`},
		{"1,5\n2,1\n", "", `line 1: time "1,5" may be one number or two columns; set decimalMark`},
		{"1 500\n2 600\n", "", `line 1: time "1 500" may be one number or two columns`},
		{"1;5\n2;1\n", "", "line 1: expected one time on each line"},
		{"seconds\n1,234\n", "", `line 2: seconds "1,234" may have a decimal mark or a thousands separator`},
		{"frame\n1\n2\n", "", "line 1: found no column seconds"},
		{"runtime,elapsed\n1,2\n", "", `line 1: both "runtime" and "elapsed" may hold the times; set column`},
		{"frame,seconds\n1,5\n", "column: took", `line 1: column is "took"`},
		{"5\n", "column: took", "line 1: found no header with took"},
		{"frame,seconds\n1,5\n", "unit: ms", `line 1: the heading "seconds" says s, but unit says ms`},
		{"runtime_mb\n5\n", "", `line 1: the column "runtime_mb" gives the times, which cannot be in MB`},
		{"bag,seconds\na,5\nb,6\n", "", `line 3: bag "b" follows "a", but taskTimes gives one bag; set filter`},
		{"bag,seconds\na,5\n", "filter: {column: bag, values: [b]}", `no row has "b" in the column bag`},
		{"5\n", "filter: {column: bag, values: [b]}", "line 1: found no header with bag"},
		{"JobID|seconds\n7_1|00:01:00\n7_1.batch|00:01:00\n", "", `line 3: JobID "7_1.batch" is a step`},
		{"parallelism,concurrency,seconds\n1,1,5\n", "", "line 1: this looks like a profile"},
	} {
		if _, err := readText(t, c.text, c.options); !fault.IsInvalid(err) || !strings.HasPrefix(err.Error(), "t: "+c.want) {
			t.Errorf("%q: got %v; want %s", c.text, err, c.want)
		}
	}
}

func TestRowsAreBounded(t *testing.T) {
	spec := v1alpha1.TaskTimes{Path: "t"}
	if got, err := read(fileOf("1\n2\n"), spec, 2); err != nil || len(got.Seconds) != 2 {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := read(fileOf("1\n2\n3\n"), spec, 2); !fault.IsInvalid(err) || !strings.Contains(err.Error(), "line 3: taskTimes may have at most 2 rows") {
		t.Errorf("got %v", err)
	}
}

// The expected figures were counted with awk.
func TestPublicBag(t *testing.T) {
	folder := os.Getenv("EMUSIM_TEST_DATA")
	if folder == "" {
		t.Skip("EMUSIM_TEST_DATA names no folder of public data")
	}
	times, err := Read(os.DirFS(folder), v1alpha1.TaskTimes{Path: "bags.csv", Filter: &v1alpha1.TraceFilter{Column: "bag", Values: []string{"fsl-disk-1"}}})
	if err != nil {
		t.Fatal(err)
	}
	got, sum := times.Seconds, 0.0
	for _, seconds := range got {
		sum += seconds
	}
	if len(got) != 685 || got[0] != 76.692 || math.Abs(sum-108038.175) > 1e-3 {
		t.Errorf("got %d tasks of %f s, the first of %v s", len(got), sum, got[0])
	}
}

func FuzzRead(f *testing.F) {
	f.Add("frame,seconds\n1,5\n2,1\n")
	f.Add("# list\n1m30s\n1.5 h\n0:01:30\n")
	f.Add("Seq\tJobRuntime\tExitval\n2\t1.5\t0\n1\t3\t1\n")
	f.Add("task_id\tname\tstatus\trealtime\n2\ta (1)\tFAILED\t1m 3s\n")
	f.Add(`[{"seconds": 1}, {"seconds": "2m"}]`)
	f.Fuzz(func(t *testing.T, text string) {
		got, err := readText(t, text, "")
		if err != nil && !fault.IsInvalid(err) {
			t.Fatalf("unmarked error: %v", err)
		}
		if err == nil && (len(got) == 0 || slices.ContainsFunc(got, func(s float64) bool { return !(s >= 0 && s <= maxSeconds) })) {
			t.Fatalf("got %v", got)
		}
	})
}
