package records

import (
	"bytes"
	"io/fs"
	"regexp"

	"emusim.io/emusim/internal/data/textfile"
)

// lineFormat is a scheduler's log that is neither JSON nor a table.
type lineFormat struct {
	origin Origin
	// start matches the beginning of such a file.
	start *regexp.Regexp
	// read shows the fields of the record that begins with a line, and may take further lines.
	read func(s *lineSource, line []byte, visit visitor) error
	// adopt adds the fields that are worked out from the others.
	adopt func(*List)
}

var lineFormats = []lineFormat{
	{PBS, pbsStart, readPBS, (*List).adoptPBS},
	{GridEngine, gridEngineStart, readGridEngine, func(*List) {}},
	{LSF, lsfStart, readLSF, func(*List) {}},
	{JobComp, jobCompStart, readJobComp, (*List).adoptJobComp},
	{ClassAds, classAdStart, readClassAd, func(*List) {}},
}

// comments may stand above the first record of any of them.
const comments = `^(\s*#.*\n)*\s*`

type lineSource struct {
	*textfile.Lines
	name   string
	format *lineFormat
	// cells is kept from line to line.
	cells [][]byte
}

func openLines(files fs.FS, name string, format *lineFormat) (*lineSource, error) {
	lines, err := textfile.Open(files, name)
	return &lineSource{Lines: lines, name: name, format: format}, err
}

func (s *lineSource) next(visit visitor) (int, error) {
	for {
		line, ok := s.Next()
		if !ok {
			return 0, s.Err()
		}
		line = bytes.TrimSpace(bytes.TrimPrefix(line, []byte(textfile.ByteOrderMark)))
		if len(line) > 0 && line[0] != '#' && !bytes.HasPrefix(line, adBanner) {
			first := s.Number()
			return first, s.format.read(s, line, visit)
		}
	}
}

// expected refuses a line that is not like an example.
func (s *lineSource) expected(example string, line []byte) error {
	return textfile.Errorf(s.name, s.Number(), "expected %s, and the line reads %.100q", example, line)
}

// joined refuses a line that has a field twice.
func (s *lineSource) joined() error {
	return textfile.Errorf(s.name, s.Number(), "an attribute appears twice; a line break may be missing between two records")
}

// positions names the cells of a record by their place, counted from 1 as the manuals do.
type positions []struct {
	place int
	name  []byte
}

func placed(names map[int]string) (all positions) {
	for place := 1; len(all) < len(names); place++ {
		if name, ok := names[place]; ok {
			all = append(all, positions{{place, []byte(name)}}...)
		}
	}
	return all
}

func (p positions) visit(cells [][]byte, visit visitor) {
	for _, field := range p {
		visit(field.name, cells[field.place-1])
	}
}
