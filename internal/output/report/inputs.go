package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
)

func (s *subject) liveLoad() section {
	out, load := section{Title: "A real fleet under a live load"}, s.Load
	if load == nil {
		return out
	}
	optional := func(u unit, value *v1alpha1.Amount) string {
		if value == nil {
			return ""
		}
		return u.of(float64(*value))
	}
	g := newGrid("", "Requests", "Served", "Turned away", "Mean response", tailResponse, "Busy")
	g.add(whole(load.Submitted), whole(load.Completed), whole(load.Rejected),
		optional(seconds, load.MeanResponseSeconds), optional(seconds, load.P95ResponseSeconds), optional(share, load.Utilization))
	out.list(g)
	return out
}

func (s *subject) inputs() section {
	out := section{Title: "What went in"}
	traces := newGrid("Traces", "Source", "Requests", "Rows joined into bags", "Put in order", "Rows skipped")
	for _, trace := range s.Traces {
		var skipped []string
		for _, rows := range trace.Skipped {
			skipped = append(skipped, whole(rows.Rows)+" as "+rows.Reason)
		}
		traces.add(string(trace.Source), whole(trace.Requests), wholeIfAny(trace.RowsInBags), whole(trace.Reordered), cmp.Or(strings.Join(skipped, ", "), "0"))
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
	workers := newGrid("Measured workers. The figures hold for VMs like these.", "Processor", "Workers", "Longest start")
	for _, cpu := range slices.Sorted(maps.Keys(byCPU)) {
		slowest := slices.MaxFunc(byCPU[cpu], func(a, b v1alpha1.WorkerInfo) int { return cmp.Compare(a.BootSeconds, b.BootSeconds) })
		workers.add(cpu, whole(len(byCPU[cpu])), seconds.of(slowest.BootSeconds))
	}
	out.list(workers)
	if s.DiscardedRepetitions > 0 {
		out.Lead = fmt.Sprintf("Thrown away because a worker was disturbed: %s.", several(s.DiscardedRepetitions, "measurement"))
	}
	return out
}
