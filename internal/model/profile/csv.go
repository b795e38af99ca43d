package profile

import (
	"errors"
	"io"
	"io/fs"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
)

const (
	// The version is a column, not a comment, so that any tool reads the file as plain CSV.
	// A new optional column needs no new version, since readers ignore what they do not know.
	csvVersion        = 1
	csvVersionHeading = "formatVersion"

	csvMaxRows = 1024
)

// ReadCSV returns the rows of a profile as they are, several for one cell included.
func ReadCSV(files fs.FS, path string) (_ []v1alpha1.Sample, err error) {
	file, err := delimited.Inspect(files, path)
	if err != nil {
		return nil, err
	}
	layout, ok := file.FindHeader(func(heading string) bool {
		return delimited.Matches(heading, csvVersionHeading) ||
			slices.ContainsFunc(csvFields, func(field csvField) bool { return delimited.Matches(heading, field.headings...) })
	})
	if !ok {
		return nil, file.Unrecognized("found no header with the columns parallelism, concurrency and seconds")
	}
	rows, err := file.Open(layout, delimited.Notation{})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()

	reader := csvReader{file: file, layout: layout, rows: rows}
	if err := reader.findColumns(); err != nil {
		return nil, err
	}
	return reader.readAll()
}

type csvReader struct {
	file    *delimited.File
	layout  delimited.Layout
	rows    *delimited.Reader
	version delimited.Column
	columns []delimited.Column // one for each of csvFields
}

func (r *csvReader) findColumns() (err error) {
	r.columns = make([]delimited.Column, len(csvFields))
	for i, field := range csvFields {
		if r.columns[i], err = r.rows.Column(field.headings...); err != nil {
			return err
		}
	}
	r.version, err = r.rows.Column(csvVersionHeading)
	return err
}

func (r *csvReader) readAll() ([]v1alpha1.Sample, error) {
	var samples []v1alpha1.Sample
	for {
		ok, err := r.rows.Next()
		switch {
		case err != nil:
			return nil, err
		case !ok && samples == nil:
			return nil, r.file.Errorf(r.layout, "no rows follow the header")
		case !ok:
			return samples, nil
		case len(samples) == csvMaxRows:
			return nil, r.rows.Errorf("a profile may have at most %d rows", csvMaxRows)
		}
		sample, err := r.readRow()
		if err != nil {
			return nil, err
		}
		samples = append(samples, sample)
	}
}

func (r *csvReader) readRow() (sample v1alpha1.Sample, err error) {
	// The version comes first: a newer file may have other columns.
	switch version, ok, err := r.rows.Int(r.version); {
	case err != nil:
		return sample, err
	case version > csvVersion:
		return sample, r.rows.CellErrorf(r.version, "is newer than this release, which reads version %d; upgrade emusim", csvVersion)
	case ok && version < 1:
		return sample, r.rows.CellErrorf(r.version, "is not a version")
	}
	for i, field := range csvFields {
		if field.required && r.columns[i] == delimited.Absent {
			return sample, r.file.Errorf(r.layout, "found no column %s among %.40q", field.headings[0], r.layout.Headings)
		}
		if err := field.read(r.rows, r.columns[i], &sample); err != nil {
			return sample, err
		}
	}
	if float64(sample.TransferSeconds) >= float64(sample.MeanSeconds) {
		return sample, r.rows.Errorf("transferSeconds is a part of seconds, and must be less")
	}
	return sample, nil
}

// WriteCSV writes a profile that ReadCSV gives back exactly.
func WriteCSV(w io.Writer, samples []v1alpha1.Sample) error {
	out := delimited.NewWriter(w)
	for _, field := range csvFields {
		out.Text(field.headings[0])
	}
	out.Text(csvVersionHeading)
	if err := out.EndRow(); err != nil {
		return err
	}
	for i := range samples {
		for _, field := range csvFields {
			field.write(out, &samples[i])
		}
		out.Int(csvVersion)
		if err := out.EndRow(); err != nil {
			return err
		}
	}
	return out.Flush()
}
