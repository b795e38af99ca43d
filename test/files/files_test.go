// Package files runs small files in the shapes that users bring. Each sim.yaml begins with its right result.
package files

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

type check func(*testing.T, v1alpha1.SimulationResult)

// served holds where nothing waits. The VMs have one slot each, so their busy time is that of the tasks.
func served(requests, taskSeconds, meanResponse float64) check {
	return func(t *testing.T, result v1alpha1.SimulationResult) {
		s := result.Scenarios[0]
		testkit.Near(t, "requests", s.Completed.Mean, requests, 0)
		testkit.Near(t, "task seconds", 3600*s.VMHours.Mean*s.Utilization.Mean, taskSeconds, 1e-6)
		testkit.Near(t, "mean response", s.MeanResponseSeconds.Mean, meanResponse, 1e-6)
	}
}

func needs(vms float64) check {
	return func(t *testing.T, result v1alpha1.SimulationResult) {
		testkit.Near(t, "VMs", float64(result.Recommendation.VMs), vms, 0)
	}
}

func uses(kWh float64) check {
	return func(t *testing.T, result v1alpha1.SimulationResult) {
		testkit.Near(t, "kWh", result.Scenarios[0].EnergyKWh.Mean, kWh, 1e-6)
	}
}

var twoJobs = served(2, 3000, 450)

var cases = map[string]struct {
	want check
	// A file that could mean two things is refused with some words. Their advice is then followed, by an edit to one of the files.
	refusal, file, from, to string
}{
	"blank-words": {want: twoJobs},
	"counts-per-minute": {
		refusal: "rate.series", file: "sim.yaml", from: "trace: {path: rate.csv}\n      runtime: {constant: 10}\n  fleet: {maxTasksPerVM: 1, maxSize: 1000}\n" +
			"  objectives: {minAcceptanceRatio: 0.99}\n  analysis: {skip: true}\n  rounds: 1",
		to: "rate: {series: {path: rate.csv, unit: Count}}\n      runtime: {constant: 10}\n  fleet: {sizes: [100]}\n  duration: 180s\n  rounds: 100",
		// The mean of 100 Poisson counts of 660 has a standard error of 0.4%.
		want: func(t *testing.T, result v1alpha1.SimulationResult) {
			testkit.Near(t, "requests", result.Scenarios[0].Completed.Mean, 660, 0.012)
		},
	},
	"end-and-duration": {want: served(2, 101, 50.5)},
	"hyperfine-profile": {want: func(t *testing.T, result v1alpha1.SimulationResult) {
		testkit.Near(t, "mean response", result.Scenarios[0].MeanResponseSeconds.Mean, 14.5, 0.001)
	}},
	"joblog-leading-quote":       {want: served(2, 900, 450)},
	"json-not-named":             {want: twoJobs},
	"load-percent-read-as-share": {want: uses(0.007)},
	"load-percent-refused":       {refusal: "set unit: Percent", file: "sim.yaml", from: "column: value", to: "column: value, unit: Percent", want: uses(0.7)},
	"load-percent-sign":          {want: uses(0.7)},
	"mapping-drops-width":        {want: needs(4)},
	"month-names":                {want: twoJobs},
	"ms-duration-as-seconds":     {want: twoJobs},
	"nextflow-durations":         {want: served(4, 3786, 946.5)},
	"pbs-accounting":             {want: twoJobs},
	"sacct-bar-in-submitline": {
		refusal: "if SubmitLine holds a line break, export the file without it", file: "jobs.txt", from: " &&\nmake plots", want: twoJobs,
	},
	"sacct-bar-shifts-row":    {refusal: "one of the texts in JobName and Constraints holds a '|'", file: "jobs.txt", from: "gen3|gen4", want: twoJobs},
	"sacct-cancelled-pending": {want: needs(4)},
	"sacct-fixed-width":       {want: twoJobs},
	"sacct-k-suffix":          {want: served(2, 615000, 450)},
	"sacct-minutes-seconds":   {want: twoJobs},
	"swf-extra-fields":        {file: "sim.yaml", from: "sizes: [16]", to: "sizes: [32]", want: served(2, 32*600+2*300, 450)},
}

func simulate(t *testing.T, folder string) (v1alpha1.SimulationResult, error) {
	text, err := os.ReadFile(filepath.Join(folder, "sim.yaml"))
	testkit.Must(t, err)
	objects, err := manifest.Parse("sim.yaml", text)
	testkit.Must(t, err)
	run, _ := objects[0].(*v1alpha1.SimulationRun)
	sim, err := simulator.New(run.Spec, simulator.Options{Files: files.Beside(folder)})
	if err != nil {
		return v1alpha1.SimulationResult{}, err
	}
	result, err := sim.Run(t.Context())
	return result.SimulationResult, err
}

func TestEachCaseGivesItsRightResult(t *testing.T) {
	folders, err := os.ReadDir("testdata")
	if err != nil || len(folders) != len(cases) {
		t.Fatalf("found %d folders for %d cases: %v", len(folders), len(cases), err)
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			testkit.Must(t, os.CopyFS(folder, os.DirFS(filepath.Join("testdata", name))))
			if c.refusal != "" {
				if _, err := simulate(t, folder); !fault.IsInvalid(err) || !strings.Contains(err.Error(), c.refusal) {
					t.Fatalf("got %v", err)
				}
			}
			if path := filepath.Join(folder, c.file); c.file != "" {
				text, err := os.ReadFile(path)
				testkit.Must(t, err)
				testkit.Must(t, os.WriteFile(path, []byte(strings.Replace(string(text), c.from, c.to, 1)), 0o644))
			}
			result, err := simulate(t, folder)
			testkit.Must(t, err)
			c.want(t, result)
		})
	}
}
