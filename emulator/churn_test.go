package emulator_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/testkit"
)

// oneInstance arrives at once and lives for so many seconds.
func oneInstance(lifetime float64, roles, generator string) string {
	return fmt.Sprintf(`workers: {provider: Local, cpu: 250m}
churn:
  duration: 1h
  maxVMs: 3
  applications: [{name: shop, roles: [%s]}]
  generators: [{name: g, application: shop, interarrival: {constant: 0}, maxArrivals: 1, lifetime: {constant: %g}, %s}]`, roles, lifetime, generator)
}

func (r *trial) linesOf(name string) []string {
	text, _ := os.ReadFile(filepath.Join(r.notes, name)) // no file has no lines
	return slices.Collect(strings.Lines(string(text)))
}

func TestChurnRunsEachRoleWithItsPeersAndItsLoad(t *testing.T) {
	r := newTrial(t, `echo "$EMUSIM_INSTANCE $EMUSIM_ROLE $EMUSIM_TASK_INDEX/$EMUSIM_TASK_COUNT $EMUSIM_LOAD_LEVEL $EMUSIM_ADDRESS db=$EMUSIM_PEERS_DB web=$EMUSIM_PEERS_WEB `+
		`$(cat $EMUSIM_STATE_FOLDER/mark)" >>$NOTES/runs; sleep 0.1`, "timeout: 1m", oneInstance(3,
		`{name: db, service: true, command: [sh, -c, 'echo up >>$NOTES/service; sleep 999'], teardown: [sh, -c, 'echo down >>$NOTES/service']},
		 {name: web, vms: 2, setup: [sh, -c, 'echo ready >$EMUSIM_STATE_FOLDER/mark']}`, "load: {level: {constant: 7}}"))
	result := r.run().Churn
	runs := r.linesOf("runs")
	count := len(runs)
	slices.Sort(runs)
	const peers = " db=127.1.0.1 web=127.1.0.2,127.1.0.3 ready\n"
	if want := []string{"g-1 web 0/2 7 127.1.0.2" + peers, "g-1 web 1/2 7 127.1.0.3" + peers}; !slices.Equal(slices.Compact(runs), want) {
		t.Errorf("got %q", runs)
	}
	if got := r.linesOf("service"); !slices.Equal(got, []string{"up\n", "down\n"}) {
		t.Errorf("the service said %q", got)
	}
	// The departure may cut into one run on each VM.
	if p := result.Performance; len(p) != 1 || p[0].Role != "web" || p[0].MeanSeconds < 0.1 || p[0].MeanLoadLevel != 7 || int(p[0].Runs) < count-2 || int(p[0].Runs) > count {
		t.Errorf("%d runs gave %+v", count, p)
	}
	if result.VMs != (v1alpha1.ChurnCounts{Arrived: 3, Created: 3, Destroyed: 3}) || len(result.BootSeconds) != 3 {
		t.Errorf("got %+v", result)
	}
}

func TestAPauseFreezesLocalProcessesAndIsInNoTiming(t *testing.T) {
	// The service is the same process before and after. Its ticks show how long it stood still.
	r := newTrial(t, "sleep 0.1", "timeout: 1500ms", oneInstance(5,
		`{name: clock, service: true, command: [sh, -c, 'while :; do echo $$ $(cut -d" " -f1 /proc/uptime) >>$NOTES/ticks; sleep 0.05; done']}, {name: work}`,
		"pause: {after: {constant: 1.5}, duration: {constant: 2.5}}"))
	result := r.run().Churn
	var longest, last float64
	processes := map[int]bool{}
	for i, line := range r.linesOf("ticks") {
		var process int
		var at float64
		_, err := fmt.Sscan(line, &process, &at)
		if testkit.Must(t, err); i > 0 {
			longest = max(longest, at-last)
		}
		last, processes[process] = at, true
	}
	if p := result.Performance; longest < 2 || len(processes) != 1 || result.Failed > 0 || len(p) != 1 || p[0].MeanSeconds > 1.5 {
		t.Errorf("%d processes stood still for %g s: %+v", len(processes), longest, result)
	}
}

func TestAnInstanceThatBreaksIsCleanedUpLongBeforeItsTime(t *testing.T) {
	for roles, want := range map[string]string{
		"{name: a, command: [sh, -c, 'echo no disk >&2; exit 3']}, {name: b}": "VM 0 of role a: its command failed with exit code 3; its standard error ends:\nno disk",
		"{name: a, setup: ['false']}":                                         "in its setup",
		"{name: a, service: true, command: ['true']}":                         "its service ended",
		"{name: a, command: [sh, -c, 'kill $PPID; sleep 9']}":                 "worker local-0-0",
	} {
		result, err := newTrial(t, "sleep 999", "", oneInstance(999, roles, "")).attempt(t.Context())
		testkit.Contains(t, fmt.Sprint(err), "every instance failed", want)
		if c := result.Churn; fault.Reason(err) != v1alpha1.ReasonTaskFailed || c.Failed != 1 || c.ActiveVMs != 0 || c.Created != c.Destroyed {
			t.Errorf("%s: got %+v", roles, c)
		}
	}
}

// Local workers end with their driver, as those of a suspended run do.
func TestARunResumesFromItsRecordOnNewWorkers(t *testing.T) {
	r := newTrial(t, "sleep 0.1", "", oneInstance(4, "{name: a, vms: 2}", ""))
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	r.options.Checkpoint = func(result emulator.Result) error {
		if result.Churn.Created == 1 && len(result.EventRecord) > 0 {
			interrupt()
		}
		return nil
	}
	first, err := r.attempt(ctx)
	if err == nil || first.Churn.Created != 1 {
		t.Fatalf("got %+v and %v", first.Churn, err)
	}
	r.options.Resume = first
	second := r.run()
	if c := second.Churn; c.ChurnCounts != (v1alpha1.ChurnCounts{Arrived: 1, Created: 1, Destroyed: 1}) || c.Restarts != 1 ||
		!slices.Equal(c.BootSeconds, first.Churn.BootSeconds) || !strings.HasSuffix(second.Workers[0].Name, "-1") {
		t.Errorf("got %+v on %+v", c, second.Workers)
	}
}

func TestChurnBeyondTheMachineIsRefused(t *testing.T) {
	r := newTrial(t, "true", "", strings.NewReplacer("maxVMs: 3", "maxVMs: 500", "250m", "2").Replace(oneInstance(1, "{name: a}", "")))
	testkit.Contains(t, fmt.Sprint(emulator.CheckLocal(r.spec)), "500 workers with 2 CPU each need 1000 cores")
	r = newTrial(t, "true", "", oneInstance(1, "{name: a, setup: [no-such-program]}", ""))
	testkit.Contains(t, fmt.Sprint(emulator.CheckLocal(r.spec)), "role a of application shop", "no-such-program")
}

// BenchmarkChurnDispatch repeats the paper's comparison on local workers: a run in parallel, and its
// replay at the planned times in sequence. A setup of 200 ms stands in for a VM's slow start.
func BenchmarkChurnDispatch(b *testing.B) {
	self, err := os.Executable()
	testkit.Must(b, err)
	play := func(rest string, record []byte) (emulator.Result, float64) {
		run := testkit.Parse[*v1alpha1.EmulationRun](b, "EmulationRun", "a", `application: {command: [sleep, '999']}
workers: {provider: Local, cpu: 20m}
churn:
  maxVMs: 48
  applications: [{name: a, roles: [{name: a, vms: 2, setup: [sleep, '0.2']}]}]
  `+rest)
		result, err := emulator.Run(b.Context(), run.Spec, emulator.Options{AgentCommand: []string{self, "agent"}, Files: fstest.MapFS{"events": {Data: record}}})
		testkit.Must(b, err)
		return result, float64(result.Churn.VMs.Created+result.Churn.VMs.Destroyed) / result.Churn.ScenarioSeconds
	}
	for b.Loop() {
		first, parallel := play("duration: 8s\n  generators: [{name: g, application: a, interarrival: {exponential: {mean: 0.08}}, lifetime: {constant: 1}}]", nil)
		second, sequential := play("maxParallelEvents: 1\n  replay: {path: events}", first.EventRecord)
		if first.Churn.Sequence != second.Churn.Sequence {
			b.Fatalf("the two did not do the same work: %v", second.Warnings)
		}
		b.ReportMetric(parallel, "parallel-VM-ops/s")
		b.ReportMetric(sequential, "sequential-VM-ops/s")
		b.ReportMetric(parallel/sequential, "times")
	}
}
