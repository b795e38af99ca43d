package profile

import (
	"io"
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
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
	{headings: []string{"concurrency"}, required: true, maximum: 1e6,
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
	name: "a profile", headings: csvFields.headings(), mainHeadings: "parallelism, concurrency and seconds",
	newestVersion: csvSampledVersion, maxRows: 1024,
}

// ReadCSV returns the rows of a profile of whole requests as they are, several for one cell included.
func ReadCSV(files fs.FS, path string) ([]v1alpha1.Sample, error) {
	samples, sampled, err := ReadTable(files, path)
	if sampled {
		return nil, fault.Invalidf("%s: this profile is sampled, so its times are those of one task and not of a whole request; "+
			"it goes with the tasks.csv that was exported with it, which a manifest names in profile.tasksPath", path)
	}
	return samples, err
}

// ReadTable also reads a sampled profile, whose times are those of one task.
func ReadTable(files fs.FS, path string) (samples []v1alpha1.Sample, sampled bool, err error) {
	err = tableFormat.read(files, path, func(r *csvFile) error {
		readSample, err := csvFields.find(r)
		if err != nil {
			return err
		}
		mark, err := r.rows.Column(csvSampledHeading)
		if err != nil {
			return err
		}
		return r.eachRow(func(version int64) error {
			marked, err := isSampled(r, mark, version)
			if err != nil {
				return err
			}
			if samples != nil && marked != sampled {
				return r.rows.Errorf("the table mixes sampled rows, which time one task, with rows that time a whole request")
			}
			sample, err := readSample()
			if err == nil && float64(sample.TransferSeconds) >= float64(sample.MeanSeconds) {
				err = r.rows.Errorf("transferSeconds is a part of seconds, and must be less")
			}
			samples, sampled = append(samples, sample), marked
			return err
		})
	})
	if err != nil {
		return nil, false, err
	}
	return samples, sampled, nil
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

// WriteCSV writes a profile that ReadCSV gives back exactly.
func WriteCSV(w io.Writer, samples []v1alpha1.Sample) error {
	return writeTable(w, samples, csvVersion)
}

// WriteSampledCSV writes the table of a sampled profile, which ReadTable gives back exactly.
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
