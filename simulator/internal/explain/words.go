package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

// figureNames holds the field that limits each figure, and what a message calls it.
var figureNames = [...]struct{ field, measure string }{
	scenario.AcceptanceRatio: {"minAcceptanceRatio", "the share of requests served"},
	scenario.DeadlineRatio:   {"minDeadlineRatio", "the share of deadlines met"},
	scenario.MeanResponse:    {"maxMeanResponse", "the mean response time"},
	scenario.P95Response:     {"maxP95Response", "the p95 response time"},
	scenario.P99Response:     {"maxP99Response", "the p99 response time"},
}

// Title names an objective as the spec does.
func Title(o judge.Objective) string {
	if o.Source == "" {
		return figureNames[o.Figure].field
	}
	return fmt.Sprintf("%s for %s", figureNames[o.Figure].field, o.Source)
}

func format(o judge.Objective, value float64) string {
	if o.Figure.IsRatio() {
		return fmt.Sprintf("%.5g%%", 100*value)
	}
	return text.Span(value)
}

// against writes a value beside an objective's limit. One that misses the limit never reads the same as it.
func against(o judge.Objective, value float64) string {
	words := format(o, value)
	if short := text.Percent(value, 3); o.Figure.IsRatio() && short != text.Percent(o.Limit, 3) && short != "100%" {
		words = short
	}
	switch {
	case words != format(o, o.Limit) || o.Allows(value):
		return words
	case o.Figure.IsRatio():
		return text.Figure(100*(o.Limit-value), 2) + " points less"
	}
	return text.Span(value-o.Limit) + " longer"
}

// reach says where the interval of a figure ends, beyond its limit.
func reach(miss judge.Miss) string {
	if miss.Value == nil || format(miss.Objective, *miss.Value) == format(miss.Objective, miss.Limit) {
		return "reaches just beyond the limit"
	}
	return "reaches " + format(miss.Objective, *miss.Value)
}

func isSingleBag(c judge.Candidate) bool { return slo.IsSingleBag([]v1alpha1.Scenario{c.Scenario}) }

// withLimit is an objective and its limit, such as maxMeanResponse (1 h).
func withLimit(o judge.Objective, c judge.Candidate) string {
	if isSingleBag(c) && !o.Figure.IsRatio() {
		return "the deadline of " + format(o, o.Limit)
	}
	return fmt.Sprintf("%s (%s)", Title(o), format(o, o.Limit))
}

// achieves says what value a fleet has for an objective.
func achieves(o judge.Objective, c judge.Candidate, value float64) string {
	if isSingleBag(c) && !o.Figure.IsRatio() {
		return "the bag takes " + against(o, value)
	}
	if isSingleBag(c) && o.Figure == scenario.AcceptanceRatio && value > 0 && value < 1 {
		// A share of so few runs would claim more than is known.
		const fewRuns = 100
		if runs := float64(c.Verdict.Rounds); runs > 0 && runs < fewRuns {
			return fmt.Sprintf("the bag is lost in %.0f of %.0f runs", (1-value)*runs, runs)
		}
		return "the bag is lost " + text.Percent(1-value, 2) + " of the time"
	}
	return figureNames[o.Figure].measure + " is " + against(o, value)
}

// goal completes "a chance of".
func goal(rule judge.Rule, c judge.Candidate) string {
	deadline, hasOwn := math.Inf(1), false
	for _, o := range rule.Objectives {
		if hasOwn = hasOwn || o.Figure == scenario.DeadlineRatio; !o.Figure.IsRatio() {
			deadline = min(deadline, o.Limit)
		}
	}
	switch {
	case !isSingleBag(c):
	case hasOwn:
		return "being done in time"
	case !math.IsInf(deadline, 1):
		return "being done within " + text.Span(deadline)
	}
	return "meeting the objectives"
}

// aChance is a probability with its article, such as "an 86% chance".
func aChance(probability float64) string {
	switch percent := text.Chance(probability); {
	case strings.HasPrefix(percent, "over"):
		return "more than a 99% chance"
	case strings.HasPrefix(percent, "under"):
		return "less than a 1% chance"
	default:
		return withArticle(percent) + " chance"
	}
}

func withArticle(percent string) string {
	whole, _, _ := strings.Cut(strings.TrimSuffix(percent, "%"), ".")
	if whole[0] == '8' || whole == "11" || whole == "18" {
		return "an " + percent
	}
	return "a " + percent
}

// howOftenLate gives a chance as a count of bags, which is easier to picture.
func howOftenLate(chance float64) string {
	numbers := []string{2: "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"}
	switch oneIn := int(math.Round(1 / (1 - chance))); {
	case oneIn < 2:
		return "most such bags are late"
	case oneIn < len(numbers):
		return "about one such bag in " + numbers[oneIn] + " is late"
	default:
		return fmt.Sprintf("about one such bag in %d is late", oneIn)
	}
}

func fleetOf(c judge.Candidate) string {
	if c.Scaling != nil {
		return "a fleet of up to " + text.Several(c.VMs, "VM")
	}
	return "a fleet of " + text.Several(c.VMs, "VM")
}

func describe(c judge.Candidate) string {
	words := []string{fmt.Sprint(c.VMs), string(c.VMType), "VMs"}
	if c.VMs == 1 {
		words[2] = "VM"
	}
	if t := c.Design.Types[0]; c.Design.Fleet.Catalogue != nil && t.Plan == v1alpha1.PlanSpot {
		words[1] = strings.TrimSuffix(words[1], ".spot") + " spot"
	}
	if c.Design.Mixed() {
		words[1], words[2] = "", words[2]+" of mixed types"
	}
	if c.Scaling != nil {
		words[0] = "up to " + words[0]
	}
	fleet := strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " ") + describeCount(c)
	if list := c.Design.Fleet.Catalogue; list != nil && list.Region != "" {
		fleet += " in " + string(list.Region)
	}
	if c.Variant != "" {
		fleet += " in variant " + string(c.Variant)
	}
	return fleet + describeTuning(c.Tuning)
}

func describeCount(c judge.Candidate) string {
	var counts []string
	for _, t := range c.Design.Types {
		if t.ChoosesCount && c.ChosenCount != nil {
			counts = append(counts, fmt.Sprintf("%d of them %s", *c.ChosenCount, t.Name))
		} else if t.Count > 0 && t.Count <= int(c.VMs) {
			counts = append(counts, fmt.Sprintf("%d of them %s", t.Count, t.Name))
		}
	}
	if counts == nil {
		return ""
	}
	return " (" + strings.Join(counts, " and ") + ")"
}

func describeTuning(t v1alpha1.Tuning) string {
	var chosen []string
	if t.TasksPerVM > 0 {
		chosen = append(chosen, text.Several(t.TasksPerVM, "task")+" on each VM")
	}
	if t.ItemsPerTask > 0 {
		chosen = append(chosen, text.Several(t.ItemsPerTask, "item")+" in each task")
	}
	if chosen == nil {
		return ""
	}
	return " with " + strings.Join(chosen, " and ")
}

func money(c judge.Candidate, sum float64) string { return text.Amount(sum, c.Design.Fleet.Currency) }

func meanOf(estimate *v1alpha1.Estimate) float64 {
	if estimate == nil {
		return 0
	}
	return estimate.Mean
}
