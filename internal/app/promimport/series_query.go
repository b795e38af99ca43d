package promimport

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/prometheus/common/model"

	"emusim.io/emusim/internal/base/fault"
)

// SeriesQuery asks for requests by interval.
type SeriesQuery struct {
	PromQL   string
	From, To time.Time
	// Step is zero for the query's own window.
	Step time.Duration
	// Unit is as in a rate.series, and is empty to tell it from the query.
	Unit string
}

// meaning is what a query's values stand for: so many requests per some time.
type meaning struct {
	query     string
	step, per time.Duration
	// mayBeCounter is set where the query takes no rate or increase.
	mayBeCounter bool
	notes        []string
}

var (
	quoted     = regexp.MustCompile(`"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|` + "`[^`]*`")
	window     = regexp.MustCompile(`\[\s*(\w+)\s*(:[^\]]*)?\]`)
	call       = regexp.MustCompile(`(\w+)\s*(?:(?:by|without)\s*\([^)]*\)\s*)?\(`)
	arithmetic = regexp.MustCompile(`[*/%^]`)
	grafana    = regexp.MustCompile(`\$\{?__(rate_)?interval\b\}?`)

	// These match the names of Prometheus's own conventions.
	counterName   = regexp.MustCompile(`_(total|count)\b`)
	histogramPart = regexp.MustCompile(`\w+_(sum|bucket)\b`)

	unitLengths = map[string]time.Duration{"PerSecond": time.Second, "PerMinute": time.Minute, "PerHour": time.Hour}
)

// shapeOf returns the unit that a query plainly has, or "", and its window if it has just one.
func shapeOf(query string) (unit string, length time.Duration, differences bool) {
	query = quoted.ReplaceAllString(query, "")
	units, plain := map[string]bool{}, !arithmetic.MatchString(query)
	for _, match := range call.FindAllStringSubmatch(query, -1) {
		switch name := strings.ToLower(match[1]); name {
		case "rate", "irate":
			unit, units["PerSecond"] = "PerSecond", true
		case "increase":
			unit, units["Count"] = "Count", true
		case "sum", "by", "without", "or", "vector", "round", "on", "ignoring":
		default:
			plain, differences = false, differences || name == "delta" || strings.HasSuffix(name, "_over_time")
		}
	}
	for i, match := range window.FindAllStringSubmatch(query, -1) {
		if parsed, _ := model.ParseDuration(match[1]); i == 0 || time.Duration(parsed) == length { // Prometheus refuses a bad one
			length = time.Duration(parsed)
		} else {
			return "", 0, true
		}
	}
	if !plain || len(units) != 1 {
		unit = ""
	}
	return unit, length, differences || len(units) > 0
}

func (q SeriesQuery) settle() (m meaning, err error) {
	const usualStep = 5 * time.Minute
	m.query = grafana.ReplaceAllString(q.PromQL, model.Duration(cmp.Or(q.Step, usualStep)).String())
	evident, length, differences := shapeOf(m.query)
	bare := quoted.ReplaceAllString(m.query, "")
	m.step, m.mayBeCounter = cmp.Or(q.Step, length, usualStep), !differences
	switch unit := cmp.Or(q.Unit, evident); {
	case m.step < time.Second || m.step%time.Millisecond != 0:
		return m, fault.Invalidf("the step must be at least 1s, in whole milliseconds")
	case histogramPart.MatchString(bare) && !strings.Contains(m.query, "+Inf"):
		return m, fault.Invalidf("%s is a part of a histogram that does not count each request once; ask for the one that ends in _count", histogramPart.FindString(bare))
	case !differences && counterName.MatchString(bare):
		return m, fault.Invalidf("the query gives the running total of a counter; ask for its rate, as in sum(rate(NAME[5m]))")
	case unit == "Count" && evident == "" && window.MatchString(bare) && length != m.step:
		return m, fault.Invalidf("it is unclear whether the counts are per query window or per step; make every window equal to the step, or give --unit as PerSecond, PerMinute or PerHour")
	case unit == "":
		return m, fault.Invalidf("the query does not show what its values count; use a query such as sum(rate(NAME[5m])), or set --unit")
	case evident != "" && unit != evident:
		return m, fault.Invalidf("--unit is %s, but the query's values are %s; leave --unit out", unit, evident)
	case unit == "Count":
		if m.per = cmp.Or(length, m.step); evident == "" {
			m.notes = append(m.notes, fmt.Sprintf("each value is taken as the requests of one step of %s; set --step if they are for another time", model.Duration(m.step)))
		}
	default:
		m.per = unitLengths[unit]
	}
	if rest := q.To.Sub(q.From) % m.step; rest > 0 {
		m.notes = append(m.notes, fmt.Sprintf("the last %s of the range are left out, since they do not fill a step", rest))
	}
	if length > m.step {
		m.notes = append(m.notes, fmt.Sprintf("the query's window of %s is longer than a step, so peaks are flattened and come late", model.Duration(length)))
	} else if length > 0 && length < m.step || strings.Contains(m.query, "irate") {
		m.notes = append(m.notes, "the query looks at only the end of each step, which is taken to stand for all of it; use rate with a window as long as the step")
	}
	return m, nil
}
