package delimited

import (
	"regexp"
	"strings"
)

// loneError is a spreadsheet's error with a line to itself.
var loneError = regexp.MustCompile(`^#(N/A|NV|NAME\?|[A-Z/0]+!)$`)

// AsList makes a table of one column strict, since an empty cell there is an empty line. A comma is
// then part of a number, and an empty line before a later value is an error. Wider tables stay as they are.
func (l Layout) AsList() Layout {
	if len(l.Headings) == 1 && l.records == nil {
		l.delimiter, l.list = '\t', true
	}
	return l
}

// FindList finds a list that has no header. Only comments may stand above it: any other line
// could be a value that is mistyped, or a heading with a unit.
func (f *File) FindList(heading string) (Layout, bool) {
	for _, line := range f.head {
		text := string(trim([]byte(line.text)))
		if !line.isComment() || loneError.MatchString(text) {
			layout := Layout{Headings: []string{heading}, Comment: '#', line: line.number}
			return layout.AsList(), startsWithDigit(strings.TrimLeft(text, `".`)) && !strings.ContainsAny(text, ";|\t")
		}
	}
	return Layout{}, false
}
