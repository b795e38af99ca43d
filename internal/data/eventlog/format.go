package eventlog

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/textfile"
)

const (
	// Version is that of the format. A release reads all versions up to its own.
	Version = 1
	format  = "emusim-churn-events"
	// maxText is several times the text of the largest record.
	maxText = 32 << 20
)

// header is the first line. Each further line is an Event.
type header struct {
	Format    string  `json:"format"`
	Version   int     `json:"version"`
	TimeScale float64 `json:"timeScale"`
}

// ErrOtherFormat is returned for a file that does not begin as a record does.
var ErrOtherFormat = errors.New("this is not the event record of a churn run")

// Decode reads a record, gzipped or not. Errors begin with its name.
func Decode(name string, source io.Reader) (Record, error) {
	text, err := readText(name, source)
	if err != nil {
		return Record{}, err
	}
	first, rest, _ := bytes.Cut(text, []byte("\n"))
	var h header
	switch {
	case json.Unmarshal(first, &h) != nil || h.Format != format:
		return Record{}, fault.Invalidf("%s: %w", name, ErrOtherFormat)
	case h.Version < 1 || h.Version > Version:
		return Record{}, fault.Invalidf("%s has format version %d, and this release reads up to %d", name, h.Version, Version)
	case h.TimeScale <= 0:
		return Record{}, textfile.Errorf(name, 1, "timeScale must be above zero")
	}
	record, number := Record{TimeScale: h.TimeScale}, 1
	for line := range bytes.Lines(rest) {
		if number++; len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		var event Event
		if err = json.Unmarshal(line, &event); err == nil {
			err = event.check()
		}
		if err == nil && len(record.Events) == MaxEvents {
			err = fmt.Errorf("a run holds at most %d events", MaxEvents)
		}
		if err != nil {
			return Record{}, textfile.Errorf(name, number, "%w", err)
		}
		record.Events = append(record.Events, event)
	}
	return record, nil
}

func readText(name string, source io.Reader) ([]byte, error) {
	content, err := textfile.Unpacked(source)
	var text []byte
	if err == nil {
		text, err = io.ReadAll(io.LimitReader(content, maxText+1))
	}
	switch {
	case err != nil:
		return nil, fault.Invalidf("%s: %w", name, err)
	case len(text) > maxText:
		return nil, fault.Invalidf("%s is over %d MiB, too large for a run of at most %d events", name, maxText>>20, MaxEvents)
	}
	return textfile.Decode(name, text)
}

func (e *Event) check() error {
	switch {
	case !slices.Contains([]Kind{Arrive, Depart, CleanUp, Pause, Resume, Load, Start, Stop}, e.Kind):
		return fmt.Errorf("unknown kind %q", e.Kind)
	case !slices.Contains([]Outcome{"", Done, Dropped, Failed, Skipped}, e.Outcome), e.Outcome == Dropped && e.Kind != Arrive:
		return fmt.Errorf("an event of kind %s cannot have the outcome %q", e.Kind, e.Outcome)
	case (e.Instance == "") != (e.Kind == Start || e.Kind == Stop):
		return errors.New("every event names an instance, except Start and Stop")
	case min(e.Planned, e.Actual, e.Ended, e.Level, e.Lifetime, e.PauseAfter, e.PauseDuration) < 0:
		return errors.New("times and load levels must not be negative")
	}
	return nil
}
