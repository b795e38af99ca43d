package scenario

import (
	"fmt"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/topology"
)

// lateShare is the share of a stream's requests that may end after the duration, before its figures depend on that.
const lateShare = 0.05

// warnings says where the infrastructure's figures may not mean what they seem to.
func (h hardware) warnings(result *v1alpha1.InfrastructureResult, skipped []bool) (all []string) {
	warn := func(applies bool, format string, args ...any) {
		if applies {
			all = append(all, fmt.Sprintf(format, args...))
		}
	}
	ever := func(test func(hostTally) bool) bool { return slices.ContainsFunc(h.rounds, test) }

	var unfinished, idle, behind []string
	for i, e := range h.Events {
		if !skipped[i] && ever(func(x hostTally) bool { return math.IsNaN(x.Timeline[i].End) }) {
			unfinished = append(unfinished, string(e.Name))
		}
	}
	for i, w := range result.Workflows {
		if w.Completed.Mean == 0 {
			idle = append(idle, string(w.Name))
		}
		late := h.count(func(x *hostTally) int64 { return x.Workflows[i].Late }).Mean
		streamed := slices.ContainsFunc(h.Streams, func(s topology.Stream) bool { return s.Workflow.Index == i })
		if streamed && late > max(lateShare*w.Completed.Mean, 1) {
			behind = append(behind, string(w.Name))
		}
	}
	warn(len(unfinished) > 0, "the run ended before these events were complete, or the state of their VM or host did not allow them: %s", topology.List(unfinished))
	warn(len(idle) > 0, "no run of these workflows was measured: %s; each needs a stream, a caller or a VM that boots", topology.List(idle))
	warn(len(behind) > 0, "over %g%% of the requests for %s were still under way at the end of duration, so there is no steady state; lengthen duration or slow the stream down",
		100*lateShare, topology.List(behind))
	warn(result.UnplacedVMs.Mean > 0, "VMs had to wait for a host with room, so fewer ran than were asked for; see unplacedVMs")
	warn(ever(func(x hostTally) bool { return x.FreeTransfers }), "migrations or transfers took no time, since nothing on their route has a bandwidth; give the machines a nic")
	if i := slices.IndexFunc(h.rounds, func(x hostTally) bool { return x.Outlived != "" }); i >= 0 {
		warn(true, "VM %s ran beyond the end of its series, and then idled; stop it, or set repeat", h.rounds[i].Outlived)
	}
	return all
}
