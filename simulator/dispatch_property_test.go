package simulator_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// The oracle gives each task in turn to the slot that is free first. A gang starts when its last slot is free.
func TestPullAndGangAgreeWithAListScheduler(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		vms, perVM := rapid.IntRange(1, 4).Draw(r, "vms"), rapid.IntRange(1, 3).Draw(r, "slots")
		free, arrival, lastStart := make([]int, vms*perVM), 0, 0
		spec, files := "workload:", []string{}
		var want []string
		for i := range rapid.IntRange(1, 6).Draw(r, "requests") {
			arrival += rapid.IntRange(0, 15).Draw(r, "gap")
			dispatch, most := "Pull", 20
			if rapid.Bool().Draw(r, "gang") {
				dispatch, most = "Gang", len(free)
			}
			times := rapid.SliceOfN(rapid.IntRange(1, 12), 1, most).Draw(r, "times")
			if slices.Sort(free); dispatch == "Gang" {
				lastStart = max(lastStart, free[len(times)-1])
			}
			end := 0
			for _, seconds := range times {
				slices.Sort(free)
				lastStart = max(lastStart, arrival, free[0])
				free[0] = lastStart + seconds
				end = max(end, free[0])
			}
			want = append(want, fmt.Sprint(end))
			spec += fmt.Sprintf("\n\t- {name: s%d, dispatch: %s, schedule: {at: [%ds]}, taskTimes: {path: t%[1]d}}", i, dispatch, arrival)
			files = append(files, fmt.Sprint("t", i), strings.Join(strings.Fields(strings.Trim(fmt.Sprint(times), "[]")), "\n"))
		}
		spec += fmt.Sprintf("\nfleet: {sizes: [%d], maxTasksPerVM: %d, whenFull: Queue, placement: %s, vmTypes: [{name: c, cores: %[2]d}]}",
			vms, perVM, rapid.SampledFrom([]string{"LeastLoaded", "RoundRobin", "Greedy"}).Draw(r, "placement"))
		if got := endsOf(t, spec, files...); got != strings.Join(want, " ") {
			r.Fatalf("requests end at %s, want %v, in\n%s", got, want, spec)
		}
	})
}
