// Package records reads files whose rows name their own fields: JSON, JSON lines and the accounting logs of schedulers.
// It presents each as a table, with a column for every field that any record has.
package records

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"slices"

	"emusim.io/emusim/internal/data/textfile"
)

// Origin is the program that wrote a list.
type Origin uint8

// The origins. Those of known programs have further fields, which are worked out from their own.
const (
	OtherJSON Origin = iota + 1
	Sacct
	KubernetesJobs
	Batsim
	PBS
	GridEngine
	LSF
	JobComp
	ClassAds
	KubernetesPods
	AWSBatch
	Cromwell
)

// Root is the path of the values at the top of a file, and of the elements of an array there.
const Root = "."

// maxFields bounds the fields of each depth, since some objects have a member for each job.
const maxFields = 2048

// List is the records at one place in a file.
type List struct {
	// Path leads to it through JSON objects, as in data.jobs.
	Path   string
	Origin Origin
	// Fields are paths such as time.submission, in the order in which they first appear.
	Fields []string
	// Count is the number of records, and Line is where the first begins.
	Count, Line int

	files fs.FS
	name  string
	// lines is nil for JSON, which begins after a banner of so many lines.
	lines  *lineFormat
	banner int
	index  map[string]int
	// derive fills in the fields that the file does not have.
	derive func(*Reader)
}

// Find returns the lists of a file that hold any record, and nil for a file of another kind.
// A JSON file that has a list at the path is looked at only there.
func Find(files fs.FS, name, path string) ([]*List, error) {
	start, err := readStart(files, name)
	if err != nil {
		return nil, nil //nolint:nilerr // Whoever reads it as lines reports this, with the line.
	}
	for i := range lineFormats {
		if format := &lineFormats[i]; !jsonStart.Match(start) && format.start.Match(start) {
			list := &List{Origin: format.origin, files: files, name: name, lines: format}
			err = list.scan(nil)
			format.adopt(list)
			return []*List{list}, err
		}
	}
	if banner, ok := findJSON(start); ok {
		return findInJSON(List{Origin: OtherJSON, files: files, name: name, banner: banner}, path)
	}
	return nil, nil
}

// IsJSON reports whether the list is in a file of JSON.
func (l *List) IsJSON() bool { return l.lines == nil }

func readStart(files fs.FS, name string) (_ []byte, err error) {
	text, err := textfile.OpenStream(files, name)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, text.Close()) }()
	return io.ReadAll(io.LimitReader(text, 64<<10))
}

// source yields the records of one list.
type source interface {
	// next shows each field of the next record to visit, and returns its line, or 0 at the end.
	next(visit visitor) (line int, err error)
	io.Closer
}

// A visitor must copy what it keeps.
type visitor func(path, value []byte)

func (l *List) open(foundList func(path []byte)) (source, error) {
	if l.lines != nil {
		return openLines(l.files, l.name, l.lines)
	}
	return openJSON(l, foundList)
}

// scan reads the whole list for its fields, since the last record may be the first to have one.
func (l *List) scan(foundList func(path []byte)) (err error) {
	records, err := l.open(foundList)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, records.Close()) }()
	l.index = map[string]int{}
	var atDepth [maxDepth + 1]int
	visit := func(path, _ []byte) {
		if _, known := l.index[string(path)]; !known {
			if depth := min(bytes.Count(path, []byte{'.'}), maxDepth); atDepth[depth] < maxFields {
				atDepth[depth]++
				l.add(string(path))
			}
		}
	}
	for {
		line, err := records.next(visit)
		if line == 0 || err != nil {
			return err
		}
		if l.Count++; l.Count == 1 {
			l.Line = line
		}
	}
}

// add returns the column of a field, which it makes if need be.
func (l *List) add(field string) int {
	if _, known := l.index[field]; !known {
		l.index[field], l.Fields = len(l.Fields), append(l.Fields, field)
	}
	return l.index[field]
}

// absent is the column of a field that no record has.
const absent = -1

// column returns that of the first of the fields that some record has.
func (l *List) column(fields ...string) int {
	if i := slices.IndexFunc(fields, l.has); i >= 0 {
		return l.index[fields[i]]
	}
	return absent
}

func (l *List) has(field string) bool {
	_, known := l.index[field]
	return known
}

// Reader streams the records of a list.
type Reader struct {
	list    *List
	records source
	visit   visitor
	values  [][]byte
	filled  []int
	line    int
}

// Open starts reading at the first record.
func (l *List) Open() (*Reader, error) {
	records, err := l.open(nil)
	if err != nil {
		return nil, err
	}
	r := &Reader{list: l, records: records, values: make([][]byte, len(l.Fields))}
	r.visit = func(path, value []byte) {
		if column, known := l.index[string(path)]; known {
			r.set(column, value)
		}
	}
	return r, nil
}

// Next moves to the next record, and reports whether there is one.
func (r *Reader) Next() (ok bool, err error) {
	for _, column := range r.filled {
		r.values[column] = r.values[column][:0]
	}
	r.filled = r.filled[:0]
	if r.line, err = r.records.next(r.visit); err != nil || r.line == 0 {
		return false, err
	}
	if r.list.derive != nil {
		r.list.derive(r)
	}
	return true, nil
}

// set replaces a value with some texts, one after another.
func (r *Reader) set(column int, texts ...[]byte) {
	r.values[column] = r.values[column][:0]
	r.extend(column, texts...)
}

func (r *Reader) extend(column int, texts ...[]byte) {
	r.filled = append(r.filled, column)
	for _, text := range texts {
		r.values[column] = append(r.values[column], text...)
	}
}

// Value returns a field of this record, valid until the next. One that is missing or null is empty.
func (r *Reader) Value(column int) []byte {
	if column == absent {
		return nil
	}
	return r.values[column]
}

func (r *Reader) is(column int, text string) bool { return string(r.Value(column)) == text }

// Line returns the line that this record begins on.
func (r *Reader) Line() int { return r.line }

// Close releases the file.
func (r *Reader) Close() error { return r.records.Close() }
