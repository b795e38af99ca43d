package trace

import (
	"regexp"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

var timeUnits = map[v1alpha1.TimeUnit]time.Duration{
	"ns": time.Nanosecond, "us": time.Microsecond, "ms": time.Millisecond,
	"s": time.Second, "m": time.Minute, "h": time.Hour, "d": 24 * time.Hour,
}

var sizeUnits = map[v1alpha1.SizeUnit]float64{
	"B": 1, "kB": 1e3, "MB": 1e6, "GB": 1e9, "KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30,
}

// unitWords maps the words that may end a heading to the API's units.
var unitWords = func() map[string]string {
	words := map[string]string{}
	for unit, spellings := range map[string]string{
		"ns": "ns nsec nanos nanoseconds", "us": "us µs μs usec micros microseconds", "ms": "ms msec msecs millis milliseconds",
		"s": "s sec secs second seconds", "m": "m min mins minute minutes", "h": "h hr hrs hour hours", "d": "d day days",
		"B": "b bytes", "kB": "kb kilobytes", "MB": "mb megabytes", "GB": "gb gigabytes", "KiB": "kib", "MiB": "mib", "GiB": "gib",
	} {
		for word := range strings.FieldsSeq(spellings) {
			words[word] = unit
		}
	}
	return words
}()

// lastWord splits "runtime (ms)", "runtime_ms" and "runtimeMs".
var lastWord = regexp.MustCompile(`^(?:(.+)\PL(\pL+)|(.*?\p{Ll})([KMG]iB|\p{Lu}+\p{Ll}*))\PL*$`)

// cutUnit takes a unit off the end of a heading, if it has one.
func cutUnit(heading string) (name, unit string) {
	if parts := lastWord.FindStringSubmatch(heading); parts != nil {
		if unit, ok := unitWords[strings.ToLower(parts[2]+parts[4])]; ok {
			return parts[1] + parts[3], unit
		}
	}
	return heading, ""
}

// statedUnit returns the unit that the spec gives for a role, and the name of that setting.
func statedUnit(units *v1alpha1.TraceUnits, part role) (unit, setting string) {
	if units == nil {
		units = &v1alpha1.TraceUnits{}
	}
	switch part {
	case arrival, start, end:
		return string(units.Instant), instantSetting
	case runtime, deadline:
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
	_, written := cutUnit(heading)
	stated, setting := statedUnit(p.spec.Units, part)
	// One setting serves two columns, so it may not be meant for this one. Instants share a clock.
	if stated != "" && written != "" && stated != written && setting != instantSetting {
		return p.file.Errorf(p.layout, "the heading %.60q says %s, but %s says %s; change one", heading, written, setting, stated)
	}
	if f.unitName = stated; stated == "" {
		f.unitName, f.unitFromHeading = written, written != ""
	}
	f.timeUnit, f.sizeUnit = time.Second, 1
	ok := f.unitName == ""
	if !ok && (part == input || part == output) {
		f.sizeUnit, ok = sizeUnits[v1alpha1.SizeUnit(f.unitName)]
	} else if !ok {
		f.timeUnit, ok = timeUnits[v1alpha1.TimeUnit(f.unitName)]
	}
	if !ok {
		return p.file.Errorf(p.layout, "the column %.60q gives the %s, which cannot be in %s", heading, roleNames[part], f.unitName)
	}
	return nil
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
		return p.rows.CellErrorf(f.column, "looks like seconds since 1970, but the heading says %s; set %s", f.unitName, instantSetting)
	case f.unitName == "" && written >= sheet2000 && written < sheet2060 && datedHeading.MatchString(delimited.Key(p.rows.Heading(f.column))):
		return p.rows.CellErrorf(f.column, "may be seconds or a spreadsheet's date; set %s to s or d", instantSetting)
	}
	return nil
}
