package terminal

import (
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
)

// sparkWidth leaves the timeline room for its indent.
const sparkWidth = 50

func (p *page) churn(result *v1alpha1.ChurnResult) {
	if result == nil {
		return
	}
	counts := func(name string, c v1alpha1.ChurnCounts) []string {
		return []string{name, fmt.Sprint(c.Arrived), fmt.Sprint(c.Dropped), fmt.Sprint(c.Created), fmt.Sprint(c.Destroyed), fmt.Sprint(c.Failed)}
	}
	p.table(fmt.Sprintf("Churn: %d events in %s s of the scenario, sequence %s", result.Events, number(result.ScenarioSeconds), result.Sequence),
		[]string{"", "ARRIVED", "DROPPED", "CREATED", "DESTROYED", "FAILED"}, [][]string{counts("Instances", result.ChurnCounts), counts("VMs", result.VMs)})
	if result.PeakVMs > 0 && len(result.Timeline) > 0 {
		p.paragraph(fmt.Sprintf("Active VMs over time, from 0 to the peak of %d", result.PeakVMs))
		p.WriteString("  " + sparkline(result.Timeline, result.PeakVMs) + "\n")
	}

	var rows [][]string
	times := func(name string, t v1alpha1.Percentiles) {
		rows = append(rows, []string{name, fmt.Sprint(t.Count), number(t.MeanSeconds), number(t.P50Seconds), number(t.P95Seconds), number(t.P99Seconds), number(t.MaxSeconds)})
	}
	for _, phase := range result.Phases {
		each := " (instance)"
		if slices.Contains([]v1alpha1.PhaseName{v1alpha1.PhaseSchedule, v1alpha1.PhaseLaunch, v1alpha1.PhaseAgent, v1alpha1.PhaseBoot}, phase.Name) {
			each = " (VM)"
		}
		times(string(phase.Name)+each, phase.Percentiles)
	}
	if result.Lateness != nil {
		times("Lateness (event)", *result.Lateness)
	}
	p.table("Provisioning and dispatch, in real seconds", []string{"PHASE", "COUNT", "MEAN", "P50", "P95", "P99", "MAX"}, rows)
	p.churnPerformance(result.Performance)
}

func (p *page) churnPerformance(points []v1alpha1.ChurnPerformance) {
	var rows [][]string
	for _, point := range points {
		active, spread := fmt.Sprint(point.MinActiveVMs), ""
		if point.MaxActiveVMs > point.MinActiveVMs {
			active += fmt.Sprint("-", point.MaxActiveVMs)
		}
		if point.Runs > 1 {
			spread = number(point.StdDevSeconds)
		}
		rows = append(rows, []string{
			point.Application + "/" + point.Role, active, fmt.Sprint(point.Runs), number(point.MeanSeconds), spread, fmt.Sprintf("%.1f", point.MeanLoadLevel),
		})
	}
	p.table("Time of a run against the number of active VMs", []string{"ROLE", "ACTIVE VMS", "RUNS", "SECONDS", "STD DEV", "MEAN LOAD"}, rows)
}

func sparkline(steps []v1alpha1.ChurnStep, peak int32) string {
	bars := []rune("_▁▂▃▄▅▆▇█")
	var line []rune
	for chunk := range slices.Chunk(steps, (len(steps)+sparkWidth-1)/sparkWidth) {
		var mean float64
		for _, step := range chunk {
			mean += step.MeanVMs / float64(len(chunk))
		}
		line = append(line, bars[min(max(int(math.Round(mean/float64(peak)*8)), 0), 8)])
	}
	return string(line)
}
