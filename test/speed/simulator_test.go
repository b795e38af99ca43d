// Package speed times whole processes, in turn, so that a noisy machine slows both sides of each ratio.
package speed

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

type outcome struct {
	seconds, mebibytes float64
	output             []byte
}

func timed(b *testing.B, threads int, command ...string) outcome {
	process := exec.Command(command[0], command[1:]...)
	process.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", threads))
	var output bytes.Buffer
	process.Stdout = &output
	start, ended := time.Now(), make(chan error)
	testkit.Must(b, process.Start())
	go func() { ended <- process.Wait() }()
	// The process's own usage at its end would include the memory of this one, which it began as a copy of.
	for mebibytes := 0.0; ; {
		select {
		case err := <-ended:
			testkit.Must(b, err)
			return outcome{time.Since(start).Seconds(), mebibytes, output.Bytes()}
		case <-time.After(time.Second):
			if peak, err := testkit.PeakMebibytes(process.Process.Pid); err == nil { // it may just have ended
				mebibytes = peak
			}
		}
	}
}

// emusim returns the command that runs a spec.
func emusim(b *testing.B, binary, kind, spec string) []string {
	path := filepath.Join(b.TempDir(), "run.yaml")
	testkit.Must(b, os.WriteFile(path, []byte(testkit.Manifest(kind, "a", spec)), 0o644))
	return []string{binary, "run", path, "--quiet", "-o", "json"}
}

func (o outcome) status(b *testing.B) v1alpha1.ExperimentStatus {
	objects, err := manifest.Parse("the output", o.output)
	testkit.Must(b, err)
	return kinds.StatusOf(objects[0])
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// BenchmarkAgainstSimGrid gives each simulator one thread and the same trace, and checks that they agree.
func BenchmarkAgainstSimGrid(b *testing.B) {
	binary, peer := testkit.Build(b, "emusim"), testkit.SimGrid(b)
	for _, c := range []struct {
		name, source, fleet string
		peer                []string
		days, rate, turns   int
		// SimGrid has no noise, so with it the two agree only roughly.
		tolerance float64
	}{
		{"70-VMs", "", "sizes: [70], maxTasksPerVM: 5", []string{"70", "5"}, 180, 1, 5, 0},
		{"70-VMs-with-noise", "", "sizes: [70], maxTasksPerVM: 5, vmTypes: [{name: a, noise: 0.01}]", []string{"70", "5"}, 180, 1, 5, 0.02},
		{"70-VMs-pulled", "dispatch: Pull", "sizes: [70], whenFull: Queue", []string{"70", "1", "pull"}, 180, 1, 5, 0},
		{"7000-VMs", "", "sizes: [7000], maxTasksPerVM: 5", []string{"7000", "5"}, 1, 100, 1, 0},
	} {
		b.Run(c.name, func(b *testing.B) {
			trace := testkit.DayTrace(b, c.days, c.rate)
			command := emusim(b, binary, "SimulationRun", fmt.Sprintf("workload: [{name: a, trace: {path: %q}, %s}]\nfleet: {%s}\nrounds: 1", trace, c.source, c.fleet))
			var ourSeconds, theirSeconds, ratios []float64
			for range c.turns {
				ours, theirs := timed(b, 1, command...), timed(b, 1, append([]string{peer, trace}, c.peer...)...)
				var want struct{ Submitted, Completed, MeanResponseSeconds float64 }
				testkit.Must(b, json.Unmarshal(theirs.output, &want))
				got := ours.status(b).Scenarios[0]
				testkit.Near(b, "submitted", got.Submitted.Mean, want.Submitted, 0)
				testkit.Near(b, "completed", got.Completed.Mean, want.Completed, c.tolerance)
				testkit.Near(b, "mean response", got.MeanResponseSeconds.Mean, want.MeanResponseSeconds, c.tolerance+1e-6)
				ourSeconds, theirSeconds, ratios = append(ourSeconds, ours.seconds), append(theirSeconds, theirs.seconds), append(ratios, theirs.seconds/ours.seconds)
			}
			b.ReportMetric(median(ourSeconds), "s-emusim")
			b.ReportMetric(median(theirSeconds), "s-SimGrid")
			b.ReportMetric(median(ratios), "times-as-fast")
		})
	}
}

// BenchmarkPapersStudy runs six sizes for thirty days each, and each again at both ends of the model's interval.
func BenchmarkPapersStudy(b *testing.B) {
	command := emusim(b, testkit.Build(b, "emusim"), "SimulationRun", fmt.Sprintf(`
profile: {path: %q}
workload: [{name: day, preset: BagOfTasksDay}]
fleet: {sizes: [20, 30, 40, 50, 60, 70], maxTasksPerVM: 5}
duration: 24h
rounds: 30`, testkit.Root("test/contract/profile.csv")))
	var alone, together, ratios []float64
	for range 21 {
		one, two := timed(b, 1, command...).seconds, timed(b, 2, command...).seconds
		alone, together, ratios = append(alone, one), append(together, two), append(ratios, one/two)
	}
	b.ReportMetric(median(alone), "s-one-thread")
	b.ReportMetric(median(together), "s-two-threads")
	b.ReportMetric(median(ratios), "speed-up")
}

// BenchmarkHugeFleet plays 100 million tasks of about 100 s on a small fleet and on a huge one, each 80% busy.
// With noise, no two tasks end together. The load ends, so that no warm-up adds tasks that are not counted.
func BenchmarkHugeFleet(b *testing.B) {
	const tasks, tasksPerRequest = 100e6, 4.5
	binary := testkit.Build(b, "emusim")
	for _, noise := range []float64{0, 0.1} {
		b.Run(fmt.Sprint("noise-", noise), func(b *testing.B) {
			play := func(vms int) (nanosecondsPerTask, mebibytes float64) {
				gap := tasksPerRequest * 100 / (0.8 * float64(vms))
				run := timed(b, 1, emusim(b, binary, "SimulationRun", fmt.Sprintf(`
workload: [{name: a, ends: true, interarrival: {exponential: {mean: %g}}, tasks: {uniform: {min: 1, max: 8}}, runtime: {exponential: {mean: 100}}}]
fleet: {sizes: [%d], maxTasksPerVM: 5, vmTypes: [{name: a, noise: %g}]}
duration: %.0fs
rounds: 1`, gap, vms, noise, gap*tasks/tasksPerRequest))...)
				testkit.Near(b, "tasks", run.status(b).Scenarios[0].Completed.Mean*tasksPerRequest, tasks, 0.01)
				return 1e9 * run.seconds / tasks, run.mebibytes
			}
			small, _ := play(70)
			huge, memory := play(100_000)
			b.ReportMetric(small, "ns/task-70-VMs")
			b.ReportMetric(huge, "ns/task-100000-VMs")
			b.ReportMetric(huge/small, "times-the-cost")
			b.ReportMetric(memory, "MiB")
		})
	}
}
