package trace

import (
	"regexp"
	"time"

	"emusim.io/emusim/api/v1alpha1"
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
	_, written := delimited.CutUnit(heading)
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
