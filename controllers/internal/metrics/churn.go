package metrics

import (
	"fmt"

	"github.com/prometheus/client_golang/prometheus"

	"emusim.io/emusim/api/v1alpha1"
)

// maxChurnPoints is the most points of performance that get series: all those of eight roles.
const maxChurnPoints = 96

var (
	churnInstances = gauge("churn_instances", "Instances so far, by what became of them.", "outcome")
	churnVMs       = gauge("churn_vms", "Their VMs.", "outcome")
	churnActive    = gauge("churn_active_vms", "VMs that are asked for and not yet gone.")
	churnPeak      = gauge("churn_peak_vms", "The most VMs that were active at once.")
	churnPhase     = gauge("churn_phase_seconds", "Time that a step of provisioning took.", "phase", "statistic")
	churnLateness  = gauge("churn_lateness_seconds", "Time from an event's planned time to its dispatch.", "statistic")
	churnRun       = gauge("churn_run_seconds", "Mean time of a role's command, by the range of the number of active VMs.", "application", "role", "active_vms")
)

func (s series) churn(result *v1alpha1.ChurnResult) {
	if result == nil {
		return
	}
	for description, c := range map[*prometheus.Desc]v1alpha1.ChurnCounts{churnInstances: result.ChurnCounts, churnVMs: result.VMs} {
		for outcome, count := range map[string]int32{"arrived": c.Arrived, "created": c.Created, "destroyed": c.Destroyed, "dropped": c.Dropped, "failed": c.Failed} {
			s.add(description, float64(count), outcome)
		}
	}
	s.add(churnActive, float64(result.ActiveVMs))
	s.add(churnPeak, float64(result.PeakVMs))
	for _, phase := range result.Phases {
		s.percentiles(churnPhase, phase.Percentiles, string(phase.Name))
	}
	if result.Lateness != nil {
		s.percentiles(churnLateness, *result.Lateness)
	}
	for _, point := range result.Performance[:min(len(result.Performance), maxChurnPoints)] {
		// Padded, so that a dashboard sorts the ranges as numbers.
		s.add(churnRun, point.MeanSeconds, point.Application, point.Role, fmt.Sprintf("%03d-%03d", point.MinActiveVMs, point.MaxActiveVMs))
	}
}

func (s series) percentiles(description *prometheus.Desc, p v1alpha1.Percentiles, labels ...string) {
	for statistic, value := range map[string]float64{"mean": p.MeanSeconds, "p50": p.P50Seconds, "p95": p.P95Seconds, "p99": p.P99Seconds, "max": p.MaxSeconds} {
		s.add(description, value, append(labels, statistic)...)
	}
}
