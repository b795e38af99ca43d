package promimport

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	v1 "github.com/prometheus/client_golang/api/prometheus/v1"
	"github.com/prometheus/common/model"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	// SeriesName is the file of a series.
	SeriesName = "rate.csv"
	// Prometheus answers with up to 11,000 points, and a series may have maxSteps rows.
	pointsPerQuery, maxSteps = 10_000, 1_000_000
)

// Series is the requests in each step of a range.
type Series struct {
	From time.Time
	Step time.Duration
	// Requests is NaN where Prometheus has no value.
	Requests []float64
	// Notes say what had to be assumed.
	Notes []string
}

// ReadSeries asks Prometheus for a query's value at the end of each step, since a window such as [5m] looks back from there.
func ReadSeries(ctx context.Context, api v1.API, q SeriesQuery) (*Series, error) {
	m, err := q.settle()
	if err != nil {
		return nil, err
	}
	steps := int(q.To.Sub(q.From) / m.step)
	if steps < 2 || steps > maxSteps {
		return nil, fault.Invalidf("the range has %s of %s, but must have from 2 to %d; change --from or --step", text.Several(steps, "step"), model.Duration(m.step), maxSteps)
	}
	s := &Series{From: q.From, Step: m.step, Requests: slices.Repeat([]float64{math.NaN()}, steps), Notes: m.notes}
	for first, points := 0, pointsPerQuery; first < steps; {
		count := min(points, steps-first)
		switch err := s.read(ctx, api, m, first, count); {
		case err == nil:
			first += count
		case strings.Contains(err.Error(), "too many samples") && count > 1:
			points = count / 2
		default:
			return nil, err
		}
	}
	return s, s.check(m)
}

func (s *Series) end(step int) time.Time { return s.From.Add(time.Duration(step+1) * s.Step) }

func (s *Series) read(ctx context.Context, api v1.API, m meaning, first, count int) error {
	value, warnings, _, err := api.QueryRange(ctx, m.query, v1.Range{Start: s.end(first), End: s.end(first + count - 1), Step: s.Step})
	if err != nil {
		return queryError(m.query, err)
	}
	for _, warning := range warnings {
		if note := "Prometheus warns: " + warning; !slices.Contains(s.Notes, note) {
			s.Notes = append(s.Notes, note)
		}
	}
	matrix, _ := value.(model.Matrix) // a range query gives nothing else
	if len(matrix) > 1 {
		return fault.Invalidf("the query gives %d series, such as %.200s and %.200s; add them up with sum(...), or pick one by its labels", len(matrix), matrix[0].Metric, matrix[1].Metric)
	}
	for _, series := range matrix {
		for _, point := range series.Values {
			step := int(math.Round(float64(point.Timestamp.Time().Sub(s.From))/float64(s.Step))) - 1
			if point.Value < 0 || math.IsInf(float64(point.Value), 0) || step < 0 || step >= len(s.Requests) {
				return fault.Invalidf("the query gives %g at %s, which is not a valid number of requests", point.Value, point.Timestamp.Time().UTC().Format(time.RFC3339))
			}
			s.Requests[step] = float64(point.Value) * s.Step.Seconds() / m.per.Seconds()
		}
	}
	return nil
}

func (s *Series) check(m meaning) error {
	known := slices.DeleteFunc(slices.Clone(s.Requests), math.IsNaN)
	if len(known) == 0 {
		return fault.Invalidf("Prometheus has no value of %s from %s to %s; check the range and the labels, and that a window holds at least two scrapes",
			m.query, s.From.Format(time.RFC3339), s.end(len(s.Requests)-1).Format(time.RFC3339))
	}
	falls := 0
	for i := range known[1:] {
		if known[i+1] < known[i] {
			falls++
		}
	}
	// A counter falls only when its process restarts.
	const fewestSteps, restartShare = 5, 20
	if m.mayBeCounter && len(known) >= fewestSteps && falls*restartShare <= len(known) && slices.Max(known) > known[0] {
		s.Notes = append(s.Notes, "the values hardly ever fall; if they are the running total of a counter, ask for its rate, as in sum(rate(NAME[5m]))")
	}
	if s.Total() < 1 {
		return fault.Invalidf("%s gives less than one request in the whole range", m.query)
	}
	if missing := len(s.Requests) - len(known); missing > 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("Prometheus has no value for %d of the %d steps, from %s, so no request arrives in them",
			missing, len(s.Requests), s.end(slices.IndexFunc(s.Requests, math.IsNaN)-1).UTC().Format(time.RFC3339)))
	}
	return nil
}

// Total returns the requests of all steps.
func (s *Series) Total() (requests float64) {
	for _, count := range s.Requests {
		if !math.IsNaN(count) {
			requests += count
		}
	}
	return requests
}

// CSV returns a row for each step, with the time at which it begins.
func (s *Series) CSV() ([]byte, error) {
	var text bytes.Buffer
	out := delimited.NewWriter(&text)
	out.Text("time", "requests")
	err := out.EndRow()
	for i := 0; err == nil && i < len(s.Requests); i++ {
		if out.Text(s.end(i - 1).UTC().Format(time.RFC3339Nano)); math.IsNaN(s.Requests[i]) {
			out.Text("")
		} else {
			out.Float(s.Requests[i])
		}
		err = out.EndRow()
	}
	if err == nil {
		err = out.Flush()
	}
	return text.Bytes(), err
}
