package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/table"
)

func (s *subject) liveLoad() section {
	out, load := section{Title: "A real fleet under a live load"}, s.Load
	if load == nil {
		return out
	}
	optional := func(u format.Unit, value *v1alpha1.Amount) string {
		if value == nil {
			return ""
		}
		return u.Of(float64(*value))
	}
	g := table.New("", "Requests", "Served", "Turned away", "Mean response", table.TailResponse, "Busy")
	g.Add(format.Whole(load.Submitted), format.Whole(load.Completed), format.Whole(load.Rejected),
		optional(format.Seconds, load.MeanResponseSeconds), optional(format.Seconds, load.P95ResponseSeconds), optional(format.Share, load.Utilization))
	out.list(g)
	return out
}

func (s *subject) inputs() section {
	out := section{Title: "Inputs"}
	traces := table.New("Traces", "Source", "Requests", "Rows joined into bags", "Reordered", "Rows skipped")
	for _, trace := range s.Traces {
		var skipped []string
		for _, rows := range trace.Skipped {
			skipped = append(skipped, format.Whole(rows.Rows)+" as "+rows.Reason)
		}
		traces.Add(string(trace.Source), format.Whole(trace.Requests), format.WholeIfAny(trace.RowsInBags), format.Whole(trace.Reordered), cmp.Or(strings.Join(skipped, ", "), "0"))
	}
	out.list(traces)

	byCPU := map[string][]v1alpha1.WorkerInfo{}
	for _, worker := range s.Workers {
		cpu := cmp.Or(worker.CPUModel, "unknown")
		if worker.SoftwareEmulation {
			cpu += ", emulated in software"
		}
		byCPU[cpu] = append(byCPU[cpu], worker)
	}
	workers := table.New("Measured workers. The figures hold for VMs like these.", "Processor", "Workers", "Longest start")
	for _, cpu := range slices.Sorted(maps.Keys(byCPU)) {
		slowest := slices.MaxFunc(byCPU[cpu], func(a, b v1alpha1.WorkerInfo) int { return cmp.Compare(a.BootSeconds, b.BootSeconds) })
		workers.Add(cpu, format.Whole(len(byCPU[cpu])), format.Seconds.Of(slowest.BootSeconds))
	}
	out.list(workers)
	if s.DiscardedRepetitions > 0 {
		out.Lead = fmt.Sprintf("Thrown away because a worker was disturbed: %s.", format.Several(s.DiscardedRepetitions, "measurement"))
	}
	return out
}
