package terminal

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/model/slo"
)

func (p *page) load(load *v1alpha1.LoadResult) {
	if load == nil || load.MeanResponseSeconds == nil || load.P95ResponseSeconds == nil || load.Utilization == nil {
		return
	}
	if load.Submitted == 1 {
		p.paragraph(fmt.Sprintf("Live run: the bag took %s s, with the workers %.0f%% busy.", number(float64(*load.MeanResponseSeconds)), 100**load.Utilization))
		return
	}
	p.paragraph(fmt.Sprintf("Live load: %d of %d requests served, mean response %s s, p95 %s s, workers %.0f%% busy.",
		load.Completed, load.Submitted, number(float64(*load.MeanResponseSeconds)), number(float64(*load.P95ResponseSeconds)), 100**load.Utilization))
}

func (p *page) validation(validation *v1alpha1.ValidationResult) {
	if validation == nil {
		return
	}
	var rows [][]string
	for _, check := range validation.Checks {
		for i, c := range check.Comparisons {
			at := c.Figure
			if c.Parallelism > 0 && i > 0 {
				break
			} else if c.Parallelism > 0 {
				at = fmt.Sprintf("parallelism %d, concurrency %d", c.Parallelism, c.Concurrency)
			}
			miss := fmt.Sprintf("%.1f%%", 100*c.Error)
			if check.Name == v1alpha1.CheckRange {
				miss += " beyond the plausible"
			}
			rows = append(rows, []string{string(check.Name), at, number(c.Measured), number(c.Predicted), miss})
		}
	}
	verdict := "failed"
	if validation.Passed {
		verdict = "passed"
	}
	if validation.Rounds > 1 {
		verdict += fmt.Sprintf(" after %d rounds of measuring", validation.Rounds)
	}
	p.table(fmt.Sprintf("Validation %s (limit %s)", verdict, text.Percent(validation.MaxError, 3)), []string{"CHECK", "WORST AT", "MEASURED", "PREDICTED", "ERROR"}, rows)
}

func (p *page) traces(traces []v1alpha1.TraceSummary) {
	for _, trace := range traces {
		facts := []string{fmt.Sprintf("%d requests", trace.Requests)}
		if trace.RowsInBags > 0 {
			facts = append(facts, fmt.Sprintf("%d rows joined into bags", trace.RowsInBags))
		}
		if trace.Reordered > 0 {
			facts = append(facts, fmt.Sprintf("%d put in order", trace.Reordered))
		}
		for _, skipped := range trace.Skipped {
			facts = append(facts, fmt.Sprintf("%d rows skipped as %s (from line %d)", skipped.Rows, skipped.Reason, skipped.FirstLine))
		}
		if trace.Columns != "" {
			facts = append(facts, "read as "+trace.Columns)
		}
		p.paragraph(fmt.Sprintf("Trace %s: %s.", trace.Source, strings.Join(facts, ", ")))
	}
}

func (p *page) singleBag(scenarios []v1alpha1.Scenario) {
	var rows [][]string
	for _, s := range scenarios {
		interval := ""
		if s.IfFaster != nil && s.IfSlower != nil && s.MeanResponseSeconds != nil {
			interval = spanOnly(s.IfFaster.MeanResponseSeconds) + " to " + spanOnly(s.IfSlower.MeanResponseSeconds)
		}
		rows = append(rows, []string{
			s.Name, chosen(s.TasksPerVM), chosen(s.ItemsPerTask), cmp.Or(span(s.MeanResponseSeconds), "not served"), interval, lossOf(s.AcceptanceRatio),
			withCI(s.DeadlineRatio, 100), percent(s.Utilization), money(s.Cost), meets(s),
		})
	}
	p.table("Fleets, for one bag", []string{"FLEET", "TASKS/VM", "ITEMS/TASK", "TIME", "90% INTERVAL", "SERVED %", "ON TIME %", "BUSY", "COST", "MEETS"}, rows)
}

// servedWork is empty where it says no more than the share of requests.
func servedWork(s v1alpha1.Scenario) string {
	if s.RejectedWorkRatio == nil || s.AcceptanceRatio == nil || math.Abs(1-s.RejectedWorkRatio.Mean-s.AcceptanceRatio.Mean) < 0.005 || s.RejectedWorkRatio.Mean == 0 {
		return ""
	}
	return fmt.Sprintf("%.3g%%", 100*(1-s.RejectedWorkRatio.Mean))
}

func meets(s v1alpha1.Scenario) string {
	if s.FallsBehind {
		return "falls behind"
	}
	return yesNo(s.MeetsObjectives)
}

func spanOnly(estimate *v1alpha1.Estimate) string {
	if estimate == nil {
		return ""
	}
	return text.Span(estimate.Mean)
}

// span gives a time's interval as a share of it, unless that rounds to nothing.
func span(estimate *v1alpha1.Estimate) string {
	if estimate == nil || estimate.CI95 == nil || *estimate.CI95 <= 0.005*estimate.Mean || estimate.Mean == 0 {
		return spanOnly(estimate)
	} else if *estimate.CI95 > estimate.Mean {
		return fmt.Sprintf("%s (up to %s)", text.Span(estimate.Mean), text.Span(estimate.Mean+*estimate.CI95))
	}
	return fmt.Sprintf("%s ±%.0f%%", text.Span(estimate.Mean), 100**estimate.CI95/estimate.Mean)
}

// lossOf lets a table drop a column in which all is served.
func lossOf(served *v1alpha1.Estimate) string {
	if served == nil || served.Mean == 1 {
		return ""
	}
	return withCI(served, 100)
}

// chosen shows a setting that was left open.
func chosen(setting int32) string {
	if setting == 0 {
		return ""
	}
	return fmt.Sprint(setting)
}

func (p *page) scenarios(scenarios []v1alpha1.Scenario) {
	if slo.IsSingleBag(scenarios) {
		p.singleBag(scenarios)
		return
	}
	var rows [][]string
	for _, s := range scenarios {
		slower := ""
		if s.IfSlower != nil && s.IfSlower.P95ResponseSeconds != nil && s.IfSlower.AcceptanceRatio != nil {
			slower = fmt.Sprintf("%.4g%% %s", 100*s.IfSlower.AcceptanceRatio.Mean, spanOnly(s.IfSlower.P95ResponseSeconds))
		}
		rows = append(rows, []string{
			s.Name, chosen(s.TasksPerVM), chosen(s.ItemsPerTask), withCI(s.AcceptanceRatio, 100), servedWork(s), withCI(s.DeadlineRatio, 100),
			span(s.MeanResponseSeconds), span(s.P95ResponseSeconds), slower,
			percent(s.Utilization), percent(s.ExtrapolatedRatio), money(s.Cost), meets(s),
		})
	}
	if len(rows) == 0 || scenarios[0].VMs == 0 {
		return
	}
	title := fmt.Sprintf("Fleets, under %s requests a round", number(scenarios[0].Submitted.Mean))
	if period := scenarios[0].PeriodSeconds; period > 0 {
		title = fmt.Sprintf("Fleets, under %s requests in %s", number(scenarios[0].Submitted.Mean), text.Span(period))
	}
	if scenarios[0].IfSlower != nil {
		title += " (IF SLOW: served and p95 at the slow end of the model)"
	}
	p.table(title,
		[]string{"FLEET", "TASKS/VM", "ITEMS/TASK", "SERVED %", "OF THE WORK", "ON TIME %", "MEAN", "P95", "IF SLOW", "BUSY", "UNMEASURED", "COST", "MEETS"}, rows)
}

func (p *page) whatIfs(title, factor string, whatIfs []v1alpha1.WhatIf, result v1alpha1.SimulationResult) {
	var rows [][]string
	header, single := []string{factor, "SERVED %", "ON TIME %", "MEAN", "P95", "COST", "MEETS", "VMS NEEDED"}, slo.IsSingleBag(result.Scenarios)
	for _, w := range whatIfs {
		needed := ""
		if w.VMsNeeded > 0 {
			needed = fmt.Sprint(w.VMsNeeded)
		} else if w.MeetsObjectives != nil {
			needed = "none would do"
		}
		row := []string{
			fmt.Sprintf("x%g", w.Factor), withCI(w.AcceptanceRatio, 100), withCI(w.DeadlineRatio, 100), span(w.MeanResponseSeconds),
			span(w.P95ResponseSeconds), money(w.Cost), yesNo(w.MeetsObjectives), needed,
		}
		if single && w.Submitted.Mean == 1 {
			row[1], row[4] = lossOf(w.AcceptanceRatio), ""
		}
		rows = append(rows, row)
	}
	if len(rows) == 0 {
		return
	}
	fleet := fmt.Sprintf("%d VMs", whatIfs[0].VMs)
	if recommendation := result.Recommendation; recommendation != nil && recommendation.Variant != "" {
		fleet = recommendation.Scenario
	} else if whatIfs[0].VMs == 1 {
		fleet = "1 VM"
	}
	p.table(title+", on "+fleet, header, rows)
}

func money(estimate *v1alpha1.Estimate) string {
	if estimate == nil {
		return ""
	}
	return text.Money(estimate.Mean)
}

// decimals gives four significant digits, and no more than six places.
func decimals(value float64) int {
	if value == 0 {
		return 0
	}
	return min(max(3-int(math.Floor(math.Log10(math.Abs(value)))), 0), 6)
}

func number(value float64) string {
	if value == math.Round(value) {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'f', decimals(value), 64)
}

func meanOnly(estimate *v1alpha1.Estimate, scale float64) string {
	if estimate == nil {
		return ""
	}
	return number(scale * estimate.Mean)
}

func withCI(estimate *v1alpha1.Estimate, scale float64) string {
	if estimate == nil || estimate.CI95 == nil || *estimate.CI95 == 0 {
		return meanOnly(estimate, scale)
	}
	places := decimals(scale * estimate.Mean)
	return fmt.Sprintf("%.*f ±%.*f", places, scale*estimate.Mean, places, scale**estimate.CI95)
}

func percent(estimate *v1alpha1.Estimate) string {
	if estimate == nil {
		return ""
	}
	return fmt.Sprintf("%.0f%%", 100*estimate.Mean)
}

func yesNo(flag *bool) string {
	switch {
	case flag == nil:
		return ""
	case *flag:
		return "yes"
	}
	return "no"
}
