package delimited

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"emusim.io/emusim/internal/data/records"
)

const (
	// delimiters are tried in this order. The comma is last because it may be a decimal mark,
	// and the tab follows the semicolon because it may be padding.
	delimiters = ";|\t,"
	// blanks stands for any run of spaces and tabs.
	blanks = ' '
	// maxNumericTitles ends the search for a header in a file that is plainly all rows.
	maxNumericTitles = 20
)

// Layout says where a table starts in its file and how it is written.
type Layout struct {
	Headings []string
	// Comment starts a line that is not a row.
	Comment byte
	// FreeText has the headings of the columns that may hold the delimiter without quotes.
	FreeText []string

	delimiter byte
	// line holds the header, or else the first row.
	line   int
	header string
	// list is set for a single column in which no line may go unread.
	list bool
	// open is set where rows have further cells, which have no heading.
	open bool
	// records is set in place of a delimiter for a file of them. tied has the paths of the lists that fit as well as this one.
	records *records.List
	tied    []string
	// OtherLists has the paths of the further lists in a JSON file that have a known field.
	OtherLists []string
}

// HeaderIsComment reports whether the headings were found behind a # or a semicolon, where
// some formats have their comments.
func (l Layout) HeaderIsComment() bool {
	return l.header != "" && headLine{text: l.header}.isCommentAfter(';')
}

// Has reports whether a column has one of these names.
func (l Layout) Has(names ...string) bool {
	return slices.ContainsFunc(l.Headings, func(heading string) bool { return Matches(heading, names...) })
}

// ListHeadings returns the headings for a message.
func (l Layout) ListHeadings() string { return fmt.Sprintf("%.500q", strings.Join(l.Headings, ", ")) }

// FindHeader picks the line and the delimiter that give the most headings that are known.
// A header inside a comment, as numpy writes it, counts only if there is no other.
func (f *File) FindHeader(known func(heading string) bool) (Layout, bool) {
	if f.HoldsRecords() {
		return f.findList(known)
	}
	for _, commented := range []bool{false, true} {
		var best Layout
		bestScore, rows := 0, 0
		for _, line := range f.head {
			if startsWithDigit(line.text) {
				if rows++; bestScore > 0 || rows > maxNumericTitles {
					break
				}
			}
			if line.isComment() != commented {
				continue
			}
			layout, score := f.asHeader(line, known)
			if bestScore > 0 && slices.ContainsFunc(layout.Headings, startsWithDigit) {
				continue // a row whose words happen to be known
			}
			// On a tie the wider line wins, so that a title is not taken for a header.
			if score > bestScore || score == bestScore && len(layout.Headings) > len(best.Headings) {
				best, bestScore = layout, score
			}
		}
		if bestScore > 0 && (!commented || f.rowFollows(best)) {
			return best, true
		}
	}
	return Layout{}, false
}

func (f *File) asHeader(line headLine, known func(string) bool) (best Layout, bestScore int) {
	text := strings.TrimLeft(line.text, "# ")
	for _, delimiter := range delimitersOf(text) {
		headings, score := splitText(text, delimiter), 0
		for _, heading := range headings {
			if known(heading) {
				score++
			}
		}
		if delimiter == blanks && (score < 2 || 2*score <= len(headings) && !f.fitsAtBlanks(line, len(headings))) {
			continue // any sentence splits at blanks
		}
		if score > bestScore {
			best = Layout{Headings: headings, Comment: '#', delimiter: delimiter, line: line.number, header: line.text}
			bestScore = score
		}
	}
	return best, bestScore
}

var (
	dateCell  = regexp.MustCompile(`^\d+[-/.]\d+[-/.]\d+$`)
	clockCell = regexp.MustCompile(`^\d\d?:\d\d`)
)

// fitsAtBlanks reports whether the line after a header has a cell for each of its words. A timestamp with a space in it would make two.
func (f *File) fitsAtBlanks(header headLine, width int) bool {
	i := slices.IndexFunc(f.head, func(line headLine) bool {
		return line.number > header.number && !line.isComment() && !underline.MatchString(strings.TrimSpace(line.text))
	})
	if i < 0 {
		return false
	}
	cells := splitText(f.head[i].text, blanks)
	for j := 1; j < len(cells); j++ {
		if dateCell.MatchString(cells[j-1]) && clockCell.MatchString(cells[j]) {
			return false
		}
	}
	return len(cells) == width && slices.ContainsFunc(cells, startsWithDigit)
}

// delimitersOf returns those worth trying on a line. One with none may be a single column.
func delimitersOf(text string) []byte {
	var found []byte
	for _, delimiter := range []byte(delimiters) {
		if strings.IndexByte(text, delimiter) >= 0 {
			found = append(found, delimiter)
		}
	}
	switch string(found) {
	case "":
		return []byte{',', blanks}
	case "\t":
		return []byte{'\t', blanks}
	}
	return found
}

// FindSeries is FindHeader for values over time, and also returns the test for the heading of the times.
// CloudWatch's console writes Label there, in the last of several lines above the rows.
func (f *File) FindSeries(known, isTime func(heading string) bool) (Layout, func(heading string) bool, bool) {
	isLabel := func(heading string) bool { return heading == "Label" }
	if layout, ok := f.FindHeader(isLabel); ok && !f.HoldsRecords() && isLabel(layout.Headings[0]) && !slices.ContainsFunc(layout.Headings, isTime) {
		return layout, isLabel, true
	}
	layout, ok := f.FindHeader(known)
	return layout, isTime, ok
}

// AnyHeader finds the header of a table whose headings are not known: the widest line of words above its first row.
func (f *File) AnyHeader() (Layout, bool) {
	if f.HoldsRecords() {
		return f.longestList(), true
	}
	layout, ok := f.FindHeader(func(heading string) bool {
		return strings.ContainsFunc(heading, unicode.IsLetter) && !startsWithDigit(heading)
	})
	return layout, ok && f.rowFollows(layout)
}

// FirstCells returns the cells of a column in the rows near the start of the file, up to some number.
func (f *File) FirstCells(layout Layout, heading string, most int) (cells []string) {
	rows, err := f.Open(layout, Notation{})
	if err != nil {
		return nil // whoever reads the table is told
	}
	defer func() { _ = rows.Close() }()
	column, err := rows.NamedColumn(heading, "")
	for ok := err == nil; ok && len(cells) < most && rows.Line() < layout.line+headLines; {
		if ok, err = rows.Next(); ok && err == nil && !rows.Blank(column) {
			cells = append(cells, string(rows.Cell(column)))
		}
	}
	return cells
}

func (f *File) rowFollows(layout Layout) bool {
	for _, line := range f.head {
		if line.number > layout.line && !line.isComment() {
			return len(splitText(line.text, layout.delimiter)) == len(layout.Headings)
		}
	}
	return false
}

// FindRows finds the first row of a table that has no header. It is given the headings, the sign
// that starts a comment, and a test for a row, which sees at least one cell for each heading.
func (f *File) FindRows(headings []string, comment byte, isRow func(cells []string) bool) (Layout, bool) {
	for _, line := range f.head {
		if line.isCommentAfter(comment) {
			continue
		}
		for _, delimiter := range delimitersOf(line.text) {
			if cells := splitText(line.text, delimiter); len(cells) >= len(headings) && isRow(cells) {
				return Layout{Headings: headings, Comment: comment, delimiter: delimiter, line: line.number}, true
			}
		}
	}
	return Layout{}, false
}

// FindOpenRows is FindRows for cells between blanks, after which there may be any others.
func (f *File) FindOpenRows(headings []string, comment byte, isRow func(cells []string) bool) (Layout, bool) {
	for _, line := range f.head {
		if cells := splitText(line.text, blanks); !line.isCommentAfter(comment) && len(cells) >= len(headings) && isRow(cells) {
			// Twice as many numbers may be two rows that have lost their line end.
			open := len(cells) > len(headings) && (len(cells) < 2*len(headings) || !isRow(cells[len(headings):]))
			return Layout{Headings: headings, Comment: comment, delimiter: blanks, line: line.number, open: open}, true
		}
	}
	return Layout{}, false
}

func startsWithDigit(text string) bool {
	text = strings.TrimLeft(text, " \t\"+-")
	return text != "" && isDigit(text[0])
}
