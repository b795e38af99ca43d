// Package promimport turns what Prometheus has recorded of KubeVirt's VMs into a timeline, and a query into a series of requests.
//
// For a timeline it reads the counters' own samples and not a rate of them, so the CPU time adds up exactly, a VM
// does not linger for the lookback after it has stopped, and no query meets the limit of 11,000 points.
package promimport

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	v1 "github.com/prometheus/client_golang/api/prometheus/v1"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
)

// maxCells bounds the steps of all VMs together, and so the memory.
const maxCells = 20_000_000

// Query says which history to read.
type Query struct {
	From, To time.Time
	// Step is the resolution of the load series.
	Step time.Duration
	// MaxGap is the longest that a VM may go unseen and still count as running, unless its counter shows that it did.
	MaxGap time.Duration
	// Selector holds label matchers, such as namespace="shop". It may be empty.
	Selector string
}

// History is the VMs of a range of time.
type History struct {
	Query
	// Lives are in order of their start. A VM has one for each time that it ran.
	Lives []Life
	// Nodes are those that ran any of them, in order of name.
	Nodes []Node
	// Notes say what had to be assumed.
	Notes []string
}

// Life is one VM from its start to its stop. Times are seconds from the start of the range.
type Life struct {
	Namespace, Name string
	Start, End      float64
	Cores           int32
	Bytes           float64
	Samples         []Sample
}

// Sample is a share of a VM's cores that holds from a time in its life until the next.
type Sample struct{ At, Load float64 }

// Node is a host. Its size is zero where Prometheus does not know it.
type Node struct {
	Name  string
	Cores int32
	Bytes float64
}

// Read asks Prometheus for a history.
func Read(ctx context.Context, api v1.API, q Query) (*History, error) {
	switch {
	case !q.From.Before(q.To):
		return nil, fault.Invalidf("the range ends at %s, which is not after its start at %s", q.To.Format(time.RFC3339), q.From.Format(time.RFC3339))
	case q.Step < time.Second || q.MaxGap < time.Second:
		return nil, fault.Invalidf("the step and the longest gap must be at least 1s")
	}
	r := &reader{api: api, Query: q, vms: map[identity]*vm{}, counters: map[string]*counter{}, nodes: map[string]*Node{}}
	if err := r.readAll(ctx); err != nil {
		return nil, err
	}
	h := &History{Query: q}
	var found findings
	for _, id := range slices.SortedFunc(maps.Keys(r.vms), identity.compare) {
		h.Lives = append(h.Lives, r.vms[id].lives(id, q, &found)...)
	}
	if len(h.Lives) == 0 {
		return nil, fault.Invalidf("Prometheus has no two samples of %s{%s} from %s to %s; check the range, the selector, and that KubeVirt is scraped",
			cpuMetric, q.Selector, q.From.Format(time.RFC3339), q.To.Format(time.RFC3339))
	}
	slices.SortStableFunc(h.Lives, byStart)
	for _, name := range slices.Sorted(maps.Keys(r.nodes)) {
		h.Nodes = append(h.Nodes, *r.nodes[name])
	}
	h.addNotes(r, found)
	return h, nil
}

func (h *History) addNotes(r *reader, found findings) {
	note := func(count int, format string, args ...any) {
		if count > 0 {
			h.Notes = append(h.Notes, fmt.Sprintf(format, args...)+" ("+text.Several(count, "case")+")")
		}
	}
	note(r.bridged, "samples were missing for over %s while a counter kept rising, so the mean load is used for the gap", h.MaxGap)
	note(r.resets, "a counter was reset, as after a restart or a migration")
	note(found.restarts, "a VM went unseen for over %s, and is taken as stopped until it was seen again", h.MaxGap)
	note(found.noCores, "a VM had no %s, so its cores are its peak use rounded up", vcpuMetric)
	note(found.noMemory, "a VM had no %s, so it is given 1Gi", memoryMetric)
	if share := found.cutSeconds / found.cpuSeconds; share > 0.001 {
		h.Notes = append(h.Notes, fmt.Sprintf("%.2g%% of the CPU time is left out, since it was hypervisor time beyond the VMs' cores", 100*share))
	}
	const margin = 0.01
	length, last := h.To.Sub(h.From).Seconds(), slices.MaxFunc(h.Lives, byEnd).End
	if first := h.Lives[0].Start; first > margin*length || last < (1-margin)*length {
		h.Notes = append(h.Notes, fmt.Sprintf("VMs were seen only from second %.0f to %.0f of %.0f; is the rest beyond Prometheus's retention?", first, last, length))
	}
	for _, warning := range r.warnings {
		h.Notes = append(h.Notes, "Prometheus warns: "+warning)
	}
}
