package profile

import (
	"cmp"
	"io"
	"io/fs"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	csvVersion = 1
	// A sampled table has a version of its own, so that a release that would take its times for
	// those of whole requests refuses it.
	csvSampledVersion = 2
	csvSampledHeading = "sampled"
)

var csvFields = csvColumns[v1alpha1.Sample]{
	{headings: []string{"parallelism"}, required: true, maximum: 1e6,
		count: func(s *v1alpha1.Sample) *int32 { return &s.Parallelism }},
	{headings: []string{"concurrency"}, required: true, mayBeAbsent: true, maximum: 1e6,
		count: func(s *v1alpha1.Sample) *int32 { return &s.Concurrency }},
	{headings: []string{"seconds", "meanSeconds"}, required: true, maximum: 1e9,
		amount: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.MeanSeconds) }},
	{headings: []string{"transferSeconds"}, maximum: 1e9,
		amount: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.TransferSeconds) }},
	{headings: []string{"computeSeconds"}, maximum: 1e9,
		amount: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.ComputeSeconds) }},
	{headings: []string{"stdDevSeconds"}, maximum: 1e9,
		amount: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.StdDevSeconds) }},
	{headings: []string{"ci95Seconds"}, maximum: 1e9,
		amount: func(s *v1alpha1.Sample) *float64 { return (*float64)(&s.CI95Seconds) }},
	{headings: []string{"repetitions"}, maximum: 1e9,
		count: func(s *v1alpha1.Sample) *int32 { return &s.Repetitions }},
}

var tableFormat = csvFormat{
	name: "a profile", headings: csvFields.headings(), mainHeadings: "parallelism and seconds",
	advice:        "; name others under columns",
	newestVersion: csvSampledVersion, maxRows: 1024,
}

// File is what a profile's table holds.
type File struct {
	// Samples are its rows as they are, several for one cell included.
	Samples []v1alpha1.Sample
	// Sampled is set where the times are those of one task, and not of a whole request.
	Sampled bool
	// Columns says which were read as what, and Notes what had to be assumed.
	Columns string
	Notes   []string
}

// ReadFile reads a table of ours, an export of hyperfine, or any other whose columns are given.
func ReadFile(files fs.FS, path string, columns *v1alpha1.ProfileColumns) (File, error) {
	var table File
	m, format := mapping{ProfileColumns: *cmp.Or(columns, &v1alpha1.ProfileColumns{})}, tableFormat
	format.headings = slices.Concat(format.headings, m.headings())
	err := format.read(files, path, func(r *csvFile) (err error) {
		if r.named, err = m.settle(r); err != nil {
			return err
		}
		r.unit = m.unit
		readSample, err := csvFields.find(r)
		if err != nil {
			return err
		}
		mark, err := r.rows.Column(csvSampledHeading)
		if err != nil {
			return err
		}
		err = r.eachRow(func(version int64) error {
			marked, err := isSampled(r, mark, version)
			if err != nil {
				return err
			}
			if table.Samples != nil && marked != table.Sampled {
				return r.rows.Errorf("the table mixes sampled rows, which time one task, with rows that time a whole request")
			}
			sample, err := readSample()
			if err != nil {
				return err
			} else if float64(sample.TransferSeconds) >= float64(sample.MeanSeconds) {
				return r.rows.Errorf("transferSeconds is a part of seconds, and must be less")
			}
			sample.Concurrency = max(sample.Concurrency, 1)
			err = m.finish(r, &sample)
			table.Samples, table.Sampled = append(table.Samples, sample), marked
			return err
		})
		m.noteRepeats(r, table.Samples)
		table.Columns, table.Notes = strings.Join(r.found, ", "), m.notes
		return err
	})
	if err != nil {
		return File{}, err
	}
	return table, nil
}

// isSampled heeds the mark in any version, since a user may have deleted the column of versions.
func isSampled(r *csvFile, mark delimited.Column, version int64) (bool, error) {
	switch {
	case r.rows.Is(mark, "true"):
		return true, nil
	case version < csvSampledVersion, r.rows.Is(mark, "false"):
		return false, nil
	case mark == delimited.Absent:
		return false, r.missing(csvSampledHeading)
	}
	return false, r.rows.CellErrorf(mark, "is neither true nor false")
}

// WriteCSV writes a profile that ReadFile gives back exactly.
func WriteCSV(w io.Writer, samples []v1alpha1.Sample) error {
	return writeTable(w, samples, csvVersion)
}

// WriteSampledCSV writes the table of a sampled profile, which ReadFile gives back exactly.
func WriteSampledCSV(w io.Writer, samples []v1alpha1.Sample) error {
	return writeTable(w, samples, csvSampledVersion)
}

func writeTable(w io.Writer, samples []v1alpha1.Sample, version int64) error {
	out := delimited.NewWriter(w)
	csvFields.writeHeadings(out)
	if version == csvSampledVersion {
		out.Text(csvSampledHeading)
	}
	out.Text(csvVersionHeading)
	if err := out.EndRow(); err != nil {
		return err
	}
	for i := range samples {
		csvFields.write(out, &samples[i])
		if version == csvSampledVersion {
			out.Text("true")
		}
		out.Int(version)
		if err := out.EndRow(); err != nil {
			return err
		}
	}
	return out.Flush()
}
