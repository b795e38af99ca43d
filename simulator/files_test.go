package simulator_test

import (
	"os"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
	"emusim.io/emusim/simulator"
)

// Each manifest under test/files begins with the reasons for its figures. A zero here is not checked.
func TestFilesAsUsersHaveThem(t *testing.T) {
	cases := map[string]struct {
		requests, taskSeconds, response, vms, cost float64
		warning, refusal                           string
	}{
		"aws-batch-retries":            {requests: 2, taskSeconds: 1200},
		"cores-column-unnoticed":       {requests: 2, warning: `"num_cores" is not read`},
		"cromwell-events":              {requests: 3, taskSeconds: 1200, response: 400},
		"grafana-series-merged":        {requests: 3000, warning: "2 series, which are added up"},
		"grafana-thousands":            {requests: 3000},
		"grafana-thousands-semicolons": {requests: 3000},
		"grid-engine-accounting":       {requests: 2, taskSeconds: 3000, response: 450},
		"json-after-banner":            {requests: 1, taskSeconds: 2400},
		"json-dotted-keys":             {requests: 2, taskSeconds: 900, response: 450},
		"kubectl-pods":                 {requests: 2, taskSeconds: 900, response: 450},
		"lsf-accounting":               {requests: 2, taskSeconds: 3000, response: 450},
		"memory-exact-fit":             {requests: 1, response: 600},
		"nextflow-bag-cpus":            {requests: 1, response: 2400},
		"nextflow-raw-memory":          {requests: 2, response: 900},
		"nextflow-repeated-rows":       {requests: 1, response: 900},
		"nextflow-staging-time":        {requests: 2, taskSeconds: 1080, response: 540},
		"pandas-durations":             {requests: 2, taskSeconds: 175801, response: 43650.25},
		"pbs-gpus-of-job":              {requests: 1, response: 600},
		"pbs-held-jobs":                {requests: 3, vms: 1},
		"queue-launches-too-many":      {requests: 2, response: 720, cost: 0.8},
		"sacct-gpus-in-tres":           {requests: 2, response: 900},
		"sacct-held-jobs":              {requests: 3, vms: 1},
		"sacct-reqmem-flag":            {requests: 1, response: 600},
		"sacct-reqmem-unset":           {requests: 2, response: 600},
		"sacct-suspended":              {requests: 1, taskSeconds: 2400},
		"single-spaces":                {requests: 2, taskSeconds: 3000, response: 450},
		"snakemake-benchmark":          {requests: 1, response: 100},
		"spark-event-log":              {requests: 2, taskSeconds: 90, response: 45},
		"squeue-running-jobs":          {refusal: "every row was skipped: 2 Unfinished"},
		"task-time-two-units":          {requests: 1, response: 80},
		"wfcommons-task-times":         {requests: 1, response: 60},
	}
	for name, want := range cases {
		t.Run(name, func(t *testing.T) {
			spec := specsIn(t, "test/files", name, "sim.yaml")[0]
			result, err := attempt(t, spec, simulator.Options{Files: os.DirFS(testkit.Root("test/files", name))})
			if want.refusal != "" {
				if err == nil || !strings.Contains(err.Error(), want.refusal) {
					t.Errorf("got %v, want %s", err, want.refusal)
				}
				return
			}
			testkit.Must(t, err)
			testkit.Contains(t, strings.Join(result.Warnings, "\n"), want.warning)
			got := result.Scenarios[0]
			if want.vms > 0 {
				testkit.Near(t, "VMs", float64(result.Recommendation.VMs), want.vms, 0)
				got = scenarioOf(t, result, result.Recommendation.Scenario)
			}
			// The counts of a series are Poisson: 30 rounds of 3,000 have a standard error of 0.33%.
			testkit.Near(t, "requests", got.Completed.Mean, want.requests, 0.015)
			if want.taskSeconds > 0 {
				testkit.Near(t, "task seconds", got.Utilization.Mean*got.VMHours.Mean*3600, want.taskSeconds, 1e-4)
			}
			if want.response > 0 {
				testkit.Near(t, "mean response", got.MeanResponseSeconds.Mean, want.response, 1e-5)
			}
			if want.cost > 0 {
				testkit.Near(t, "cost", got.Cost.Mean, want.cost, 1e-6)
			}
		})
	}
}
