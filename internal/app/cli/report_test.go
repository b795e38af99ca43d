package cli_test

import (
	"os"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

// One request of one task, which the profile says takes 12 s, on a VM at 6 an hour for an hour.
const priced = `
profile: {path: profile.csv}
workload: [{name: a, interarrival: {constant: 3000}}]
fleet: {sizes: [1], vmTypes: [{name: small, pricePerHour: 6}]}
duration: 1h
objectives: {maxP95Response: 1m}`

func newPricedShell(t *testing.T) *shell {
	s := newShell(t)
	s.write("profile.csv", "parallelism,concurrency,seconds\n1,1,12\n2,1,7\n")
	s.write("x.yaml", testkit.Manifest("SimulationRun", "x", priced))
	return s
}

func TestReportOfARunAndOfItsSavedResult(t *testing.T) {
	s := newPricedShell(t)
	s.write("saved.json", s.run(0, "run", "x.yaml", "-o", "json", "--report", "run.html"))
	answer := []string{"<h1>1 VM of type small</h1>", "<b>6.00</b> is the cost for 1h of load", "<dt>Results made by</dt><dd>emusim dev</dd>"}
	testkit.Contains(t, s.read("run.html"), append(answer, "within the 2 measured")...)

	saved := s.run(0, "report", "saved.json")
	testkit.Contains(t, saved, answer...)
	if strings.Contains(saved, "Measurements and the model") {
		t.Error("a profile that may have changed since the run was read")
	}
	piped := s.command("report", "-", "-o", "piped.html")
	piped.Stdin = strings.NewReader(s.read("saved.json"))
	if testkit.Must(t, piped.Run()); s.read("piped.html") != saved || s.stdout.Len() > 0 {
		t.Error("the standard input gives another report than the file")
	}
	testkit.Contains(t, s.run(0, "report", "x.yaml"), "There are no results yet")
}

func TestReportOfARunThatEndsBadly(t *testing.T) {
	s := newPricedShell(t)
	s.write("x.yaml", testkit.Manifest("SimulationRun", "x", strings.Replace(priced, "1m}", "1s}", 1)))
	s.run(3, "run", "x.yaml", "--report", "r.html")
	testkit.Contains(t, s.read("r.html"), "No fleet that was tried meets the objectives")

	s.write("x.yaml", testkit.Manifest("EmulationRun", "x", `
application: {command: [sh, -c, 'echo "$KEY" >&2; exit 9'], env: [{name: KEY, value: p1n}]}
workers: {provider: Local}
sweep: {parallelism: [1]}`))
	s.run(1, "run", "x.yaml", "--report", "r.html")
	if testkit.Contains(t, s.read("r.html"), "The run failed", "exit code 9"); strings.Contains(s.read("r.html"), "p1n") {
		t.Error("the report holds a value of env")
	}
}

func TestReportRefusesBadArguments(t *testing.T) {
	s := newPricedShell(t)
	s.write("program", "\x7fELF")
	for want, args := range map[string][]string{
		"cannot write no/r.html":         {"run", "x.yaml", "--report", "no/r.html"},
		"--report takes the name of an":  {"run", "x.yaml", "--report", "x.yaml"},
		"--output takes the name of an":  {"report", "x.yaml", "-o", "json"},
		"open gone.json: no such file":   {"report", "gone.json"},
		"open results/day: no such file": {"report", "results/day"},
		"write KIND/program":             {"report", "program"},
		"neither a file nor the name":    {"report", "emx/Not A Name"},
	} {
		if output := s.run(2, args...); output != "" {
			t.Errorf("%v printed %q", args, output)
		}
		testkit.Contains(t, s.stderr.String(), want)
	}
}

func TestExportOfResults(t *testing.T) {
	s, saved := newShell(t), testkit.Root("internal/output/report/testdata/experiment.yaml")
	testkit.Contains(t, s.run(0, "export", saved), "parallelism,concurrency,seconds", "\n4,2,56,")
	want := "object,check,figure,parallelism,concurrency,measured,predicted,error\n" +
		"render,Replay,meanSeconds,1,1,100,100,0\nrender,HoldOutParallelism,meanSeconds,4,1,28,29.4,0.05\n"
	if got := s.run(0, "export", saved, "--table", "validation"); got != want {
		t.Errorf("got %q", got)
	}
	s.run(2, "export", saved, "--table", "churn")
	testkit.Contains(t, s.stderr.String(), "no table churn, but it has recommendation, scenarios")

	text, err := os.ReadFile(saved)
	testkit.Must(t, err)
	s.write("stale.yaml", strings.Replace(string(text), "  name: render", "  name: render\n  generation: 2", 1)+
		`  observedGeneration: 1
  conditions: [{type: Ready, status: "True", reason: Succeeded, message: done, lastTransitionTime: "2026-03-04T05:06:07Z"}]`)
	s.run(0, "export", "stale.yaml", "--table", "scenarios")
	testkit.Contains(t, s.stderr.String(), "for an earlier spec")
}
