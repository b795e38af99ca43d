package terminal

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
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
	p.table(fmt.Sprintf("Validation %s (limit %.3g%%)", verdict, 100*validation.MaxError), []string{"CHECK", "WORST AT", "MEASURED", "PREDICTED", "ERROR"}, rows)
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
			interval = meanOnly(s.IfFaster.MeanResponseSeconds, 1) + " to " + meanOnly(s.IfSlower.MeanResponseSeconds, 1)
		}
		rows = append(rows, []string{
			s.Name, chosen(s.TasksPerVM), chosen(s.ItemsPerTask), cmp.Or(withCI(s.MeanResponseSeconds, 1), "not served"), interval, lossOf(s.AcceptanceRatio),
			withCI(s.DeadlineRatio, 100), percent(s.Utilization), money(s.Cost), yesNo(s.MeetsObjectives),
		})
	}
	p.table("Fleets, for one bag", []string{"FLEET", "TASKS/VM", "ITEMS/TASK", "TIME s", "90% INTERVAL", "SERVED %", "ON TIME %", "BUSY", "COST", "MEETS"}, rows)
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
			slower = fmt.Sprintf("%.4g%% %s", 100*s.IfSlower.AcceptanceRatio.Mean, meanOnly(s.IfSlower.P95ResponseSeconds, 1))
		}
		rows = append(rows, []string{
			s.Name, chosen(s.TasksPerVM), chosen(s.ItemsPerTask), withCI(s.AcceptanceRatio, 100), withCI(s.DeadlineRatio, 100),
			withCI(s.MeanResponseSeconds, 1), withCI(s.P95ResponseSeconds, 1), slower,
			percent(s.Utilization), percent(s.ExtrapolatedRatio), money(s.Cost), yesNo(s.MeetsObjectives),
		})
	}
	if len(rows) == 0 || scenarios[0].VMs == 0 {
		return
	}
	title := fmt.Sprintf("Fleets, under %s requests a round", number(scenarios[0].Submitted.Mean))
	if scenarios[0].IfSlower != nil {
		title += " (IF SLOW: served and p95 at the slow end of the model)"
	}
	p.table(title,
		[]string{"FLEET", "TASKS/VM", "ITEMS/TASK", "SERVED %", "ON TIME %", "MEAN s", "P95 s", "IF SLOW", "BUSY", "UNMEASURED", "COST", "MEETS"}, rows)
}

func (p *page) whatIfs(title, factor string, whatIfs []v1alpha1.WhatIf, result v1alpha1.SimulationResult) {
	var rows [][]string
	header, single := []string{factor, "SERVED %", "ON TIME %", "MEAN s", "P95 s", "COST", "MEETS", "VMS NEEDED"}, slo.IsSingleBag(result.Scenarios)
	for _, w := range whatIfs {
		needed := ""
		if w.VMsNeeded > 0 {
			needed = fmt.Sprint(w.VMsNeeded)
		} else if w.MeetsObjectives != nil {
			needed = "none would do"
		}
		row := []string{
			fmt.Sprintf("x%g", w.Factor), withCI(w.AcceptanceRatio, 100), withCI(w.DeadlineRatio, 100), withCI(w.MeanResponseSeconds, 1),
			withCI(w.P95ResponseSeconds, 1), money(w.Cost), yesNo(w.MeetsObjectives), needed,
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
	}
	p.table(title+", on "+fleet, header, rows)
}

// money shows cents, and more places only for sums that would vanish in them.
func money(estimate *v1alpha1.Estimate) string {
	if estimate == nil {
		return ""
	}
	return fmt.Sprintf("%.*f", max(decimals(estimate.Mean)-1, 2), estimate.Mean)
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
