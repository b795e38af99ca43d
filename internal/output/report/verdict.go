package report

import (
	"fmt"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
	"emusim.io/emusim/internal/output/format"
	"emusim.io/emusim/internal/output/purchase"
	"emusim.io/emusim/internal/output/table"
)

func (s *subject) verdict() verdict {
	if !s.settled {
		v := s.unsettled()
		if r := s.Recommendation; r != nil && r.VMs > 0 {
			v.Text = append(v.Text, "The status still holds an earlier answer, which may not fit this spec: "+r.Message+".")
		}
		return v
	}
	v := s.withoutFleet()
	if s.chosen != nil {
		v = s.recommended()
	}
	if len(s.Warnings) > 0 && v.Grade == good {
		v.Grade, v.Label = caution, v.Label+", with "+format.Several(len(s.Warnings), "warning")
	}
	if s.Validation != nil && !s.Validation.Passed {
		v.Grade, v.Label = problem, v.Label+": validation failed"
		v.Alert = "Do not spend money on these figures yet. The model behind them did not pass its check against real measurements."
	}
	if s.state.Reason == v1alpha1.ReasonRegressed {
		v.Grade, v.Label = problem, v.Label+": the application got slower"
	}
	return v
}

// unsettled is the verdict on a status that is no answer to the spec beside it.
func (s *subject) unsettled() verdict {
	where := ""
	if s.Stage != "" && s.Stage != v1alpha1.StageFinished {
		where = " while " + strings.ToLower(string(s.Stage))
		if s.Progress != nil {
			where += fmt.Sprintf(", with %d of %d steps done", s.Progress.Done, s.Progress.Total)
		}
	}
	why := fmt.Sprintf("%s: %s.", s.state.Reason, strings.TrimSuffix(s.state.Message, "."))
	says := func(g grade, label, headline string, text ...string) verdict {
		return verdict{Grade: g, Label: label, Headline: headline, Text: text}
	}
	switch {
	case len(s.Conditions) == 0:
		return says(caution, "Not run", "There are no results yet", "This object has no status. Run it, or wait for the operator to take it up.")
	case s.stale:
		return says(problem, "Out of date", "These results are for an earlier spec", fmt.Sprintf(
			"The spec is at generation %d, and the results describe generation %d. Make the report again when the operator has caught up.",
			s.object.GetGeneration(), s.ObservedGeneration))
	case s.state.Reason == v1alpha1.ReasonInterrupted:
		return says(problem, "Interrupted", "The run was stopped, and has no answer", "It was interrupted"+where+".")
	case s.state.Final:
		return says(problem, "Failed", "The run failed, and has no answer", "It failed"+where+".", why)
	case s.state.Condition == v1alpha1.ConditionStalled:
		return says(problem, "Not finished", "The run is stuck, and has no answer yet", "It will continue once the problem below is fixed.", why)
	case s.state.Condition == v1alpha1.ConditionSuspended:
		return says(caution, "Not finished", "The run is suspended, and has no answer yet", "It was suspended"+where+".")
	}
	return says(caution, "Not finished", "The run is under way, and has no answer yet", "This report was made"+where+" before its end.", why)
}

func (s *subject) caveat() string {
	switch {
	case s.stale:
		return "Out of date"
	case !s.settled:
		return "Incomplete"
	case s.Validation != nil && !s.Validation.Passed:
		return "Validation failed"
	}
	return ""
}

func (s *subject) withoutFleet() verdict {
	v := verdict{Grade: note, Label: "No recommendation"}
	switch {
	case s.Recommendation != nil:
		v.Grade, v.Headline = problem, "No fleet that was tried meets the objectives"
		v.Text = []string{sentence(strings.TrimPrefix(s.Recommendation.Message, "no fleet meets the objectives; "))}
		v.Facts = s.closestFacts()
	case s.churn != nil:
		return s.churnVerdict()
	case s.withoutVMs():
		return s.hardwareVerdict()
	case len(s.Scenarios) > 0:
		v.Headline = format.Several(len(s.Scenarios), "fleet") + " simulated, with no objectives to choose by"
		v.Text = []string{s.workload(s.Scenarios[0]), "Set objectives, and emusim will recommend the cheapest fleet that meets them."}
	default:
		v.Headline = strings.TrimSuffix(sentence(s.state.Message), ".")
		v.Text = []string{"No fleet was simulated, so this run does not say how many VMs to pay for."}
		if s.Validation != nil {
			v.Headline = map[bool]string{true: "The profile passed validation", false: "The profile failed validation"}[s.Validation.Passed]
		}
	}
	return v
}

func (s *subject) closestFacts() []fact {
	c := s.closest
	if c == nil {
		return nil
	}
	return slices.DeleteFunc([]fact{
		{"is the size of the closest fleet, " + c.Name, format.Several(c.VMs, "VM")},
		{"is its cost " + s.period() + ", in the prices' currency", s.tables.Write(format.Money, c.Cost)},
		{"is its chance of " + s.goal(), s.tables.Chance(c.Chance)},
	}, func(f fact) bool { return f.Value == "" })
}

func (s *subject) recommended() verdict {
	c := s.chosen
	v := verdict{Grade: good, Label: "Recommendation, validated", Headline: fleetInWords(*c)}
	switch {
	case s.Validation != nil && !s.Validation.Passed:
		v.Grade, v.Label = problem, "Provisional answer"
	case !s.Recommendation.Validated:
		v.Grade, v.Label = caution, "Recommendation, not validated"
	}
	best := "smallest"
	if c.Cost != nil {
		best = "cheapest"
		v.Facts = append(v.Facts, s.costFacts()...)
	} else if slices.ContainsFunc(s.Scenarios, func(x v1alpha1.Scenario) bool { return x.Scaling != nil }) {
		best = "least used, in VM hours,"
	}
	passed := "that met every objective"
	if confidence := s.tables.Confidence(); confidence != "" {
		passed = "whose chance reaches " + confidence
	}
	if limit := s.Recommendation.LimitedBy; limit != "" {
		v.Text = append(v.Text, "Why not fewer VMs: "+limit+".")
	}
	v.Text = append(v.Text, fmt.Sprintf("This is the %s fleet %s, of those tried. %s", best, passed, s.workload(*c)))
	if advice := purchase.Advice(s.asked, c.Variant, c.VMs, c.ChosenCount); advice != "" {
		v.Headline = strings.TrimSuffix(advice, ".") + settingsInWords(*c)
	}
	if c.Cost == nil {
		v.Facts = append(v.Facts, fact{"VM hours " + s.period() + "; no prices were given", s.tables.Write(format.Count, &c.VMHours)})
	}
	served := fact{"of requests are served", format.Share.Estimate(c.AcceptanceRatio)}
	response := fact{"or less for 95% of the served requests (p95)", format.Seconds.Estimate(c.P95ResponseSeconds)}
	if s.singleBag() && orNone(c.AcceptanceRatio).Mean == 1 {
		served = fact{"is the expected time for the bag", s.tables.Write(format.Seconds, c.MeanResponseSeconds)}
		response = fact{"is its 90% interval", table.TimeInterval(*c)}
	}
	for _, f := range []fact{
		{"is the chance of " + s.goal(), s.tables.Chance(c.Chance)},
		served,
		{"of deadlines are met", format.Share.Estimate(c.DeadlineRatio)},
		response,
		{"is used by the hosts, and is not included in the cost", format.KilowattHours.Estimate(c.EnergyKWh)},
		{"is the cost of that energy, which counted in the choice", format.Money.Estimate(slo.EnergyCost(*c))},
	} {
		if f.Value != "" {
			v.Facts = append(v.Facts, f)
		}
	}
	return v
}

func (s *subject) costFacts() []fact {
	r := s.Recommendation
	if r.Currency == "" {
		return []fact{{"is the cost " + s.period() + ", in the prices' currency", s.tables.Write(format.Money, s.chosen.Cost)}}
	}
	facts := []fact{{"is the cost " + s.period(), text.Amount(s.chosen.Cost.Mean, r.Currency)}}
	if r.CostPerBag != nil {
		facts[0] = fact{"is the cost of a bag", text.Amount(*r.CostPerBag, r.Currency)}
	}
	if r.CostPerMonth != nil {
		facts = append(facts, fact{"is the cost of a month of this load", text.Amount(*r.CostPerMonth, r.Currency)})
	}
	return facts
}

func fleetInWords(c v1alpha1.Scenario) string {
	words := format.Several(c.VMs, "VM")
	if c.Scaling != nil {
		words = "Scale up to " + words
	}
	if c.VMType != "" {
		words += " of type " + string(c.VMType)
	} else if len(c.ByType) > 0 {
		words += " of mixed types"
	}
	return words + settingsInWords(c)
}

func settingsInWords(c v1alpha1.Scenario) (words string) {
	var tuning []string
	if c.TasksPerVM > 0 {
		tuning = append(tuning, format.Several(c.TasksPerVM, "task")+" on each")
	}
	if c.ItemsPerTask > 0 {
		tuning = append(tuning, format.Several(c.ItemsPerTask, "item")+" in each task")
	}
	if tuning != nil {
		words += ", with " + strings.Join(tuning, " and ")
	}
	if c.Variant != "" {
		words += ", as in variant " + string(c.Variant)
	}
	return words
}

// length is the time that was simulated, in the user's own words where it is the duration. It is empty for a batch without one.
func (s *subject) length() string {
	if period, _ := slo.Period(s.Scenarios); period > s.asked.Duration.Value().Seconds() {
		return format.Seconds.Of(period)
	}
	return string(s.asked.Duration)
}

// period is what a cost buys.
func (s *subject) period() string {
	if length := s.length(); length != "" {
		return "for " + length + " of load"
	}
	if s.singleBag() {
		return "for the bag"
	}
	return "for the simulated load"
}

func (s *subject) workload(c v1alpha1.Scenario) string {
	if s.singleBag() {
		return "The figures are for one bag, and hold only for a bag like it."
	}
	span := ""
	if length := s.length(); length != "" {
		span = " in " + length
	}
	requests := format.Several(int64(c.Submitted.Mean+0.5), "request")
	if c.Submitted.CI95 != nil && *c.Submitted.CI95 > 0 {
		requests = "about " + requests
	}
	return fmt.Sprintf("The simulated load is %s%s, and the figures hold only for a load like it.", requests, span)
}

func orNone[T any](pointer *T) (value T) {
	if pointer != nil {
		value = *pointer
	}
	return value
}
