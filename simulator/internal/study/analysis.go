package study

import (
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/explain"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/kernel"
)

// These limits keep time series within about 250 KB of the status.
const (
	maxPointsInSeries  = 200
	maxPoints          = 800
	maxPointsWithHosts = 500
)

var (
	defaultLoadFactors = []float64{0.5, 0.75, 1, 1.25, 1.5, 2}
	runtimeFactors     = []float64{0.8, 0.9, 1.1, 1.2}
)

func analyse(l *ledger, spec v1alpha1.Simulation, chosen judge.Candidate, recorded bool, result *draft) {
	var analysis v1alpha1.Analysis
	if spec.Analysis != nil {
		analysis = *spec.Analysis
	}
	if analysis.Skip {
		return
	}
	whatIf := func(factor float64, p part) v1alpha1.WhatIf {
		p.Kind, p.VMs, p.Design, p.Tuning = partWhatIf, chosen.VMs, chosen.DesignIndex, chosen.Tuning
		a := l.get(p)
		return v1alpha1.WhatIf{
			Factor: factor, VMs: chosen.VMs, Submitted: a.Outcome.Submitted, Service: a.Outcome.Service,
			Cost: a.Outcome.Cost, MeetsObjectives: a.Outcome.MeetsObjectives, Chance: a.Outcome.Chance, VMsNeeded: a.VMs,
		}
	}
	if result.Recommendation != nil {
		result.Recommendation.Headroom = new(l.get(partOf(partHeadroom, chosen)).Headroom)
		if recorded {
			result.Periods = l.get(partOf(partPeriods, chosen)).Periods
			result.note(explain.AboutPeriods(result.Periods))
		}
		for _, factor := range runtimeFactors {
			result.Sensitivity = append(result.Sensitivity, whatIf(factor, part{RuntimeFactor: factor}))
		}
		if len(analysis.LoadFactors) == 0 {
			analysis.LoadFactors = defaultLoadFactors
		}
	}
	for _, factor := range slices.Sorted(slices.Values(analysis.LoadFactors)) {
		result.LoadSweep = append(result.LoadSweep, whatIf(factor, part{LoadFactor: factor}))
	}
}

// follow gives each finalist a time series. They share one grid, which reaches the end of the longest round.
func follow(l *ledger, options v1alpha1.TimeSeriesOptions, finalists []judge.Candidate, result *draft) {
	var end kernel.Time
	for _, c := range finalists {
		end = max(end, kernel.FromSeconds(c.Seconds))
	}
	divideUp := func(a, b kernel.Time) kernel.Time { return (a + b - 1) / b }
	asked, limit := max(kernel.FromDuration(options.Interval.Value()), 1), min(maxPointsInSeries, maxPoints/len(finalists))
	if finalists[0].Infrastructure != nil {
		limit = min(limit, maxPointsWithHosts/len(finalists))
	}
	interval := asked * max(divideUp(divideUp(end, asked), kernel.Time(limit-1)), 1)
	if interval > asked {
		result.note(explain.WidenedInterval(options.Interval, time.Duration(interval), limit))
	}
	for _, c := range finalists {
		p := partOf(partTimeSeries, c)
		p.WarmUp, p.Interval, p.Points = c.WarmUpSeconds, interval, int(divideUp(end, interval))+1
		result.TimeSeries = append(result.TimeSeries, v1alpha1.TimeSeries{Scenario: c.Name, Points: l.get(p).Points})
	}
}
