// Package metrics turns the status of objects into Prometheus series. They are computed at each
// scrape, so a series never outlives its object.
package metrics

import (
	"fmt"
	"slices"

	"github.com/prometheus/client_golang/prometheus"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
)

// The most cells and scenarios of one object that get series. The status has them all.
const maxCells, maxScenarios = 64, 32

var descriptions []*prometheus.Desc

func gauge(name, help string, labels ...string) *prometheus.Desc {
	description := prometheus.NewDesc("emusim_"+name, help, append([]string{"kind", "namespace", "name"}, labels...), nil)
	descriptions = append(descriptions, description)
	return description
}

var (
	status      = gauge("status", "Always 1. The condition that is true, its reason, and the stage.", "condition", "reason", "stage")
	progress    = gauge("progress_ratio", "Share of the current stage that is done.")
	started     = gauge("start_timestamp_seconds", "When the work began.")
	completed   = gauge("completion_timestamp_seconds", "When the work ended.")
	scheduled   = gauge("next_schedule_timestamp_seconds", "When the schedule next runs it.")
	warnings    = gauge("warnings", "Number of reasons to doubt the results.")
	boot        = gauge("worker_boot_seconds", "Time from the request for a worker until its agent answered.", "statistic")
	discarded   = gauge("discarded_repetitions", "Measurements thrown away because a worker was disturbed.")
	cell        = gauge("profile_response_seconds", "Mean measured response time of a cell.", "parallelism", "concurrency")
	transfer    = gauge("profile_transfer_seconds", "The part of it spent on transfers.", "parallelism", "concurrency")
	slowdown    = gauge("profile_slowdown_ratio", "Largest relative slowdown of a cell against the baseline.")
	regressed   = gauge("profile_regressed", "1 when a cell is slower beyond the tolerance and the noise.")
	checkError  = gauge("validation_error_ratio", "Largest relative error of a check.", "check")
	maxError    = gauge("validation_max_error_ratio", "The error that validation accepts.")
	validated   = gauge("validation_passed", "1 when the profile passed validation.")
	vms         = gauge("scenario_vms", "Size of a simulated fleet.", "scenario")
	acceptance  = gauge("scenario_acceptance_ratio", "Share of requests that it served.", "scenario")
	response    = gauge("scenario_response_seconds", "Its response time.", "scenario", "statistic")
	utilization = gauge("scenario_utilization_ratio", "Share of its time that was in use.", "scenario")
	cost        = gauge("scenario_cost", "Its cost, in the currency of the prices.", "scenario")
	unmeasured  = gauge("scenario_extrapolated_ratio", "Share of its work outside the measured range.", "scenario")
	chance      = gauge("scenario_chance_ratio", "Its chance of meeting all objectives.", "scenario")
	recommended = gauge("recommended_vms", "Size of the recommended fleet.")
	price       = gauge("recommended_cost", "Its cost, in the currency of the prices.")
	odds        = gauge("recommended_chance_ratio", "Its chance of meeting all objectives.")
	headroom    = gauge("recommended_headroom_ratio", "How much more load it can take.")
)

// Collector reports on the objects that a function lists.
type Collector func() ([]kinds.Object, error)

// Describe implements prometheus.Collector.
func (Collector) Describe(out chan<- *prometheus.Desc) {
	for _, description := range descriptions {
		out <- description
	}
}

// Collect implements prometheus.Collector. An Experiment speaks for its runs, whose names change with every edit.
func (list Collector) Collect(out chan<- prometheus.Metric) {
	objects, err := list()
	if err != nil {
		out <- prometheus.NewInvalidMetric(status, err)
	}
	for _, object := range objects {
		if owner := metav1.GetControllerOfNoCopy(object); owner != nil && owner.APIVersion == v1alpha1.GroupVersion.String() {
			continue
		}
		s := series{out, []string{kinds.KindOf(object), object.GetNamespace(), object.GetName()}, map[seriesKey]bool{}}
		all := kinds.StatusOf(object)
		s.run(all.RunStatus)
		if kinds.ChurnOf(object) == nil { // whose workers are only a sample
			s.emulation(all.EmulationResult, all.Regression)
		}
		s.simulation(all.SimulationResult)
		s.bags(all.SimulationResult)
		if all.NextScheduleTime != nil {
			s.add(scheduled, float64(all.NextScheduleTime.Unix()))
		}
		s.churn(kinds.ChurnOf(object))
	}
}

type series struct {
	out      chan<- prometheus.Metric
	identity []string
	seen     map[seriesKey]bool
}

type seriesKey struct {
	description *prometheus.Desc
	labels      string
}

// add drops a series that it has had. A status comes from a tenant's ConfigMap, and one duplicate would fail the whole scrape.
func (s series) add(description *prometheus.Desc, value float64, labels ...string) {
	key := seriesKey{description, fmt.Sprintf("%q", labels)}
	if s.seen[key] {
		return
	}
	s.seen[key] = true
	s.out <- prometheus.MustNewConstMetric(description, prometheus.GaugeValue, value, slices.Concat(s.identity, labels)...)
}

func (s series) estimate(description *prometheus.Desc, estimate *v1alpha1.Estimate, labels ...string) {
	if estimate != nil {
		s.add(description, estimate.Mean, labels...)
	}
}

func (s series) optional(description *prometheus.Desc, value *float64, labels ...string) {
	if value != nil {
		s.add(description, *value, labels...)
	}
}

func (s series) flag(description *prometheus.Desc, set bool) {
	value := 0.0
	if set {
		value = 1
	}
	s.add(description, value)
}

func (s series) run(run v1alpha1.RunStatus) {
	current := conditions.Of(run)
	s.add(status, 1, current.Condition, current.Reason, string(run.Stage))
	s.add(warnings, float64(len(run.Warnings)))
	if p := run.Progress; p != nil && p.Total > 0 {
		s.add(progress, float64(p.Done)/float64(p.Total))
	}
	if run.StartTime != nil {
		s.add(started, float64(run.StartTime.Unix()))
	}
	if run.CompletionTime != nil {
		s.add(completed, float64(run.CompletionTime.Unix()))
	}
}

func (s series) emulation(result v1alpha1.EmulationResult, regression *v1alpha1.RegressionResult) {
	var boots []float64
	for _, worker := range result.Workers {
		if worker.BootSeconds > 0 {
			boots = append(boots, worker.BootSeconds)
		}
	}
	if slices.Sort(boots); len(boots) > 0 {
		s.add(boot, boots[0], "min")
		s.add(boot, boots[(len(boots)-1)/2], "p50")
		s.add(boot, boots[len(boots)-1], "max")
		s.add(discarded, float64(result.DiscardedRepetitions))
	}
	for _, sample := range result.Samples[:min(len(result.Samples), maxCells)] {
		p, c := fmt.Sprint(sample.Parallelism), fmt.Sprint(sample.Concurrency)
		s.add(cell, float64(sample.MeanSeconds), p, c)
		s.add(transfer, float64(sample.TransferSeconds), p, c)
	}
	if regression != nil && regression.Slowdown != nil {
		s.add(slowdown, *regression.Slowdown)
		s.flag(regressed, regression.Regressed)
	}
}

func (s series) simulation(result v1alpha1.SimulationResult) {
	if validation := result.Validation; validation != nil {
		s.add(maxError, validation.MaxError)
		s.flag(validated, validation.Passed)
		for _, check := range validation.Checks {
			s.add(checkError, check.Error, string(check.Name))
		}
	}
	for _, scenario := range result.Scenarios[:min(len(result.Scenarios), maxScenarios)] {
		s.add(vms, float64(scenario.VMs), scenario.Name)
		s.estimate(acceptance, scenario.AcceptanceRatio, scenario.Name)
		s.estimate(response, scenario.MeanResponseSeconds, scenario.Name, "mean")
		s.estimate(response, scenario.P95ResponseSeconds, scenario.Name, "p95")
		s.estimate(response, scenario.P99ResponseSeconds, scenario.Name, "p99")
		s.estimate(utilization, scenario.Utilization, scenario.Name)
		s.estimate(cost, scenario.Cost, scenario.Name)
		s.estimate(unmeasured, scenario.ExtrapolatedRatio, scenario.Name)
		s.optional(chance, scenario.Chance, scenario.Name)
		s.infrastructure(scenario)
	}
	if recommendation := result.Recommendation; recommendation != nil && recommendation.Scenario != "" {
		s.add(recommended, float64(recommendation.VMs))
		if i := slices.IndexFunc(result.Scenarios, func(s v1alpha1.Scenario) bool { return s.Name == recommendation.Scenario }); i >= 0 {
			s.estimate(price, result.Scenarios[i].Cost)
		}
		s.optional(odds, recommendation.Chance)
		s.optional(headroom, recommendation.Headroom)
	}
}
