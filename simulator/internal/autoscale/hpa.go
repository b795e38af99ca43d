// Package autoscale holds the arithmetic of scaling: the size that a utilization calls for, and the
// gap to expect before the next arrival. It starts and stops nothing.
package autoscale

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// A HorizontalPodAutoscaler with no behavior grows by at most this factor in one step, or to this size.
const (
	growthFactor = 2
	growthFloor  = 4
)

// HPA decides as Kubernetes' HorizontalPodAutoscaler does on CPU.
type HPA struct {
	// Period is the time between decisions.
	Period                   kernel.Time
	targetPercent, tolerance float64
	window                   kernel.Time
	// highest holds the recommendations that no later one has reached, so the first is the window's maximum.
	highest []recommendation
	// behavior is nil where the spec has none.
	behavior *behavior

	busyCores, readyCores int
	// busyTime is the cores' time in use between decided and metered.
	busyTime         float64
	decided, metered kernel.Time
}

type recommendation struct {
	at  kernel.Time
	vms int
}

// NewHPA starts with a fleet of some size, which counts as the first recommendation.
func NewHPA(spec v1alpha1.UtilizationScaling, vms int) *HPA {
	h := &HPA{
		Period: kernel.FromDuration(spec.Period.Value()), window: kernel.FromDuration(spec.StabilizationWindow.Value()),
		targetPercent: math.Round(1e8*spec.Target) / 1e6, highest: []recommendation{{0, vms}},
	}
	if spec.Tolerance != nil {
		h.tolerance = *spec.Tolerance
	}
	if spec.Behavior != nil {
		h.behavior = newBehavior(*spec.Behavior, h.window, vms)
	}
	return h
}

// Meter notes a change in the number of cores that are busy, and that are ready.
func (h *HPA) Meter(now kernel.Time, busy, ready int) {
	h.busyTime += float64(now-h.metered) * float64(h.busyCores)
	h.busyCores, h.readyCores, h.metered = h.busyCores+busy, h.readyCores+ready, now
}

// Decide returns the size for a fleet of ready and booting VMs, from its use since the last
// decision. The caller applies the fleet's own bounds.
func (h *HPA) Decide(now kernel.Time, ready, booting int) int {
	h.Meter(now, 0, 0)
	// As with pods, a VM that has only just become ready brings all its capacity and little use.
	busyTime, capacity := h.busyTime, float64(now-h.decided)*float64(h.readyCores)
	h.busyTime, h.decided = 0, now
	if capacity == 0 {
		return ready + booting
	}
	wanted := h.recommend(min(busyTime/capacity, 1), ready, booting)
	if h.behavior != nil {
		return h.behavior.decide(now, ready+booting, wanted)
	}
	h.Hold(now, wanted)
	return min(h.highest[0].vms, max(growthFactor*(ready+booting), growthFloor))
}

// Hold makes a size count as recommended now.
func (h *HPA) Hold(now kernel.Time, vms int) {
	if b := h.behavior; b != nil {
		b.recommended = append(b.recommended, recommendation{now, vms})
		return
	}
	first, end := 0, len(h.highest)
	for first < end && h.highest[first].at < now-h.window {
		first++
	}
	for end > first && h.highest[end-1].vms <= vms {
		end--
	}
	h.highest = append(h.highest[:copy(h.highest, h.highest[first:end])], recommendation{now, vms})
}

func (h *HPA) recommend(utilization float64, ready, booting int) int {
	current, counted := ready+booting, ready
	ratio := h.ratio(utilization)
	if ratio > 1 && booting > 0 {
		// Booting VMs count as idle, so that the same load does not call for them twice.
		counted = current
		if ratio = h.ratio(utilization * float64(ready) / float64(current)); ratio < 1 {
			return current
		}
	}
	if ratio >= 1-h.tolerance && ratio <= 1+h.tolerance {
		return current
	}
	return int(math.Ceil(ratio * float64(counted)))
}

// ratio cuts a utilization to whole percents, as Kubernetes does.
func (h *HPA) ratio(utilization float64) float64 {
	const roundingError = 1e-9
	return math.Floor(100*utilization+roundingError) / h.targetPercent
}
