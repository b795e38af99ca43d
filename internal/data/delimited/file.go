// Package delimited reads delimited text as people and spreadsheets save it, and writes CSV.
//
// Inspect looks at the start of a file, FindHeader or FindRows works out its Layout, and Open
// streams its rows. JSON and other records that name their fields are tables too. What a file leaves open to two readings is refused, never guessed.
package delimited

import (
	"errors"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/data/records"
	"emusim.io/emusim/internal/data/textfile"
)

// headLines is how far into a file its table may begin.
const headLines = 1000

// File is a text file whose start has been read.
type File struct {
	files fs.FS
	path  string
	head  []headLine
	// lists is nil unless the file holds records that name their fields.
	lists []*records.List
}

// headLine is a line that is not blank.
type headLine struct {
	number int
	text   string
}

// isComment allows for a spreadsheet having quoted the comment.
func (l headLine) isComment() bool {
	text := strings.TrimLeft(l.text, " \t\"")
	return strings.HasPrefix(text, "#") && !spreadsheetError.MatchString(text)
}

// isCommentAfter also accepts a format's own sign for comments.
func (l headLine) isCommentAfter(sign byte) bool {
	return l.isComment() || sign != '#' && trim([]byte(l.text))[0] == sign
}

// Inspect reads the start of a file.
func Inspect(files fs.FS, path string) (*File, error) { return InspectList(files, path, "") }

// InspectList is Inspect for a file that may be JSON, with the path of the list to read in it.
func InspectList(files fs.FS, path, list string) (*File, error) {
	lists, err := records.Find(files, path, list)
	if err != nil || lists != nil {
		return &File{files: files, path: path, lists: lists}, err
	}
	return InspectLines(files, path)
}

// InspectLines is Inspect for a file that is known to be delimited.
func InspectLines(files fs.FS, path string) (_ *File, err error) {
	lines, err := textfile.Open(files, path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, lines.Close()) }()

	file := &File{files: files, path: path}
	for size := 0; lines.Number() < headLines && size < textfile.MaxLineBytes; {
		line, ok := lines.Next()
		if !ok {
			if err := lines.Err(); err != nil {
				return nil, err
			}
			break
		}
		size += len(line)
		if len(trim(line)) > 0 {
			file.head = append(file.head, headLine{lines.Number(), string(line)})
		}
	}
	switch {
	case len(file.head) > 0:
		return file, nil
	case lines.Number() < headLines:
		return nil, fault.Invalidf("%s: the file is empty", path)
	}
	return nil, fault.Invalidf("%s: the first %d lines are empty", path, headLines)
}

// HasLine reports whether a line near the start of a delimited file matches.
func (f *File) HasLine(pattern *regexp.Regexp) bool {
	return slices.ContainsFunc(f.head, func(line headLine) bool { return pattern.MatchString(line.text) })
}

// Unrecognized returns the error for a file in which no table was found. It shows the line that
// is most likely to be the header.
func (f *File) Unrecognized(cause string) error {
	if f.HoldsRecords() {
		layout := f.longestList()
		return fault.Unrecognized(f.Errorf(layout, "%s; the records have the fields %s", cause, layout.ListHeadings()))
	}
	shown := f.head[0]
	for _, line := range f.head {
		if !line.isComment() && line.text[0] != ';' && strings.ContainsAny(line.text, delimiters) {
			shown = line
			break
		}
	}
	return fault.Unrecognized(textfile.Errorf(f.path, shown.number, "%s; the line reads %.200q", cause, shown.text))
}

// Errorf blames the header of a layout, or its first row if it has none.
func (f *File) Errorf(layout Layout, format string, args ...any) error {
	return textfile.Errorf(f.path, layout.line, format, args...)
}
