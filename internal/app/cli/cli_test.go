package cli_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/cli"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

// With this set, the test binary is the command line, and its workers too.
const beCLI = "EMUSIM_TEST_BE_CLI"

func TestMain(m *testing.M) {
	if os.Getenv(beCLI) != "" {
		os.Exit(cli.Main(context.Background(), os.Args))
	}
	os.Exit(m.Run())
}

// shell is a user in a folder of their own.
type shell struct {
	*testing.T
	folder         string
	stdout, stderr bytes.Buffer
}

func newShell(t *testing.T) *shell { return &shell{T: t, folder: t.TempDir()} }

func (s *shell) write(name, content string) {
	testkit.Must(s, os.WriteFile(filepath.Join(s.folder, name), []byte(content), 0o644))
}

func (s *shell) read(name string) string {
	content, _ := os.ReadFile(filepath.Join(s.folder, name)) // no file reads as empty
	return string(content)
}

func (s *shell) command(args ...string) *exec.Cmd {
	self, err := os.Executable()
	testkit.Must(s, err)
	command := exec.Command(self, args...)
	s.stdout.Reset()
	s.stderr.Reset()
	command.Dir, command.Stdout, command.Stderr = s.folder, &s.stdout, &s.stderr
	command.Env = append(os.Environ(), beCLI+"=1", "NOTES="+s.folder, "TMPDIR="+s.folder, "XDG_CACHE_HOME="+filepath.Join(s.folder, ".cache"))
	return command
}

func (s *shell) run(status int, args ...string) string {
	s.Helper()
	command := s.command(args...)
	if err := command.Run(); command.ProcessState.ExitCode() != status {
		s.Fatalf("%v: %v, want status %d\n%s%s", args, err, status, &s.stdout, &s.stderr)
	}
	return s.stdout.String()
}

func (s *shell) status(text string) v1alpha1.ExperimentStatus {
	s.Helper()
	objects, err := manifest.Parse("the output", []byte(text))
	testkit.Must(s, err)
	return kinds.StatusOf(objects[len(objects)-1])
}

func contract(name string) string { return testkit.Root("test/contract", name) }

func TestContractManifestsGiveTheAnswersInTheirComments(t *testing.T) {
	s := newShell(t)
	first := func(name string) v1alpha1.Scenario {
		return s.status(s.run(0, "run", contract(name), "-o", "json")).Scenarios[0]
	}
	if got := first("trace.yaml"); got.VMs != 2 || got.Submitted.Mean != 3 || got.Completed.Mean != 2 || got.Rejected.Mean != 1 || got.MeanResponseSeconds.Mean != 11 {
		t.Errorf("got %+v", got)
	}
	testkit.Near(t, "acceptance", first("erlang.yaml").AcceptanceRatio.Mean, 0.87834, 0.002)
	testkit.Near(t, "requests a day", first("paper-day.yaml").Submitted.Mean, 5156, 0.01)
	testkit.Near(t, "cost", first("billing.yaml").Cost.Mean, 0.40, 1e-9)
	testkit.Near(t, "energy", first("energy.yaml").EnergyKWh.Mean, 366250/3.6e6, 1e-9)

	testkit.CheckSleepProfile(t, s.status(s.run(0, "run", contract("sleep.yaml"), "-o", "yaml")).Samples)
}

func TestPredict(t *testing.T) {
	s := newShell(t)
	var got struct{ Seconds, Low, High float64 }
	testkit.Must(t, json.Unmarshal([]byte(s.run(0, "predict", contract("profile.csv"), "--parallelism", "50", "--concurrency", "1", "-o", "json")), &got))
	if testkit.Near(t, "seconds", got.Seconds, 4, 0.01); got.Low >= 4 || got.High <= 4 {
		t.Errorf("got %+v", got)
	}
	s.run(1, "predict", contract("profile.csv"), "--parallelism", "50", "--model", "Linear")
	testkit.Contains(t, s.stderr.String(), "-68 s", "use model Auto")
}

const touching = `
emulation:
  application: {command: [sh, -c, 'touch "$NOTES/started"'], inputs: [scene]}
  workers: {provider: Local, cpu: 250m}
  sweep: {parallelism: [1, 2]}
simulation:
  workload: [{name: a, trace: {path: load.csv}}]
  fleet: {sizes: [2]}`

func TestBadInputIsNamedAndNothingStarts(t *testing.T) {
	s := newShell(t)
	s.write("scene", "")
	s.write("load.csv", "arrival\n0\n")
	s.write("broken.csv", "arrival\n0\nsoon\n")
	s.write("good.yaml", testkit.Manifest("Experiment", "x", touching))
	testkit.Contains(t, s.run(0, "validate", "good.yaml"), "Experiment x is valid")
	refused := func(want string, args ...string) {
		t.Helper()
		output := s.run(2, args...)
		testkit.Contains(t, s.stderr.String(), want)
		if _, err := os.Stat(filepath.Join(s.folder, "started")); err == nil || output != "" {
			t.Fatalf("%v started, or printed %q", args, output)
		}
	}
	for _, test := range []struct{ from, to, want string }{
		{"parallelism", "paralelism", `unknown field "spec.emulation.sweep.paralelism"`},
		{"sizes: [2]", "sizes: [0]", "spec.simulation.fleet.sizes[0]"},
		{"[sh,", "[./render,", "add it to application.inputs"},
		{"[scene]", "[scenery]", "file scenery is missing"},
		{"load.csv", "gone.csv", "gone.csv"},
		{"load.csv", "broken.csv", "soon"},
	} {
		s.write("x.yaml", testkit.Manifest("Experiment", "x", strings.Replace(touching, test.from, test.to, 1)))
		refused(test.want, "run", "x.yaml", "-o", "json")
		refused(test.want, "validate", "x.yaml")
	}
	for _, test := range []struct{ from, to, want string }{
		{"[sh,", "[no-such-program,", `"no-such-program"`},
		{"cpu: 250m", "cpu: 5000", "2 workers with 5k CPU each need 10000 cores"},
		{"simulation:", "regression: {baseline: old}\nsimulation:", "EmulationRun old is unknown"},
	} {
		s.write("x.yaml", testkit.Manifest("Experiment", "x", strings.Replace(touching, test.from, test.to, 1)))
		refused(test.want, "run", "x.yaml")
	}
	refused("nowhere.yaml", "run", "nowhere.yaml")
	refused("must be json or yaml", "run", "good.yaml", "-o", "xml")
	refused("cannot write no/p.csv", "run", "good.yaml", "--save-profile", "no/p.csv")
	refused("unknown command", "rnu")
	refused("parallelism", "predict", contract("profile.csv"))
}

func TestAFailedTaskShowsItsEndAsText(t *testing.T) {
	s := newShell(t)
	s.write("x.yaml", testkit.Manifest("EmulationRun", "x", `
application: {command: [sh, -c, 'printf "\033[2Jout of cheese" >&2; exit 9']}
workers: {provider: Local}
sweep: {parallelism: [1]}`))
	final := conditions.Of(s.status(s.run(1, "run", "x.yaml", "-o", "json")).RunStatus)
	if testkit.Contains(t, s.stderr.String(), "exit code 9", "?[2Jout of cheese"); final.Reason != v1alpha1.ReasonTaskFailed {
		t.Errorf("got %+v", final)
	}
}

func TestStoppingLeavesNoProcess(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		s := newShell(t)
		s.write("x.yaml", testkit.Manifest("Experiment", "x", `
emulation:
  application: {command: [sh, -c, 'if [ "$EMUSIM_TASK_COUNT" = 2 ]; then sleep 99 & echo $PPID $$ $! >>"$NOTES/ids"; while :; do :; done; fi']}
  workers: {provider: Local, cpu: 100m}
  sweep: {parallelism: [1, 2], maxConcurrency: 2}`))
		command := s.command("run", "x.yaml", "-o", "json")
		testkit.Must(t, command.Start())
		testkit.Eventually(t, time.Minute, "the second level", func() (bool, any) { return len(strings.Fields(s.read("ids"))) == 6, nil })
		testkit.Must(t, command.Process.Signal(signal))
		if err := command.Wait(); signal == syscall.SIGINT {
			status := s.status(s.stdout.String())
			if command.ProcessState.ExitCode() != 1 || len(status.Samples) != 2 || conditions.Of(status.RunStatus).Reason != v1alpha1.ReasonInterrupted {
				t.Errorf("got %v and %+v", err, status)
			}
			s.run(0, "predict", "x-samples.csv", "-p", "1")
		}
		for field := range strings.FieldsSeq(s.read("ids")) {
			id, _ := strconv.Atoi(field)
			testkit.Eventually(t, 20*time.Second, "process "+field+" to end", func() (bool, any) {
				stat, _ := os.ReadFile("/proc/" + field + "/stat") // an orphan may wait for init to reap it
				return errors.Is(syscall.Kill(id, 0), syscall.ESRCH) || bytes.Contains(stat, []byte(") Z ")), string(stat)
			})
		}
		if left, _ := filepath.Glob(filepath.Join(s.folder, "emusim-*")); len(left) > 0 {
			t.Errorf("after %v: %v", signal, left)
		}
	}
}

func TestAProfileIsReusedInEveryWay(t *testing.T) {
	s := newShell(t)
	measure := testkit.Manifest("EmulationRun", "measured", "application: {command: ['true']}\nworkers: {provider: Local}\nsweep: {parallelism: [1]}")
	reuse := func(profile string) string {
		return testkit.Manifest("SimulationRun", "x", "profile: {"+profile+"}\nworkload: [{name: a, interarrival: {constant: 60}}]\nfleet: {sizes: [1]}\nduration: 1h")
	}
	s.write("both.yaml", measure+"---\n"+reuse("emulationRun: measured"))
	s.write("saved.json", s.run(0, "run", "both.yaml", "-o", "json", "--save-profile", "saved.csv"))
	want := s.status(s.read("saved.json")).Scenarios[0].MeanResponseSeconds.Mean
	if exported := s.run(0, "export", "saved.json"); exported != s.read("saved.csv") {
		t.Errorf("exported %q, saved %q", exported, s.read("saved.csv"))
	}
	for _, profile := range []string{"emulationRun: measured", "path: saved.csv", "path: " + filepath.Join(s.folder, "saved.csv")} {
		s.write("x.yaml", reuse(profile))
		testkit.Near(t, profile, s.status(s.run(0, "run", "x.yaml", "--with", "saved.json", "-o", "json")).Scenarios[0].MeanResponseSeconds.Mean, want, 0)
	}
}

// A real application whose tasks take twenty times as long as they should on more than five workers.
func TestACliffIsMeasuredMoreAndReported(t *testing.T) {
	s := newShell(t)
	s.write("x.yaml", testkit.Manifest("Experiment", "cliff", `
emulation:
  application: {command: [sh, -c, 'sleep "$((1200 / EMUSIM_TASK_COUNT * (EMUSIM_TASK_COUNT > 5 ? 20 : 1)))e-3"']}
  workers: {provider: Local, cpu: 150m}
  sweep: {parallelism: [1, 2, 6], repetitions: 1, warmup: 0}
validation: {maxError: 0.25, maxRounds: 2}
simulation:
  workload: [{name: a, interarrival: {constant: 10}}]
  fleet: {}
  duration: 1h
  objectives: {maxP95Response: 1m}`))
	s.write("saved.yaml", s.run(3, "run", "x.yaml", "-o", "yaml"))
	testkit.Contains(t, s.stderr.String(), "measuring more")
	if status := s.status(s.read("saved.yaml")); len(status.Samples) != 4 || status.Samples[2].Parallelism != 4 || status.Validation.Rounds != 2 || status.Recommendation.Validated {
		t.Errorf("got %+v", status)
	}
	summary := s.run(0, "show", "saved.yaml", "--details")
	testkit.Contains(t, summary, "Validation failed after 2 rounds", "Answer: 1 VM", "not validated")
	for line := range strings.Lines(summary) {
		if len([]rune(line)) > 101 {
			t.Errorf("over 100 columns: %s", line)
		}
	}
}
