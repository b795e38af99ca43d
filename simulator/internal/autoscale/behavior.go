package autoscale

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// longestPeriod is that of a policy.
const longestPeriod = 1800 * kernel.Second

// behavior limits changes as a HorizontalPodAutoscaler does that has the field.
type behavior struct {
	up, down rules
	// recommended and changes reach as far back as any window or period does.
	recommended, changes []recommendation
}

type rules struct {
	v1alpha1.ScalingRules
	window kernel.Time
}

func newBehavior(spec v1alpha1.ScalingBehavior, downWindow kernel.Time, vms int) *behavior {
	double := v1alpha1.ScalingPolicy{Type: "Percent", Value: 100, PeriodSeconds: 15}
	return &behavior{
		up:          rulesOf(spec.ScaleUp, 0, v1alpha1.ScalingPolicy{Type: "Pods", Value: growthFloor, PeriodSeconds: 15}, double),
		down:        rulesOf(spec.ScaleDown, downWindow, double),
		recommended: []recommendation{{0, vms}},
	}
}

func rulesOf(spec *v1alpha1.ScalingRules, window kernel.Time, policies ...v1alpha1.ScalingPolicy) rules {
	r := rules{*cmp.Or(spec, &v1alpha1.ScalingRules{}), window}
	if r.StabilizationWindowSeconds != nil {
		r.window = kernel.Time(*r.StabilizationWindowSeconds) * kernel.Second
	}
	if r.Policies == nil {
		r.Policies = policies
	}
	return r
}

func since(all []recommendation, cutoff kernel.Time) []recommendation {
	i := slices.IndexFunc(all, func(r recommendation) bool { return r.at > cutoff })
	if i < 0 {
		return all[len(all):]
	}
	return all[i:]
}

// decide goes up to the lowest recommendation of one window and down to the highest of the other, as far as the policies allow.
func (b *behavior) decide(now kernel.Time, current, wanted int) int {
	lowest, highest := wanted, wanted
	for _, r := range since(b.recommended, now-b.up.window) {
		lowest = min(lowest, r.vms)
	}
	for _, r := range since(b.recommended, now-b.down.window) {
		highest = max(highest, r.vms)
	}
	b.recommended = append(since(b.recommended, now-max(b.up.window, b.down.window)), recommendation{now, wanted})
	size := min(max(current, lowest), highest)
	if size > current {
		return min(size, current+b.allowed(now, current, b.up, 1))
	}
	return max(size, current-b.allowed(now, current, b.down, -1))
}

// allowed returns by how many VMs the size may still change, upwards for a sign of 1 and downwards for -1.
func (b *behavior) allowed(now kernel.Time, current int, r rules, sign int) (change int) {
	for i, policy := range r.Policies {
		start := current
		for _, c := range since(b.changes, now-kernel.Time(policy.PeriodSeconds)*kernel.Second) {
			start -= c.vms
		}
		limit := start + sign*int(policy.Value)
		if scaled := float64(start) * (1 + float64(sign)*float64(policy.Value)/100); policy.Type == "Percent" && sign > 0 {
			limit = int(math.Ceil(scaled))
		} else if policy.Type == "Percent" {
			limit = int(scaled)
		}
		if own := sign * (limit - current); i == 0 || own < change == (r.SelectPolicy == "Min") {
			change = own
		}
	}
	if r.SelectPolicy == "Disabled" {
		return 0
	}
	return max(change, 0)
}

// Resized notes by how many VMs a decision changed the fleet, which its bounds may have made fewer.
func (h *HPA) Resized(now kernel.Time, change int) {
	if b := h.behavior; b != nil && change != 0 {
		b.changes = append(since(b.changes, now-longestPeriod), recommendation{now, change})
	}
}
