package simulator_test

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"emusim.io/emusim/internal/testkit"
)

type loggedJob struct{ submit, wait, runtime, processors, requested, start float64 }

// scheduleByTheBook gives each job its start on one pool of processors, as the paper on EASY describes it. It shares nothing with the simulator.
func scheduleByTheBook(jobs []loggedJob, free float64, backfill bool) {
	var waiting, running []*loggedJob
	for next := 0; next < len(jobs) || len(waiting) > 0; {
		now := math.Inf(1)
		if next < len(jobs) {
			now = jobs[next].submit
		}
		for _, job := range running {
			now = min(now, job.start+job.runtime)
		}
		start := func(job *loggedJob) { job.start, free, running = now, free-job.processors, append(running, job) }
		look := func() {
			for ; len(waiting) > 0 && waiting[0].processors <= free; waiting = waiting[1:] {
				start(waiting[0])
			}
			if !backfill || len(waiting) == 0 {
				return
			}
			expected := func(job *loggedJob) float64 { return max(job.start+job.requested, now) }
			shadow, extra := now, free-waiting[0].processors
			for _, job := range slices.SortedFunc(slices.Values(running), func(a, b *loggedJob) int { return cmp.Compare(expected(a), expected(b)) }) {
				if extra < 0 || expected(job) <= shadow {
					shadow, extra = expected(job), extra+job.processors
				}
			}
			waiting = append(waiting[:1:1], slices.DeleteFunc(waiting[1:], func(job *loggedJob) bool {
				outlasts := now+job.requested > shadow
				if job.processors > free || outlasts && job.processors > extra {
					return false
				} else if outlasts {
					extra -= job.processors
				}
				start(job)
				return true
			})...)
		}
		running = slices.DeleteFunc(running, func(job *loggedJob) bool {
			if job.start+job.runtime <= now {
				free += job.processors
			}
			return job.start+job.runtime <= now
		})
		for look(); next < len(jobs) && jobs[next].submit <= now; next++ {
			waiting = append(waiting, &jobs[next])
		}
		look()
	}
}

// TestARealLog replays HPC2N's jobs on its own 240 processors. With -v it prints the waits that the manual gives.
func TestARealLog(t *testing.T) {
	log, err := os.ReadFile(testkit.PublicData(t, "hpc2n.swf"))
	testkit.Must(t, err)
	var jobs []loggedJob
	var recorded []float64
	for line := range strings.Lines(string(log)) {
		var j loggedJob
		var other float64
		if _, err := fmt.Sscan(line, &other, &j.submit, &j.wait, &j.runtime, &j.processors, &other, &other, &other, &j.requested); err == nil && j.runtime >= 0 {
			jobs, recorded = append(jobs, j), append(recorded, j.wait)
		}
	}
	describe := func(name string, waits []float64) {
		sorted := slices.Sorted(slices.Values(waits))
		atOnce, _ := slices.BinarySearch(sorted, 60)
		t.Logf("%-9s mean %.0f s, median %.0f s, p95 %.0f s, %.0f%% within a minute, correlation with the log %.2f", name, stat.Mean(waits, nil),
			sorted[len(sorted)/2], sorted[len(sorted)*95/100], 100*float64(atOnce)/float64(len(waits)), stat.Correlation(waits, recorded, nil))
	}
	describe("recorded", recorded)
	for name, backfill := range map[string]bool{"in order": false, "backfill": true} {
		got := record(t, specOf(t, fmt.Sprintf(`workload: [{name: a, dispatch: Gang, ends: true, trace: {path: t}}]
fleet: {sizes: [120], maxTasksPerVM: 2, vmTypes: [{name: node, cores: 2}], whenFull: Queue, backfill: %t}`, backfill)), "t", string(log))
		scheduleByTheBook(jobs, 240, backfill)
		waits := make([]float64, len(jobs))
		for _, request := range got.requests {
			waits[int(request.number("request"))-1] = request.number("start") - request.number("arrival")
		}
		for i, job := range jobs {
			if math.Abs(waits[i]-(job.start-job.submit)) > 1e-3 {
				t.Fatalf("%s: job %d waits %g s, want %g", name, i+1, waits[i], job.start-job.submit)
			}
		}
		describe(name, waits)
	}
}
