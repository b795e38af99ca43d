package loadseries

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

var (
	timeKey = regexp.MustCompile(`^(seconds|(time|timestamp|datetime|date)(s|sec|seconds|ms|min|minutes|h|hours|utc)?)$`)
	loadKey = regexp.MustCompile(`^%?(load|cpu|cpuload|cpuusage|(cpu)?utili[sz]ation)(%|percent|pct)?$`)
	number  = regexp.MustCompile(`^\s*[-+]?[0-9.,]+([eE][-+]?[0-9]+)?\s*%?\s*$`)
)

func isTime(heading string) bool { return timeKey.MatchString(delimited.Key(heading)) }

// loadColumn returns the test for the heading of the load.
func loadColumn(spec v1alpha1.LoadSeries) func(heading string) bool {
	if spec.Column != "" {
		return func(heading string) bool { return delimited.Matches(heading, spec.Column) }
	}
	return func(heading string) bool { return loadKey.MatchString(delimited.Key(heading)) }
}

// findLayout takes a file without a header as PlanetLab's: one percentage on each line.
func findLayout(file *delimited.File, spec v1alpha1.LoadSeries) (layout delimited.Layout, isTimes func(string) bool, bare bool, err error) {
	isLoad := loadColumn(spec)
	layout, isTimes, ok := file.FindSeries(func(heading string) bool { return isTime(heading) || isLoad(heading) }, isTime)
	if ok {
		return layout, isTimes, false, nil
	}
	if spec.Column != "" {
		return layout, nil, false, file.Unrecognized("no header has the column " + strconv.Quote(spec.Column))
	}
	layout, ok = file.FindRows([]string{"load %"}, '#', func(cells []string) bool { return number.MatchString(cells[0]) })
	if !ok {
		return layout, nil, false, file.Unrecognized("expected the columns time and load, or one percentage on each line; name another column under column")
	}
	return layout, isTime, true, nil
}

func isPercent(heading string) bool {
	key := delimited.Key(heading)
	return strings.Contains(key, "%") || strings.Contains(key, "percent") && !strings.Contains(key, "percentile") || strings.HasSuffix(key, "pct") ||
		heading == "CPUUtilization" // as CloudWatch spells it
}

// unitOf reads the unit of times that are plain numbers.
func unitOf(layout delimited.Layout, heading string) time.Duration {
	parts := timeKey.FindStringSubmatch(delimited.Key(heading))
	// Bitbrains files say ms, and hold seconds.
	if parts == nil || layout.Has("CPU capacity provisioned [MHZ]") {
		return time.Second
	}
	switch parts[3] {
	case "ms":
		return time.Millisecond
	case "min", "minutes":
		return time.Minute
	case "h", "hours":
		return time.Hour
	}
	return time.Second
}
