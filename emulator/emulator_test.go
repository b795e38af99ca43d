package emulator_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/proc"
)

// The test binary doubles as the agent, and as a task that uses a set amount of CPU.
// Timings are held only to lower bounds, which no busy machine can break.
func TestMain(m *testing.M) {
	switch {
	case len(os.Args) > 1 && os.Args[1] == "agent":
		if err := agent.Main(os.Args[2:]); err != nil {
			panic(err)
		}
	case len(os.Args) > 1 && os.Args[1] == "burn":
		for amount, _ := time.ParseDuration(os.Args[2]); proc.OwnCPU() < amount; {
			continue
		}
	default:
		os.Exit(m.Run())
	}
}

// trial is a run whose tasks are shell scripts, with a folder $NOTES to write to.
type trial struct {
	*testing.T
	spec    v1alpha1.EmulationRunSpec
	options emulator.Options
	notes   string
}

func newTrial(t *testing.T, script, application, rest string) *trial {
	self, err := os.Executable()
	testkit.Must(t, err)
	notes := t.TempDir()
	spec := fmt.Sprintf("application: {command: [sh, -c, %q], env: [{name: NOTES, value: %q}, {name: SELF, value: %q}], %s}\n%s", script, notes, self, application, rest)
	if !strings.Contains(rest, "workers: {") {
		spec += "\nworkers: {provider: Local, cpu: 250m}"
	}
	return &trial{t, testkit.Parse[*v1alpha1.EmulationRun](t, "EmulationRun", "test", spec).Spec, emulator.Options{AgentCommand: []string{self, "agent"}}, notes}
}

func (r *trial) attempt(ctx context.Context) (emulator.Result, error) {
	result, err := emulator.Run(ctx, r.spec, r.options)
	if left, _ := proc.Descendants(); len(left) > 0 {
		r.Errorf("processes are left: %v", left)
	}
	return result, err
}

func (r *trial) run() emulator.Result {
	r.Helper()
	result, err := r.attempt(r.Context())
	testkit.Must(r.T, err)
	return result
}

func (r *trial) lines(name string) []string {
	text, _ := os.ReadFile(filepath.Join(r.notes, name)) // no file, no lines
	return strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' })
}

func atLeast[T ~float64](t *testing.T, what string, got T, least float64) {
	t.Helper()
	if float64(got) < least {
		t.Errorf("%s = %.4g, want at least %.4g", what, got, least)
	}
}

const oneCell = "sweep: {parallelism: [1], repetitions: 1, warmup: 0}"

func TestASweepVisitsEveryCellWithWorkersAddedLevelByLevel(t *testing.T) {
	r := newTrial(t, `echo "$EMUSIM_TASK_COUNT" >>"$NOTES/tasks"; sleep 0.05`, "", "sweep: {maxParallelism: 4, maxConcurrency: 2, repetitions: 2}")
	var workers []int
	r.options.Checkpoint = func(result emulator.Result) error {
		workers = append(workers, len(result.Workers))
		return nil
	}
	var cells []string
	for _, s := range r.run().Samples {
		cells = append(cells, fmt.Sprint(s.Parallelism, s.Concurrency, s.Repetitions))
		atLeast(t, "compute", s.ComputeSeconds, 0.05)
		testkit.Near(t, "the parts", s.ComputeSeconds+s.TransferSeconds, float64(s.MeanSeconds), 1e-9)
	}
	// A local run saves each repetition.
	wantWorkers := []int{1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4}
	if !slices.Equal(cells, []string{"1 1 2", "1 2 2", "2 1 2", "2 2 2", "4 1 2", "4 2 2"}) || !slices.Equal(workers, wantWorkers) {
		t.Errorf("measured %q on %v workers", cells, workers)
	}
	// Each level has a warm-up, and twice one and two requests.
	if tasks := len(r.lines("tasks")); tasks != (1+2*(1+2))*(1+2+4) {
		t.Errorf("%d tasks ran", tasks)
	}
}

func TestTasksSeeTheirItemsAndTheirOwnInputs(t *testing.T) {
	script := `./bin/tool >out/$(EMUSIM_TASK_INDEX).txt; echo spoilt >scene
echo "$EMUSIM_TASK_INDEX/$EMUSIM_TASK_COUNT $(EMUSIM_FIRST_ITEM)-$(EMUSIM_LAST_ITEM) $(echo shell) "'$$(NOTES)' >>"$NOTES/tasks"`
	r := newTrial(t, "mkdir out;"+script, "items: 10, inputs: [./scene, bin], outputs: [out], tasksPerWorker: 2, groupSize: 2",
		"sweep: {parallelism: [2], repetitions: 1, warmup: 0}")
	r.options.OutputFolder = filepath.Join(t.TempDir(), "kept")
	r.options.Files = fstest.MapFS{"scene": {Data: []byte("fresh")}, "bin/tool": {Data: []byte("#!/bin/sh\ncat scene"), Mode: 0o755}}
	r.run()
	want := []string{"0/4 1-2 shell $(NOTES)", "1/4 3-5 shell $(NOTES)", "2/4 6-7 shell $(NOTES)", "3/4 8-10 shell $(NOTES)"}
	if got := slices.Compact(slices.Sorted(slices.Values(r.lines("tasks")))); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for task := range 4 {
		if output, err := os.ReadFile(fmt.Sprintf("%s/%d/out/%[2]d.txt", r.options.OutputFolder, task)); string(output) != "fresh" {
			t.Errorf("task %d left %q: %v", task, output, err)
		}
	}
}

func TestAFreeWorkerPullsTheNextTask(t *testing.T) {
	// The first task ends only when the other worker has done all five others.
	r := newTrial(t, `if [ "$EMUSIM_TASK_INDEX" = 0 ]; then until [ -e "$NOTES/5" ]; do sleep 0.05; done; fi; echo "$PPID" >"$NOTES/$EMUSIM_TASK_INDEX"`,
		"tasksPerWorker: 3, timeout: 20s", "sweep: {parallelism: [2], repetitions: 1, warmup: 0}")
	r.run()
	for task := 2; task <= 5; task++ {
		if worker := r.lines(fmt.Sprint(task))[0]; worker != r.lines("1")[0] || worker == r.lines("0")[0] {
			t.Errorf("task %d ran on the busy worker", task)
		}
	}
}

func TestTheShareHoldsForAllOfAWorkersProcesses(t *testing.T) {
	// 200 ms of CPU at a quarter of a core take 0.8 s, however the task goes about it.
	for name, script := range map[string]string{
		"one process":        `"$SELF" burn 200ms`,
		"two at once":        `"$SELF" burn 100ms & "$SELF" burn 100ms; wait`,
		"short-lived ones":   `for i in 1 2 3 4 5 6 7 8; do "$SELF" burn 25ms; done`,
		"in another session": `setsid -w "$SELF" burn 200ms`,
	} {
		t.Run(name, func(t *testing.T) {
			// The task times itself, which shows that it is held back as it runs and not just reported late.
			r := newTrial(t, `date +%s.%N >>"$NOTES/clock";`+script+`; date +%s.%N >>"$NOTES/clock"`, "", "sweep: {parallelism: [1], maxConcurrency: 2, repetitions: 1, warmup: 0}")
			samples := r.run().Samples
			atLeast(t, "alone", samples[0].MeanSeconds, 0.78)
			atLeast(t, "two together", samples[1].MeanSeconds, 1.2)
			start, _ := strconv.ParseFloat(r.lines("clock")[0], 64)
			end, _ := strconv.ParseFloat(r.lines("clock")[1], 64)
			atLeast(t, "by its own clock", end-start, 0.4)
		})
	}
}

func TestTheThrottleLeavesNoProcessStopped(t *testing.T) {
	// The task stands for a child that has missed the signal to go on. With a whole core, it has no debt that would bring another.
	r := newTrial(t, `sleep 0.2; kill -STOP $$; echo woken >"$NOTES/tasks"`, "timeout: 10s", oneCell+"\nworkers: {provider: Local, cpu: 1}")
	if r.run(); len(r.lines("tasks")) != 1 {
		t.Error("the task did not go on")
	}
}

func TestATaskThatFailsIsNoSample(t *testing.T) {
	tests := []struct {
		script, application string
		fragments           []string
	}{
		{`seq 5000 >&2; echo no licence >&2; exit 7`, "", []string{"task 1 of 1 (EMUSIM_TASK_INDEX=0) failed with exit code 7", "5000\nno licence"}},
		{`echo stuck >&2; setsid sleep 99 & sleep 99`, "timeout: 500ms", []string{"exceeded its timeout of 500ms", "stuck"}},
		{`kill -SEGV $$`, "", []string{"killed by signal 11"}},
		{`true`, "outputs: [frame.png]", []string{"did not write its output frame.png"}},
		{`ln -s "$SELF" frame.png`, "outputs: [frame.png]", []string{"frame.png", "escapes"}},
		{`mkfifo frame.png`, "outputs: [frame.png]", []string{"not a regular file"}},
	}
	for _, test := range tests {
		result, err := newTrial(t, test.script, test.application, oneCell).attempt(t.Context())
		if fault.Reason(err) != v1alpha1.ReasonTaskFailed || len(result.Samples) > 0 || len(err.Error()) > 2500 {
			t.Fatalf("%s: got %v and %v", test.script, result.Samples, err)
		}
		testkit.Contains(t, err.Error(), test.fragments...)
	}
}

func TestWhatATaskLeavesRunningIsEnded(t *testing.T) {
	r := newTrial(t, `sleep 99 & echo $! >>"$NOTES/strays"; setsid sleep 99 & echo $! >>"$NOTES/strays"; sleep 0.1`, "", oneCell)
	r.run()
	for _, line := range r.lines("strays") {
		if id, _ := strconv.Atoi(line); !errors.Is(syscall.Kill(id, 0), syscall.ESRCH) {
			t.Errorf("process %s lives", line)
		}
	}
}

func TestADisturbedRepetitionIsMeasuredAgain(t *testing.T) {
	for name, test := range map[string]struct {
		disturb string
		workers int
	}{
		"the worker dies":   {`kill -KILL $PPID`, 2},
		"the worker stalls": {`kill -STOP $PPID; sleep 3; kill -CONT $PPID`, 1},
	} {
		t.Run(name, func(t *testing.T) {
			// A whole core, so that the worker never has its tasks stopped at that moment.
			t.Setenv("TMPDIR", t.TempDir())
			result := newTrial(t, `if mkdir "$NOTES/once"; then `+test.disturb+`; fi`, "", oneCell+"\nworkers: {provider: Local, cpu: 1}").run()
			if result.DiscardedRepetitions != 1 || len(result.Workers) != test.workers || result.Samples[0].MeanSeconds >= 3 {
				t.Errorf("got %+v", result)
			}
		})
	}
}

func TestWorkersThatKeepDyingEndTheRun(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir())
	_, err := newTrial(t, `kill -KILL $PPID`, "", oneCell).attempt(t.Context())
	if fault.Reason(err) != v1alpha1.ReasonWorkersUnavailable {
		t.Fatalf("got %v", err)
	}
	testkit.Contains(t, err.Error(), "5 disturbances in a row", "signal: killed")
}

func TestAResumedRunMeasuresOnlyWhatIsLeft(t *testing.T) {
	r := newTrial(t, `echo >>"$NOTES/tasks" ran`, "", "sweep: {parallelism: [1], maxConcurrency: 3, repetitions: 1, warmup: 0}")
	r.options.Resume.Samples = []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 41}, {Parallelism: 1, Concurrency: 2, MeanSeconds: 42}}
	if samples := r.run().Samples; len(samples) != 3 || samples[1].MeanSeconds != 42 || len(r.lines("tasks")) != 3 {
		t.Errorf("got %+v from %d tasks", samples, len(r.lines("tasks")))
	}
}

func TestPrecisionRepeatsUntilTightOrSpent(t *testing.T) {
	const uneven = `if mkdir "$NOTES/odd"; then sleep 0.3; else rmdir "$NOTES/odd"; fi`
	for _, test := range []struct {
		script, precision string
		least, most       int32
		warned            bool
	}{
		{"sleep 0.3", "relativeError: 0.5", 2, 10, false},
		{uneven, "relativeError: 0.01, maxRepetitions: 6", 6, 6, true},
		{uneven, "relativeError: 0.01, budget: 500ms", 2, 3, true},
	} {
		result := newTrial(t, test.script, "", "sweep: {parallelism: [1], repetitions: 2, warmup: 0, precision: {"+test.precision+"}}").run()
		warned := strings.Contains(strings.Join(result.Warnings, ""), "spent their budget")
		if n := result.Samples[0].Repetitions; n < test.least || n > test.most || warned != test.warned {
			t.Errorf("%s: %d repetitions, warnings %q", test.precision, n, result.Warnings)
		}
	}
}

func TestWorkersOfASiteShareItsLink(t *testing.T) {
	r := newTrial(t, `head -c 250000 /dev/zero >out`, "inputs: [in], outputs: [out]", `sweep: {parallelism: [1, 2], repetitions: 1, warmup: 0}
workers: {provider: Local, cpu: 500m, sites: [{name: far, latency: 100ms, bandwidthMbps: 10}]}`)
	r.options.Files = fstest.MapFS{"in": {Data: make([]byte, 500_000)}}
	result := r.run()
	// 4 megabits out, 2 back, and a round trip. For two workers, the last output leaves after both inputs.
	atLeast(t, "transfer for one", result.Samples[0].TransferSeconds, 0.4+0.2+0.2)
	atLeast(t, "transfer for two", result.Samples[1].TransferSeconds, 0.8+0.2+0.2)
	if result.Workers[1].Site != "far" {
		t.Errorf("got %+v", result.Workers)
	}
}

func TestALiveLoadFollowsTheSimulatorsRules(t *testing.T) {
	// Requests for two of three workers come at 0.2, 0.4 and 0.6 s, and take 1.5 s.
	const load = "load: {workers: 3, maxTasksPerVM: 1, interarrival: {constant: 0.2}, tasks: {constant: 2}, duration: 700ms, whenFull: "
	if got := newTrial(t, "sleep 1.5", "", load+"Reject}").run().Load; got.Submitted != 3 || got.Completed != 1 || got.Rejected != 2 {
		t.Errorf("got %+v", got)
	}
	got := newTrial(t, "sleep 0.5", "", load+"Queue}").run().Load
	atLeast(t, "mean", *got.MeanResponseSeconds, (0.5+0.8+1.1)/3)
	atLeast(t, "p95", *got.P95ResponseSeconds, 1.1)
	if got.Completed != 3 || *got.Utilization > 2.0/3 || *got.Utilization < 0.4 {
		t.Errorf("got %+v, busy %v", got, *got.Utilization)
	}
}

func TestSharesBeyondTheMachineAreRefusedWithTheNumbers(t *testing.T) {
	_, err := newTrial(t, "true", "", "sweep: {parallelism: [200]}\nworkers: {provider: Local, cpu: 50}").attempt(t.Context())
	if !fault.IsInvalid(err) {
		t.Fatalf("got %v", err)
	}
	testkit.Contains(t, err.Error(), "200 workers with 50 CPU each need 10000 cores", fmt.Sprintf("this machine has %g", proc.Capacity()))
}
