package chart_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"emusim.io/emusim/internal/output/report/chart"
	"emusim.io/emusim/internal/testkit"
)

// numbers returns the groups of the first match in a drawing.
func numbers(t *testing.T, figure *chart.Figure, pattern string) (values []float64) {
	t.Helper()
	match := regexp.MustCompile(strings.ReplaceAll(pattern, "#", `([\d.]+)`)).FindStringSubmatch(string(figure.SVG))
	if match == nil {
		t.Fatalf("no %s in %s", pattern, figure.SVG)
	}
	for _, text := range match[1:] {
		value, err := strconv.ParseFloat(text, 64)
		testkit.Must(t, err)
		values = append(values, value)
	}
	return values
}

func TestValuesAreDrawnInProportion(t *testing.T) {
	for scale, test := range map[chart.Scale]struct{ low, middle, high float64 }{chart.FromZero: {10, 20, 30}, chart.Log: {1, 10, 100}} {
		figure := chart.Chart{
			Y:      chart.Axis{Scale: scale},
			Series: []chart.Series{{Form: chart.JoinedMarks, Points: []chart.Point{{X: 0, Y: test.low, Low: test.low, High: test.high}, chart.At(4, test.high)}}},
			Limit:  &chart.Limit{Y: test.middle},
			Ring:   new(chart.At(4, test.high)),
		}.Draw()
		line := numbers(t, figure, `d="M#,#L#,#" style="[^"]*stroke-width:1.3`)
		bar := numbers(t, figure, `d="M#,#L#,#" style="[^"]*stroke-width:0.8`)
		limit := numbers(t, figure, `d="M#,#L#,#" style="[^"]*stroke-dasharray:3,2`)
		ring := numbers(t, figure, `d="M#,#A6,6`)
		testkit.Near(t, "the limit's height", limit[1], (line[1]+line[3])/2, 1e-3)
		testkit.Near(t, "the top of the interval", bar[3], line[3], 1e-3)
		testkit.Near(t, "the ring's centre", ring[0]-6, line[2], 1e-3)
		testkit.Near(t, "the ring's height", ring[1], line[3], 1e-3)
	}
}

func TestAnAxisTellsCloseValuesApartAndEndsAtAll(t *testing.T) {
	figure := chart.Chart{
		X: chart.Axis{Scale: chart.Fitted, Whole: true}, Y: chart.Axis{Scale: chart.Percent},
		Series: []chart.Series{{Points: []chart.Point{chart.At(7, 100), chart.At(8, 100)}}},
		Limit:  &chart.Limit{Y: 99.999},
	}.Draw()
	var labels []string
	for _, match := range regexp.MustCompile(`>([^<]+)</text>`).FindAllStringSubmatch(string(figure.SVG), -1) {
		labels = append(labels, match[1])
	}
	if got := strings.Join(labels, " "); got != "7 8 99.999 99.9992 99.9994 99.9996 99.9998 100" {
		t.Errorf("the ticks are %s", got)
	}
}

func TestNothingToShowIsNoFigure(t *testing.T) {
	if figure := (chart.Chart{Y: chart.Axis{Scale: chart.Log}, Series: []chart.Series{{Points: []chart.Point{chart.At(1, 0)}}, {}}}).Draw(); figure != nil {
		t.Errorf("got %+v", figure)
	}
}
