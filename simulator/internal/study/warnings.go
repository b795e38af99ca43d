package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/scenario"
)

// warningsAbout says which scenarios have figures that look better than they are.
func warningsAbout(candidates []candidate) (warnings []string) {
	var behind []string
	var lossy []candidate
	for _, c := range candidates {
		// A search always tries fleets that are too small.
		if c.FallsBehind && len(c.design.Fleet.Sizes) > 0 {
			behind = append(behind, c.Name)
		}
		if meanOf(c.Failed) > 0 {
			lossy = append(lossy, c)
		}
	}
	if len(behind) == 1 {
		warnings = append(warnings, behind[0]+" falls behind: it cannot keep up with the load, so its figures describe a start with an empty queue, and get worse with a longer duration")
	} else if len(behind) > 1 {
		warnings = append(warnings, fmt.Sprintf(
			"%d of the fleets, up to %s, fall behind: they cannot keep up with the load, so their figures describe a start with an empty queue, and get worse with a longer duration",
			len(behind), behind[len(behind)-1]))
	}
	if i := slices.IndexFunc(candidates, func(c candidate) bool { return c.TooShort }); i >= 0 {
		warnings = append(warnings, fmt.Sprintf("%s starts empty (because of coldStart, a timeline or streams), and the run is too short to reach a steady state, "+
			"so its figures are too optimistic; lengthen duration", candidates[i].Name))
	}
	if len(lossy) > 0 {
		share := func(c candidate) float64 { return c.Failed.Mean / c.Submitted.Mean }
		worst := slices.MaxFunc(lossy, func(a, b candidate) int { return cmp.Compare(share(a), share(b)) })
		warnings = append(warnings, fmt.Sprintf(
			"requests fail on %d of the fleets, up to %.3g%% on %s: they count as not served, and response times leave them out",
			len(lossy), 100*share(worst), worst.Name))
	}
	return warnings
}

// warningsAboutChoice says why the recommended fleet may not be the one to take.
func warningsAboutChoice(all objectives, chosen candidate, candidates []candidate, rounds int32) (warnings []string) {
	warnings = append(warningsAboutRareLosses(all, chosen, rounds), warningsAboutNoise(all, chosen, candidates)...)
	guarded := slices.ContainsFunc(all, func(o objective) bool { return o.name == acceptanceObjective && o.source == "" })
	if served := meanOf(chosen.AcceptanceRatio); !guarded && served < slo.SearchAcceptance {
		warnings = append(warnings, fmt.Sprintf(
			"%s serves only %.4g%% of the requests, and its response times leave out the rest; set minAcceptanceRatio", chosen.Name, 100*served))
	}
	for _, rival := range candidates {
		if rival.designIndex != chosen.designIndex && len(all.missedBy(rival.Outcome)) == 0 && overlap(slo.Expense(chosen.Scenario), slo.Expense(rival.Scenario)) {
			return append(warnings, fmt.Sprintf("the costs of %s and %s differ by less than their uncertainty, so either may be the cheaper", chosen.Name, rival.Name))
		}
	}
	return warnings
}

// warningsAboutNoise names a much cheaper size that misses the objectives only because its intervals are wide.
func warningsAboutNoise(all objectives, chosen candidate, candidates []candidate) []string {
	const muchCheaper = 0.9
	unproven := slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool {
		return c.designIndex != chosen.designIndex || c.VMs >= chosen.VMs-1 || expenseOf(c.Outcome) > muchCheaper*expenseOf(chosen.Outcome) ||
			len(all.missedBy(c.Outcome)) == 0 || !all.metOnAverageBy(c.Outcome)
	})
	if len(unproven) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("a fleet of %s meets the objectives on average, but its results vary too much between rounds to be sure; "+
		"raise rounds or duration, and the answer may become much cheaper", text.Several(slices.MinFunc(unproven, bySize).VMs, "VM"))}
}

// warningsAboutRareLosses applies the rule of three: n requests without a loss leave room for a chance of 3 in n.
func warningsAboutRareLosses(all objectives, c candidate, rounds int32) []string {
	requests := c.Submitted.Mean * float64(rounds)
	for _, o := range all {
		service, _ := o.services(c.Scenario)
		if needed := math.Ceil(3/(1-o.limit) - 1e-6); o.floor && o.limit < 1 && c.Failures != nil && meanOf(o.figure(service)) == 1 && requests < needed {
			return []string{fmt.Sprintf("%s lost none of %.0f requests to failures, but that is too few requests to confirm a %s of %s; raise rounds to %.0f",
				c.Name, requests, o.title(), o.format(o.limit), math.Ceil(needed/c.Submitted.Mean))}
		}
	}
	return nil
}

func overlap(lower, higher *v1alpha1.Estimate) bool {
	return lower != nil && lower.CI95 != nil && higher.CI95 != nil && lower.Mean+*lower.CI95 >= (1-clearly)*higher.Mean-*higher.CI95
}

// starved returns the sources that are served far worse than the whole.
func starved(c candidate) []v1alpha1.SourceResult {
	const tolerable, worse = 0.05, 2
	return slices.DeleteFunc(slices.Clone(c.BySource), func(s v1alpha1.SourceResult) bool {
		return s.AcceptanceRatio == nil || 1-s.AcceptanceRatio.Mean < max(tolerable, worse*(1-meanOf(c.AcceptanceRatio)))
	})
}

func warningsAboutStarving(c candidate) (warnings []string) {
	for _, s := range starved(c) {
		warnings = append(warnings, fmt.Sprintf("%s serves only %.3g%% of the requests of %s; give that source objectives of its own", c.Name, 100*s.AcceptanceRatio.Mean, s.Name))
	}
	return warnings
}

// unusedSettings names what the spec sets to no effect. Whether a request has a deadline or data
// shows only in the outcomes, since it may come from a trace.
func unusedSettings(spec v1alpha1.Simulation, candidates []candidate) (warnings []string) {
	for _, check := range settingChecks {
		var variants []string
		applies, used := false, false
		for _, c := range candidates {
			isSet, hasEffect := check.test(c, c.design.Config(c.VMs))
			applies, used = applies || isSet && !hasEffect, used || isSet && hasEffect
			if isSet && !hasEffect && c.Variant != "" {
				variants = append(variants, string(c.Variant))
			}
		}
		switch {
		case !applies || used && check.shared:
		case len(variants) > 0 && !check.shared:
			warnings = append(warnings, fmt.Sprintf("in %s: %s", strings.Join(slices.Compact(variants), ", "), check.warning))
		default:
			warnings = append(warnings, check.warning)
		}
	}
	if spec.Profile != nil && slices.ContainsFunc(candidates, func(c candidate) bool { return movesData(c) && anyType(c, hasBandwidth) }) {
		warnings = append(warnings, "the requests' data adds to their time, though the profile's times already include the transfers that were measured")
	}
	return warnings
}

func anyType(c candidate, test func(fleet.Type) bool) bool {
	return slices.ContainsFunc(c.design.Types, test)
}

func anyTypeOf(d *scenario.Design, test func(v1alpha1.VMType) bool) bool {
	return slices.ContainsFunc(d.Types, func(t fleet.Type) bool { return test(t.VMType) })
}

func hasBandwidth(t fleet.Type) bool { return t.MegabytesPerSecond > 0 }

func movesData(c candidate) bool {
	return c.Data != nil && c.Data.InboundGB.Mean+c.Data.OutboundGB.Mean+c.Data.InternalGB.Mean > 0
}
