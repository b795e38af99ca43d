package profile

import (
	"errors"
	"io/fs"
	"time"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/delimited"
)

// The version is a column, not a comment, so that any tool reads the file as plain CSV.
// Readers ignore columns that they do not know, so a new one needs a new version only if it must not be dropped unnoticed.
const csvVersionHeading = "formatVersion"

// csvFormat is what the stored tables differ in, beside their fields.
type csvFormat struct {
	name string
	// headings serve to find the header, and mainHeadings names some for a file that has none.
	headings     []string
	mainHeadings string
	// advice ends the message for a column that is missing.
	advice        string
	newestVersion int64
	maxRows       int
}

// csvFile is a stored table that is being read.
type csvFile struct {
	csvFormat
	file          *delimited.File
	layout        delimited.Layout
	rows          *delimited.Reader
	versionColumn delimited.Column
	// named has the columns that replace usual headings, and unit is that of the seconds.
	named map[string]string
	unit  time.Duration
	// found says which columns are read as what.
	found []string
}

// read opens a file for use, and closes it again.
func (f csvFormat) read(files fs.FS, path string, use func(*csvFile) error) (err error) {
	r := csvFile{csvFormat: f, unit: time.Second}
	if r.file, err = delimited.Inspect(files, path); err != nil {
		return err
	}
	var ok bool
	r.layout, ok = r.file.FindHeader(func(heading string) bool {
		return delimited.Matches(heading, csvVersionHeading) || delimited.Matches(heading, f.headings...)
	})
	if !ok {
		layout, _ := r.file.AnyHeader()
		return adviseColumns(r.file.Unrecognized("found no header with the columns "+f.mainHeadings+f.advice), layout)
	}
	if r.rows, err = r.file.Open(r.layout, delimited.Notation{}); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, r.rows.Close()) }()

	if r.versionColumn, err = r.rows.Column(csvVersionHeading); err != nil {
		return err
	}
	return use(&r)
}

// eachRow checks a row's version before readRow sees it: a newer file may have other columns.
func (r *csvFile) eachRow(readRow func(version int64) error) error {
	for count := 0; ; count++ {
		ok, err := r.rows.Next()
		switch {
		case err != nil:
			return err
		case !ok && count == 0:
			return r.file.Errorf(r.layout, "no rows follow the header")
		case !ok:
			return nil
		case count == r.maxRows:
			return r.rows.Errorf("%s may have at most %d rows", r.name, r.maxRows)
		}
		version, err := r.version()
		if err == nil {
			err = readRow(version)
		}
		if err != nil {
			return err
		}
	}
}

func (r *csvFile) version() (int64, error) {
	version, ok, err := r.rows.Int(r.versionColumn)
	switch {
	case !ok:
		return 1, err
	case version > r.newestVersion:
		return 0, r.rows.CellErrorf(r.versionColumn, "is newer than this release, which reads version %d; upgrade emusim", r.newestVersion)
	case version < 1:
		return 0, r.rows.CellErrorf(r.versionColumn, "is not a version")
	}
	return version, nil
}

func (r *csvFile) missing(heading string) error {
	return adviseColumns(fault.Unrecognized(r.file.Errorf(r.layout, "found no column %s among %.40q%s", heading, r.layout.Headings, r.advice)), r.layout)
}
