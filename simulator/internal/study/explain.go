package study

import (
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/slo"
)

func whyMissed(o objective, c candidate) string {
	estimate := o.figure(c.Service)
	switch {
	case c.Submitted.Mean == 0:
		return "no request arrived"
	case estimate == nil && o.name == deadlineObjective:
		return "no request has a deadline; give the sources one"
	case estimate == nil:
		return "it served no request"
	case o.keepUp && c.FallsBehind && o.metBy(c.Service):
		return "it falls behind, so its queue grows for as long as requests arrive; try larger fleets, or say how long a request may take"
	case o.metBy(c.Service):
		slower := "nothing"
		if figure := o.figure(*c.IfSlower); figure != nil {
			slower = o.format(o.badEnd(figure))
		}
		return fmt.Sprintf("it gets %s if the model is exact, but %s at the slow end of the model's interval; profile more workers, more repetitions or a larger sample",
			o.format(estimate.Mean), slower)
	case o.allows(estimate.Mean):
		return fmt.Sprintf("it gets %s on average, but the 95%% interval reaches %s; simulate more rounds", o.format(estimate.Mean), o.format(o.badEnd(estimate)))
	}
	got := "it gets " + o.format(estimate.Mean)
	switch share := c.Oversized.Mean / c.Submitted.Mean; {
	case o.floor && !o.allows(1-share) && c.Unfit:
		return fmt.Sprintf("%s, since tasks ask for more cores, memory or GPUs than its VMs have", got)
	case o.floor && !o.allows(1-share) && c.Widest <= int(c.VMs):
		return fmt.Sprintf("%s, since %.3g%% of the requests must start more tasks at once than it has room for", got, 100*share)
	case o.floor && !o.allows(1-share):
		return fmt.Sprintf("%s, since %.3g%% of the requests have more tasks than it has VMs", got, 100*share)
	case o.floor && !o.allows(1-meanOf(c.Failed)/c.Submitted.Mean):
		return fmt.Sprintf("%s, since %.3g%% of the requests fail; set recovery, or raise its maxAttempts", got, 100*c.Failed.Mean/c.Submitted.Mean)
	case c.Infrastructure != nil && meanOf(c.Infrastructure.UnmetCPURatio) >= 0.005:
		return fmt.Sprintf("%s, and its hosts are overcommitted: VMs lack %.2g%% of the CPU time that they want; add hosts", got, 100*c.Infrastructure.UnmetCPURatio.Mean)
	case c.Infrastructure != nil && c.Contended && (c.Infrastructure.UnplacedVMs.Mean > 0 || int64(c.VMs) >= c.design.Capacity()):
		return got + " and the hosts have no room for more VMs; add hosts"
	case !c.Contended && o.name != acceptanceObjective:
		return got + " with every task on a VM of its own, so more VMs cannot help; it takes faster VMs or a faster application"
	case !c.Capped || c.Scaling != nil && len(c.design.Fleet.Sizes) == 0 && c.VMs < c.design.Fleet.MaxSize:
		return got + " and its cap is not what holds it back; raise scaling.minVMs, scale earlier, or let requests queue"
	case len(c.design.Fleet.Sizes) > 0:
		return got + "; list larger sizes, or leave fleet.sizes out to search"
	}
	return got + "; raise fleet.maxSize"
}

func describe(c candidate) string {
	words := []string{fmt.Sprint(c.VMs), string(c.VMType), "VMs"}
	if c.VMs == 1 {
		words[2] = "VM"
	}
	if c.design.Mixed() {
		words[1] = "mixed"
	}
	if c.Scaling != nil {
		words[0] = "up to " + words[0]
	}
	if c.Variant != "" {
		words[0] = fmt.Sprintf("variant %s with %s", c.Variant, words[0])
	}
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ") + describeTuning(c.Tuning)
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
	return " at " + strings.Join(chosen, " and ")
}

func highlights(c candidate) []string {
	facts := []string{fmt.Sprintf("%.4g%% of requests served", 100*meanOf(c.AcceptanceRatio))}
	if c.DeadlineRatio != nil {
		facts = append(facts, fmt.Sprintf("%.4g%% of deadlines met", 100*c.DeadlineRatio.Mean))
	}
	if slo.IsSingleBag([]v1alpha1.Scenario{c.Scenario}) && meanOf(c.AcceptanceRatio) == 1 {
		facts[0] = timeOfBag(c.Scenario)
	} else if c.P95ResponseSeconds != nil {
		facts = append(facts, fmt.Sprintf("p95 response %.4g s", c.P95ResponseSeconds.Mean))
	}
	if c.Cost != nil {
		facts = append(facts, fmt.Sprintf("cost %.2f", c.Cost.Mean))
	}
	if c.EnergyKWh != nil {
		facts = append(facts, fmt.Sprintf("%.4g kWh", c.EnergyKWh.Mean))
	}
	if share := meanOf(c.ExtrapolatedRatio); share >= 0.005 {
		facts = append(facts, fmt.Sprintf("%.0f%% of the work outside the measured range", 100*share))
	}
	if c.FallsBehind {
		facts = append(facts, "but it falls behind, so this holds only if arrivals stop at duration")
	}
	return facts
}

func timeOfBag(s v1alpha1.Scenario) string {
	text := "the bag takes " + span(meanOf(s.MeanResponseSeconds))
	if s.IfFaster != nil && s.IfFaster.MeanResponseSeconds != nil && s.IfSlower.MeanResponseSeconds != nil {
		text += fmt.Sprintf(" (90%% interval %s to %s)", span(s.IfFaster.MeanResponseSeconds.Mean), span(s.IfSlower.MeanResponseSeconds.Mean))
	}
	return text
}

// span writes seconds in the unit in which they read best.
func span(seconds float64) string {
	switch {
	case seconds >= 2*3600:
		return fmt.Sprintf("%.1f h", seconds/3600)
	case seconds >= 5*60:
		return fmt.Sprintf("%.1f min", seconds/60)
	}
	return fmt.Sprintf("%.3g s", seconds)
}

func meanOf(estimate *v1alpha1.Estimate) float64 {
	if estimate == nil {
		return 0
	}
	return estimate.Mean
}
