package cli_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
)

// Each task notes its first item. From the fifth on they do what the file "fifth" says, for as long as that is there.
const stumbling = `
application:
  command: [sh, -c, 'cd "$NOTES"; if [ "$(cat done | wc -l)" -ge 4 ] && [ -f fifth ]; then . ./fifth; fi; echo $EMUSIM_FIRST_ITEM >>done']
  items: 20
workers: {provider: Local, cpu: 500m}
sweep: {maxParallelism: 1, sampleItems: 6, warmup: 0, repetitions: 1}`

func TestEveryTaskThatEndedIsKeptAndTheSameCommandGoesOn(t *testing.T) {
	for name, fifth := range map[string]string{"a failure": "exit 9", "Ctrl-C": "touch stuck; sleep 99", "a crash": "touch stuck; sleep 99"} {
		t.Run(name, func(t *testing.T) {
			s := newShell(t)
			s.write("x.yaml", testkit.Manifest("EmulationRun", "x", stumbling))
			s.write("fifth", fifth)
			command := s.command("run", "x.yaml")
			testkit.Must(t, command.Start())
			if name != "a failure" {
				testkit.Eventually(t, time.Minute, "the fifth task", func() (bool, any) {
					_, err := os.Stat(filepath.Join(s.folder, "stuck"))
					return err == nil, err
				})
				testkit.Must(t, command.Process.Signal(map[string]syscall.Signal{"Ctrl-C": syscall.SIGINT, "a crash": syscall.SIGKILL}[name]))
			}
			err := command.Wait()
			told := command.ProcessState.ExitCode() == 1 && strings.Contains(s.stderr.String(), "Run the same command again")
			if name != "a crash" && (!told || strings.Count(s.read("x-tasks.csv"), "Sample,") != 4) {
				t.Fatalf("got %v, kept %s, and said %s", err, s.read("x-tasks.csv"), &s.stderr)
			}

			testkit.Must(t, os.Remove(filepath.Join(s.folder, "fifth")))
			times := s.status(s.run(0, "run", "x.yaml", "-o", "json")).Tasks.Times
			testkit.Contains(t, s.stderr.String(), "going on from what was measured")
			// Six sampled tasks, two groups of seven, and a lead-in with two references.
			if done := strings.Fields(s.read("done")); len(done) != 23 || len(times) != 20 {
				t.Errorf("%d tasks ran, and %d were kept", len(done), len(times))
			}
			if s.run(0, "run", "x.yaml"); len(strings.Fields(s.read("done"))) != 46 {
				t.Error("a run that had ended was gone on from")
			}
		})
	}
}

func TestMeasurementsOfAnotherProgramAreNotGoneOnFrom(t *testing.T) {
	s := newShell(t)
	s.write("x.yaml", testkit.Manifest("EmulationRun", "x", strings.Replace(stumbling, "items: 20", "items: 20\n  inputs: [scene]", 1)))
	s.write("fifth", "exit 9")
	s.write("scene", "old")
	s.run(1, "run", "x.yaml")
	s.write("scene", "changed")
	for _, args := range [][]string{{"run", "x.yaml"}, {"run", "x.yaml", "--fresh"}, {"run", "x.yaml", "--details"}} {
		t.Setenv("QUALITY", fmt.Sprint(slices.Contains(args, "--details")))
		s.write("done", "")
		if s.run(1, args...); strings.Contains(s.stderr.String(), "going on") {
			t.Errorf("%q said %s", args, &s.stderr)
		}
	}
}

func TestCellsOutliveATaskThatFails(t *testing.T) {
	s := newShell(t)
	s.write("x.yaml", testkit.Manifest("EmulationRun", "late", `
application: {command: [sh, -c, 'test "$EMUSIM_TASK_COUNT" != 4'], items: 4}
workers: {provider: Local, cpu: 250m}
sweep: {maxParallelism: 4, maxConcurrency: 2, repetitions: 2}`))
	s.run(1, "run", "x.yaml")
	if testkit.Contains(t, s.stderr.String(), "The profile is incomplete", "late-tasks.csv"); strings.Count(s.read("late-samples.csv"), "\n") != 5 {
		t.Errorf("kept %s", s.read("late-samples.csv"))
	}
}

func TestAProfileOutlivesASimulationThatFails(t *testing.T) {
	s := newShell(t)
	s.write("x.yaml", testkit.Manifest("Experiment", "x", `
emulation: {application: {command: ['true']}, workers: {provider: Local, cpu: 250m}, sweep: {maxParallelism: 1}}
simulation: {workload: [{name: a, schedule: {at: [0s]}, itemsPerTask: 2}], fleet: {sizes: [2]}}`))
	s.run(2, "run", "x.yaml")
	testkit.Contains(t, s.stderr.String(), "The whole profile was measured, and is in x-samples.csv")
}

func TestAFolderForOutputsThatCannotBeMadeIsRefusedAtOnce(t *testing.T) {
	s := newShell(t)
	s.write("x.yaml", testkit.Manifest("EmulationRun", "x", stumbling))
	s.run(2, "run", "x.yaml", "--save-outputs", "x.yaml/outputs")
	if testkit.Contains(t, s.stderr.String(), "--save-outputs", "x.yaml/outputs"); s.read("done") != "" {
		t.Error("a task has run")
	}
}

func TestASeriesWithAHugeValueIsRefusedByItsLine(t *testing.T) {
	s := newShell(t)
	s.write("huge.csv", "time,count\n2025-03-03 08:00,120\n2025-03-03 08:05,10000000000\n2025-03-03 08:10,180\n")
	s.write("x.yaml", testkit.Manifest("SimulationRun", "x", `
workload: [{name: j, rate: {series: {path: huge.csv, unit: Count}}, runtime: {constant: 10}}]
fleet: {sizes: [2]}
duration: 15m`))
	s.run(2, "run", "x.yaml")
	testkit.Contains(t, s.stderr.String(), "huge.csv: line 3")
}

func TestInitKeepsEachArgumentOrSaysWhichItCannot(t *testing.T) {
	s := newShell(t)
	words := []string{"echo", "a\u0085b", "a\x7fb", "\ufeff\u2028\uffff\U0001f600"}
	s.run(0, append([]string{"init", "-f", "a b.yaml", "--"}, words...)...)
	testkit.Contains(t, s.stderr.String(), "emusim run 'a b.yaml'")
	objects, err := manifest.Parse("a b.yaml", []byte(s.read("a b.yaml")))
	testkit.Must(t, err)
	if got := objects[0].(*v1alpha1.Experiment).Spec.Emulation.Application.Command; !slices.Equal(got, words) {
		t.Errorf("got %q", got)
	}
	s.run(2, "init", "--", "echo", "caf\xe9")
	testkit.Contains(t, s.stderr.String(), `"caf\xe9" is not UTF-8`)
}
