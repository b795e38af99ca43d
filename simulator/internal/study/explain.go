package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
)

// explain says which objectives a fleet misses, and why.
func explain(missed objectives, c candidate) string {
	switch bottleneck := slo.Bottleneck(c.Infrastructure); {
	case c.FallsBehind && c.LoadRatio < 1 && bottleneck != nil:
		busy := cmp.Or(bottleneck.PeakUtilization, &bottleneck.Utilization).Mean
		return fmt.Sprintf("%s; the bottleneck is %s, which is %s busy", fallsBehind(c), bottleneck.Name, text.Percent(busy, 2))
	case c.FallsBehind:
		return fmt.Sprintf("%s; %s", fallsBehind(c), remedy(c))
	case c.SlowFallsBehind:
		return "falls behind at the slow end of the model's interval; " + narrowAdvice
	}
	var causes []string
	for _, o := range missed {
		causes = append(causes, o.withLimit()+": "+whyMissed(o, c))
	}
	return "misses " + strings.Join(causes, ". It also misses ")
}

const narrowAdvice = "to narrow the interval, profile with a larger sample (sweep.sampleItems), more workers or more repetitions"

func fallsBehind(c candidate) string {
	if c.LoadRatio >= 1 {
		return fmt.Sprintf("falls behind, since the load is %s of its capacity", text.Percent(c.LoadRatio, 4))
	}
	return "falls behind, since its backlog grows for as long as the load goes on"
}

// limitedBy says what goes wrong on the largest of the smaller fleets of the same design.
func limitedBy(all objectives, chosen candidate, candidates []candidate) string {
	smaller := slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool {
		return c.designIndex != chosen.designIndex || c.VMs >= chosen.VMs
	})
	if len(smaller) == 0 {
		return ""
	}
	c := slices.MaxFunc(smaller, bySize)
	missed, fleet := all.missedBy(c.Outcome), "a fleet of "+text.Several(c.VMs, "VM")
	if c.Scaling != nil {
		fleet = "a fleet of up to " + text.Several(c.VMs, "VM")
	}
	switch {
	case len(missed) == 0:
		return fleet + " meets the objectives too, but costs more"
	case c.FallsBehind:
		return fleet + " " + fallsBehind(c)
	case c.SlowFallsBehind:
		return fleet + " falls behind at the slow end of the model's interval"
	}
	o, where := missed[0], ""
	service, slower := o.services(c.Scenario)
	if o.metBy(service) {
		service, where = *slower, " at the slow end of the model's interval"
	}
	got := o.measure + " is unknown"
	if estimate := o.figure(service); estimate != nil && o.allows(estimate.Mean) {
		got = fmt.Sprintf("%s with a 95%% interval that reaches %s", o.is(estimate.Mean), o.format(o.badEnd(estimate)))
	} else if estimate != nil {
		got = o.is(estimate.Mean)
	}
	return fmt.Sprintf("%s misses %s, since %s%s", fleet, o.withLimit(), got, where)
}

// describeStart says what state the figures describe.
func describeStart(c candidate) []string {
	if c.WarmUpSeconds == 0 {
		return nil
	}
	return []string{"the load goes on, so the figures are those of the steady state, after a warm-up of " + text.Span(c.WarmUpSeconds)}
}

func whyMissed(o objective, c candidate) string {
	service, ifSlower := o.services(c.Scenario)
	estimate := o.figure(service)
	switch {
	case c.Submitted.Mean == 0:
		return "no request arrived"
	case estimate == nil && o.name == deadlineObjective:
		return "no request has a deadline; give the sources one"
	case estimate == nil:
		return "it served no request"
	case o.metBy(service):
		slower := "unknown"
		if figure := o.figure(*ifSlower); figure != nil {
			slower = o.format(o.badEnd(figure))
		}
		return fmt.Sprintf("%s if the model is exact, but %s at the slow end of the model's interval; %s",
			o.is(estimate.Mean), slower, narrowAdvice)
	case o.allows(estimate.Mean):
		return fmt.Sprintf("%s on average, but its 95%% interval reaches %s; simulate more rounds", o.is(estimate.Mean), o.format(o.badEnd(estimate)))
	}
	got := o.is(estimate.Mean)
	switch share := c.Oversized.Mean / c.Submitted.Mean; {
	case o.floor && !o.allows(1-share) && c.Unfit:
		return fmt.Sprintf("%s, since tasks ask for more cores, memory or GPUs than its VMs have", got)
	case o.floor && !o.allows(1-share) && c.OverCap != "":
		return fmt.Sprintf("%s, since requests of %s must start more tasks at once than its maxRunningTasks", got, c.OverCap)
	case o.floor && !o.allows(1-share) && c.Widest <= int(c.VMs):
		return fmt.Sprintf("%s, since %.3g%% of the requests must start more tasks at once than it has room for", got, 100*share)
	case o.floor && !o.allows(1-share):
		return fmt.Sprintf("%s, since %.3g%% of the requests have more tasks than it has VMs", got, 100*share)
	case o.floor && !o.allows(1-meanOf(c.Failed)/c.Submitted.Mean):
		return fmt.Sprintf("%s, since %.3g%% of the requests fail; set recovery, or raise its maxAttempts", got, 100*c.Failed.Mean/c.Submitted.Mean)
	case c.Infrastructure != nil && meanOf(c.Infrastructure.UnmetCPURatio) >= 0.005:
		return fmt.Sprintf("%s, and its hosts are overcommitted: VMs lack %s of the CPU time that they want; add hosts", got, text.Percent(c.Infrastructure.UnmetCPURatio.Mean, 2))
	case c.Infrastructure != nil && c.Contended && (c.Infrastructure.UnplacedVMs.Mean > 0 || int64(c.VMs) >= c.design.Capacity()):
		return got + ", and the hosts have no room for more VMs; add hosts"
	case !c.Contended && c.AtCap == "" && o.name != acceptanceObjective:
		return got + " even with every task on a VM of its own, so more VMs cannot help; you need faster VMs or a faster application"
	}
	return got + "; " + remedy(c)
}

func remedy(c candidate) string {
	switch {
	case c.AtCap == "":
		return remedyInFleet(c)
	case !c.Contended || !c.Capped || meanOf(c.Utilization) < nearlyIdle:
		return fmt.Sprintf("tasks of %s wait for its maxRunningTasks, so more VMs cannot help; raise that limit", c.AtCap)
	}
	return fmt.Sprintf("raise maxRunningTasks of %s, which tasks wait for, or %s", c.AtCap, remedyInFleet(c))
}

func remedyInFleet(c candidate) string {
	switch {
	case !c.Capped || c.Scaling != nil && len(c.design.Fleet.Sizes) == 0 && c.VMs < c.design.Fleet.MaxSize:
		if c.design.Fleet.WhenFull == v1alpha1.WhenFullQueue {
			return "a higher cap would not help; raise scaling.minVMs, or scale earlier"
		}
		return "a higher cap would not help; raise scaling.minVMs, scale earlier, or let requests queue"
	case len(c.design.Fleet.Sizes) > 0:
		return "list larger sizes, or leave fleet.sizes out to search"
	}
	return "raise fleet.maxSize"
}

func describe(c candidate) string {
	words := []string{fmt.Sprint(c.VMs), string(c.VMType), "VMs"}
	if c.VMs == 1 {
		words[2] = "VM"
	}
	if c.design.Mixed() {
		words[1], words[2] = "", words[2]+" of mixed types"
	}
	if c.Scaling != nil {
		words[0] = "up to " + words[0]
	}
	fleet := strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ") + describeCount(c) + describeTuning(c.Tuning)
	if c.Variant != "" {
		fleet += " in variant " + string(c.Variant)
	}
	return fleet
}

func describeCount(c candidate) string {
	i := slices.IndexFunc(c.design.Fleet.Mix, func(entry v1alpha1.MixEntry) bool { return entry.ChooseCount })
	if i < 0 || c.ChosenCount == nil {
		return ""
	}
	return fmt.Sprintf(" (%d of them %s)", *c.ChosenCount, c.design.Fleet.Mix[i].VMType)
}

func describeTuning(t v1alpha1.Tuning) string {
	var chosen []string
	if t.TasksPerVM > 0 {
		chosen = append(chosen, fmt.Sprintf("maxTasksPerVM %d", t.TasksPerVM))
	}
	if t.ItemsPerTask > 0 {
		chosen = append(chosen, fmt.Sprintf("itemsPerTask %d", t.ItemsPerTask))
	}
	if chosen == nil {
		return ""
	}
	return " with " + strings.Join(chosen, " and ")
}

func highlights(c candidate) []string {
	facts := []string{fmt.Sprintf("%.4g%% of requests served", 100*meanOf(c.AcceptanceRatio))}
	if lost := meanOf(c.RejectedWorkRatio); lost > 0.005 && lost > 2*(1-meanOf(c.AcceptanceRatio)) {
		facts[0] += fmt.Sprintf(" (%.3g%% of the work)", 100*(1-lost))
	}
	if c.DeadlineRatio != nil {
		facts = append(facts, fmt.Sprintf("%.4g%% of deadlines met", 100*c.DeadlineRatio.Mean))
	}
	if slo.IsSingleBag([]v1alpha1.Scenario{c.Scenario}) && meanOf(c.AcceptanceRatio) == 1 {
		facts[0] = timeOfBag(c.Scenario)
	} else if c.P95ResponseSeconds != nil {
		facts = append(facts, "p95 response "+text.Span(c.P95ResponseSeconds.Mean))
	}
	if c.Cost != nil {
		facts = append(facts, fmt.Sprintf("cost %s for %s", text.Money(c.Cost.Mean), text.Span(cmp.Or(c.PeriodSeconds, c.Seconds))))
	}
	if power := slo.EnergyCost(c.Scenario); power != nil {
		facts = append(facts, fmt.Sprintf("%.4g kWh costing another %s", c.EnergyKWh.Mean, text.Money(power.Mean)))
	} else if c.EnergyKWh != nil {
		facts = append(facts, fmt.Sprintf("%.4g kWh", c.EnergyKWh.Mean))
	}
	if share := meanOf(c.ExtrapolatedRatio); share >= 0.005 {
		facts = append(facts, fmt.Sprintf("%.0f%% of the work outside the measured range", 100*share))
	}
	for _, source := range starved(c) {
		facts = append(facts, fmt.Sprintf("but only %.3g%% of the requests of %s served", 100*source.AcceptanceRatio.Mean, source.Name))
	}
	return facts
}

func timeOfBag(s v1alpha1.Scenario) string {
	words := "the bag takes " + text.Span(meanOf(s.MeanResponseSeconds))
	if s.IfFaster != nil && s.IfFaster.MeanResponseSeconds != nil && s.IfSlower.MeanResponseSeconds != nil {
		words += text.Interval(text.Span(s.IfFaster.MeanResponseSeconds.Mean), text.Span(s.IfSlower.MeanResponseSeconds.Mean))
	}
	return words
}

func meanOf(estimate *v1alpha1.Estimate) float64 {
	if estimate == nil {
		return 0
	}
	return estimate.Mean
}
