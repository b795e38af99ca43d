package trace

import (
	"fmt"
	"os"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

// The expected figures were counted with awk and Python.
func TestPublicTraces(t *testing.T) {
	folder := testkit.PublicData(t, "")
	for name, want := range map[v1alpha1.Path]string{
		"nasa-ipsc.swf":          "SWF: 4968 requests over 2052767.000000 s, 93150 tasks, 2789363 s, 0 reordered, skipped []",
		"hpc2n.swf":              "SWF: 3145 requests over 4950011.000000 s, 63578 tasks, 31853357 s, 0 reordered, skipped [NoRuntime:25@34]",
		"slurm-sacct.txt":        "Sacct: 800 requests over 725829.000000 s, 6460 tasks, 1368323 s, 0 reordered, skipped []",
		"alibaba-batch-task.csv": "CSV: 4383 requests over 59487.000000 s, 710988 tasks, 1298289 s, 4256 reordered, skipped [Unfinished:616@4]",
		"azure-llm-arrivals.csv": "CSV: 8819 requests over 3435.948056 s, 0 tasks, 0 s, 0 reordered, skipped []",
	} {
		t.Run(string(name), func(t *testing.T) {
			trace, err := Load(os.DirFS(folder), v1alpha1.Trace{Path: name})
			if err != nil {
				t.Fatal(err)
			}
			requests, err := replay(trace)
			if err != nil {
				t.Fatal(err)
			}
			tasks, seconds := 0, 0.0
			for _, r := range requests {
				tasks += int(r.Tasks)
				seconds += max(r.Runtime, 0)
			}
			s := trace.Summary()
			got := fmt.Sprintf("%s: %d requests over %f s, %d tasks, %.0f s, %d reordered, skipped [%s]",
				s.Format, len(requests), trace.Span(), tasks, seconds, s.Reordered, describeSkips(s))
			if got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	}
}

// The file has no arrivals, so the number of each task stands in for one. The figures were counted with awk.
func TestPublicBags(t *testing.T) {
	folder := testkit.PublicData(t, "")
	trace, err := Load(os.DirFS(folder), v1alpha1.Trace{Path: "bags.csv", Columns: &v1alpha1.TraceColumns{Arrival: "task", Bag: "bag", Runtime: "seconds"}})
	if err != nil {
		t.Fatal(err)
	}
	requests, err := replay(trace)
	if err != nil {
		t.Fatal(err)
	}
	seconds := 0.0
	for _, r := range requests {
		for _, task := range r.TaskSeconds {
			seconds += task
		}
	}
	got := fmt.Sprintf("%d bags of %d rows and %.3f s, from %v", len(requests), trace.Summary().RowsInBags, seconds, requests[0].TaskSeconds[:3])
	if want := "59 bags of 39227 rows and 1396616.653 s, from [76.692 79.931 76.16]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
