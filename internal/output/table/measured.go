package table

import (
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/format"
)

// Profile has a row for each cell. A sampled profile times the same tasks under more and more load, and so shows their slowdown.
func Profile(cells []v1alpha1.Sample, sampled bool) *Table {
	t := New("", "Parallelism", "Concurrency", "Time", "Slowdown", "Of which transfer", "Repetitions")
	if sampled {
		t.Head[0], t.Head[1] = "Busy workers", "Tasks on each"
	}
	alone, _ := profile.Find(cells, 1, 1)
	for _, cell := range cells {
		slowdown, transfer := "", ""
		if sampled && alone.MeanSeconds > 0 {
			slowdown = format.Plain.Of(float64(cell.MeanSeconds/alone.MeanSeconds)) + "×"
		}
		if cell.TransferSeconds > 0 {
			transfer = format.Seconds.Of(float64(cell.TransferSeconds))
		}
		t.Add(format.Whole(cell.Parallelism), format.Whole(cell.Concurrency), format.Seconds.Estimate(TimeOf(cell)), slowdown, transfer, format.WholeIfAny(cell.Repetitions))
	}
	return t
}

// TimeOf returns the time of a cell with its interval.
func TimeOf(cell v1alpha1.Sample) *v1alpha1.Estimate {
	return &v1alpha1.Estimate{Mean: float64(cell.MeanSeconds), CI95: new(float64(cell.CI95Seconds))}
}

// ChurnCounts says what became of the instances, and of their VMs.
func ChurnCounts(result *v1alpha1.ChurnResult) *Table {
	t := New("", "", "Arrived", "Dropped", "Created", "Destroyed", "Failed", "Peak", "Still active")
	counts := func(name string, c v1alpha1.ChurnCounts, peak, active string) {
		t.Add(name, format.Whole(c.Arrived), format.Whole(c.Dropped), format.Whole(c.Created), format.Whole(c.Destroyed), format.Whole(c.Failed), peak, active)
	}
	counts("Instances", result.ChurnCounts, "", "")
	counts("VMs", result.VMs, format.Whole(result.PeakVMs), format.WholeIfAny(result.ActiveVMs))
	return t
}

// Provisioning has the real times of each step, and how late the events were.
func Provisioning(result *v1alpha1.ChurnResult) *Table {
	t, seconds := New("", "Phase", "Count", "Mean", "p50", "p95", "p99", "Max"), format.Seconds.Of
	times := func(name string, p v1alpha1.Percentiles) {
		t.Add(name, format.Whole(p.Count), seconds(p.MeanSeconds), seconds(p.P50Seconds), seconds(p.P95Seconds), seconds(p.P99Seconds), seconds(p.MaxSeconds))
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
	return t
}

// Crowding has the time of each role's command against the number of active VMs.
func Crowding(points []v1alpha1.ChurnPerformance) *Table {
	t := New("", "Role", "Active VMs", "Runs", "Time", "Std dev", "Mean load")
	for _, p := range points {
		active, spread := format.Whole(p.MinActiveVMs), ""
		if p.MaxActiveVMs > p.MinActiveVMs {
			active += " to " + format.Whole(p.MaxActiveVMs)
		}
		if p.Runs > 1 {
			spread = format.Seconds.Of(p.StdDevSeconds)
		}
		t.Add(p.Application+"/"+p.Role, active, format.Whole(p.Runs), format.Seconds.Of(p.MeanSeconds), spread, format.Count.Of(p.MeanLoadLevel))
	}
	return t
}
