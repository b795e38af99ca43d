package profile

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

// csvField is a column of a profile, with the bounds of Sample's schema: a required value is
// above zero, and an optional one is not negative.
type csvField struct {
	// headings starts with the one that is written.
	headings []string
	required bool
	maximum  float64
	// One of these points into a sample.
	count   func(*v1alpha1.Sample) *int32
	seconds func(*v1alpha1.Sample) *float64
}

var csvFields = []csvField{
	{headings: []string{"parallelism"}, required: true, maximum: 1e6,
		count: func(s *v1alpha1.Sample) *int32 { return &s.Parallelism }},
	{headings: []string{"concurrency"}, required: true, maximum: 1e6,
		count: func(s *v1alpha1.Sample) *int32 { return &s.Concurrency }},
	{headings: []string{"seconds", "meanSeconds"}, required: true, maximum: 1e9,
		seconds: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.MeanSeconds) }},
	{headings: []string{"transferSeconds"}, maximum: 1e9,
		seconds: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.TransferSeconds) }},
	{headings: []string{"computeSeconds"}, maximum: 1e9,
		seconds: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.ComputeSeconds) }},
	{headings: []string{"stdDevSeconds"}, maximum: 1e9,
		seconds: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.StdDevSeconds) }},
	{headings: []string{"ci95Seconds"}, maximum: 1e9,
		seconds: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.CI95Seconds) }},
	{headings: []string{"repetitions"}, maximum: 1e9,
		count: func(s *v1alpha1.Sample) *int32 { return &s.Repetitions }},
}

func (f csvField) read(rows *delimited.Reader, column delimited.Column, into *v1alpha1.Sample) error {
	value, ok, err := rows.Float(column)
	switch {
	case err != nil:
		return err
	case f.required && !ok:
		return rows.Errorf("%s has no value", f.headings[0])
	case f.required && value <= 0:
		return rows.CellErrorf(column, "must be above 0")
	case value < 0:
		return rows.CellErrorf(column, "must not be negative")
	case value > f.maximum:
		return rows.CellErrorf(column, "is above the limit of %.0f", f.maximum)
	case f.count == nil:
		*f.seconds(into) = value
	case value != float64(int32(value)):
		return rows.CellErrorf(column, "is not a whole number")
	default:
		*f.count(into) = int32(value)
	}
	return nil
}

func (f csvField) write(out *delimited.Writer, sample *v1alpha1.Sample) {
	if f.count != nil {
		out.Int(int64(*f.count(sample)))
	} else {
		out.Float(*f.seconds(sample))
	}
}
