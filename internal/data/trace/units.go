package trace

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
)

// statedUnit returns the unit that the spec gives for a role, and the name of that setting.
func statedUnit(units *v1alpha1.TraceUnits, part role) (unit, setting string) {
	if units == nil {
		units = &v1alpha1.TraceUnits{}
	}
	switch part {
	case arrival, start, end:
		return string(units.Instant), instantSetting
	case runtime, deadline, requestedTime:
		return string(units.Duration), "units.duration"
	default:
		return string(units.Size), "units.size"
	}
}

const instantSetting = "units.instant"

// settleUnit gives a field the unit of the spec, or else of its heading, or else seconds or bytes.
func (p *parser) settleUnit(part role) error {
	f := &p.fields[part]
	heading := p.rows.Heading(f.column)
	_, written := delimited.CutUnit(heading)
	stated, setting := statedUnit(p.spec.Units, part)
	// One setting serves two columns, so it may not be meant for this one. Instants share a clock.
	if stated != "" && written != "" && stated != written && setting != instantSetting {
		return p.file.Errorf(p.layout, "the heading %.60q says %s, but %s says %s; change one", heading, written, setting, stated)
	}
	if f.unitName = stated; stated == "" {
		f.unitName, f.unitFromHeading = written, written != ""
	}
	if part == requestedTime && delimited.Matches(heading, "Timelimit", "TimelimitRaw") && p.format == sacctFormat {
		f.unitName = "m" // as Slurm counts a limit
	}
	switch {
	case f.unitName != "", part == input, part == output:
	case part == memory:
		f.unitName = p.format.memoryUnit
	case p.inMilliseconds:
		f.unitName = "ms"
	case setting == instantSetting:
		f.unitName = p.epochUnit
	}
	f.timeUnit, f.sizeUnit = time.Second, 1
	ok := f.unitName == ""
	if !ok && (part == input || part == output || part == memory) {
		f.sizeUnit, ok = delimited.SizeUnit(f.unitName)
	} else if !ok {
		f.timeUnit, ok = delimited.TimeUnit(f.unitName)
	}
	if !ok {
		return p.file.Errorf(p.layout, "the column %.60q gives the %s, which cannot be in %s", heading, roleNames[part], f.unitName)
	}
	return nil
}

// epochUnit tells the unit of times since 1970 by their digits, since the releases of one program may differ in it.
func epochUnit(cells []string) string {
	for _, cell := range cells {
		if unit, ok := map[int]string{13: "ms", 16: "us"}[len(cell)]; ok && wholeNumber.MatchString(cell) {
			return unit
		}
	}
	return ""
}

// adviseSmallerUnit names the unit of the runtimes too, which would otherwise stay in seconds.
func (p *parser) adviseSmallerUnit(f *field, at delimited.Decimal) error {
	unit := "ns"
	if written := at.Float() / f.timeUnit.Seconds(); written < 1e3*maxInstant {
		unit = "ms"
	} else if written < 1e6*maxInstant {
		unit = "us"
	}
	advice, settings := "", []fault.Setting{fault.Set(instantSetting, unit)}
	if p.has(runtime) && p.fields[runtime].unitName == "" {
		advice = fmt.Sprintf(", and units.duration to the unit of %.60q", p.rows.Heading(p.fields[runtime].column))
		settings = append(settings, fault.Set("units.duration", p.likelyDurationUnits(unit)...))
	}
	return fault.Advise(p.rows.CellErrorf(f.column, "is too large for a time; if it counts ms, us or ns, set %s%s", instantSetting, advice), settings...)
}

// likelyDurationUnits puts seconds before the unit of the instants where the first job's start and end call for them.
func (p *parser) likelyDurationUnits(instant string) []string {
	first := func(headings ...string) float64 {
		if len(headings) == 0 {
			return 0
		}
		value, _ := strconv.ParseFloat(strings.Join(p.file.FirstCells(p.layout, headings[0], 1), ""), 64)
		return value
	}
	started, ended := first(likelyHeadings(p.layout, start)...), first(likelyHeadings(p.layout, end)...)
	if ran := first(p.rows.Heading(p.fields[runtime].column)); started > 0 && ran > 0 && ended-started > 100*ran {
		return []string{"s", instant}
	}
	return []string{instant, "s"}
}

// datedHeading matches the keys of columns that hold dates rather than offsets.
var datedHeading = regexp.MustCompile(`timestamp|date|submit`)

// checkInstantUnit doubts a unit that the spec does not state, when the first arrival suggests another.
func (p *parser) checkInstantUnit(first delimited.Decimal) error {
	const (
		unix2001, unix2065   = 1e9, 3e9
		sheet2000, sheet2060 = 36526, 58441 // spreadsheets count days from 1900
	)
	f := &p.fields[arrival]
	switch written := first.Float() / f.timeUnit.Seconds(); {
	case !p.rows.TimesAreNumbers() || p.format.name == v1alpha1.TraceFormatSWF:
	case f.unitFromHeading && f.timeUnit < time.Second && written >= unix2001 && written < unix2065:
		return fault.Advise(p.rows.CellErrorf(f.column, "looks like seconds since 1970, but the heading says %s; set %s", f.unitName, instantSetting),
			fault.Set(instantSetting, "s", f.unitName))
	case f.unitName == "" && written >= sheet2000 && written < sheet2060 && datedHeading.MatchString(delimited.Key(p.rows.Heading(f.column))):
		return fault.Advise(p.rows.CellErrorf(f.column, "may be seconds or a spreadsheet's date; set %s to s or d", instantSetting), fault.Set(instantSetting, "d", "s"))
	}
	return nil
}

// describeUnits needs the rows to have been read.
func (p *parser) describeUnits() string {
	text := "arrivals are " + p.rows.DescribeTimes(cmp.Or(p.fields[arrival].unitName, "s"))
	if p.has(runtime) {
		text += "; a runtime that is a plain number is in " + cmp.Or(p.fields[runtime].unitName, "s")
	}
	return text
}
