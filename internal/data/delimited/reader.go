package delimited

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/records"
	"emusim.io/emusim/internal/data/textfile"
)

// Notation says how a file writes numbers and dates. What is left empty, the file must settle.
type Notation struct {
	DecimalMark v1alpha1.DecimalMark
	DateOrder   v1alpha1.DateOrder
}

// Tally counts lines, and remembers the first.
type Tally struct{ Count, FirstLine int }

// Add counts a line.
func (t *Tally) Add(line int) {
	if t.Count == 0 {
		t.FirstLine = line
	}
	t.Count++
}

// Reader streams the rows of a table, and allocates nothing for each.
type Reader struct {
	// These count the lines that were passed over after the table began.
	Comments, RepeatedHeaders, Totals Tally
	// KeepsTotals is for a table in which a row that begins with Total is one like any other.
	KeepsTotals bool

	file   *File
	layout Layout
	// One of lines and records is set.
	lines   *textfile.Lines
	records *records.Reader
	splitter
	// width leaves out nameless columns at the end.
	width    int
	freeText []Column
	used     []Column
	names    []Column
	counts   []Column
	line     int
	joined   []byte
	// gap is the first empty line in a list.
	gap int

	mark      byte // the decimal mark, or 0 while no number has had one
	number    []byte
	dateOrder v1alpha1.DateOrder
	instants  instantKind
}

// Open starts reading at the first row.
func (f *File) Open(layout Layout, notation Notation) (*Reader, error) {
	if layout.records != nil {
		return f.openRecords(layout, notation)
	}
	if err := f.checkTitles(layout); err != nil {
		return nil, err
	}
	lines, err := textfile.Open(f.files, f.path)
	if err != nil {
		return nil, err
	}
	r := &Reader{
		file: f, layout: layout, lines: lines, splitter: splitter{delimiter: layout.delimiter},
		mark: decimalMarks[notation.DecimalMark], dateOrder: notation.DateOrder,
	}
	for i, heading := range layout.Headings {
		if heading != "" {
			r.width = i + 1
		}
		if Matches(heading, layout.FreeText...) && layout.delimiter != blanks {
			r.freeText = append(r.freeText, Column(i))
		}
	}
	if len(layout.Headings) == 1 && r.delimiter == ',' && r.mark == ',' {
		r.delimiter = ';' // a single column shows no delimiter, and the comma is taken
	}
	return r, nil
}

// Next moves to the next row, and reports whether there is one.
func (r *Reader) Next() (bool, error) {
	if r.records != nil {
		return r.nextRecord()
	}
	for {
		line, ok := r.lines.Next()
		if !ok {
			return false, r.lines.Err()
		}
		r.line = r.lines.Number()
		if r.line < r.layout.line || (len(line) == 0 || !isDigit(line[0]) || r.line == r.layout.line) && r.passOver(line) {
			continue
		}
		if err := r.split(line); err != nil {
			if err := r.joinLines(line, err); err != nil {
				return false, err
			}
		}
		if r.gap != 0 {
			return false, textfile.Errorf(r.file.path, r.gap, "the line is empty, which in a list is a missing value; fill it in or remove it")
		}
		if len(r.cells[0].text) == 0 && allEmpty(r.cells) && !r.layout.list {
			continue
		}
		if !r.cells[0].number.ok && !r.KeepsTotals && r.Is(0, "Total", "Grand total", "Subtotal") {
			r.Totals.Add(r.line)
			continue
		}
		if len(r.cells) != r.width {
			return true, r.fitWidth()
		}
		return true, nil
	}
}

// A spreadsheet's errors start like comments, but stand in rows whose loss would go unseen.
var spreadsheetError = regexp.MustCompile(`^#(N/A|NV|NAME\?|[A-Z/0]+!|#{2,})\s*[,;|\t]`)

// underline is below the header of a table that is meant for the eye.
var underline = regexp.MustCompile(`^-{3,}( +-+)+$`)

// passOver reports whether a line is blank, a header or a comment.
func (r *Reader) passOver(line []byte) bool {
	if string(bytes.TrimPrefix(line, []byte(textfile.ByteOrderMark))) == r.layout.header && r.layout.header != "" {
		if r.line != r.layout.line {
			r.RepeatedHeaders.Add(r.line)
		}
		return true
	}
	line = trim(line)
	if len(line) == 0 {
		if r.layout.list && r.gap == 0 {
			r.gap = r.line
		}
		return true
	}
	if r.line == r.layout.line+1 && underline.Match(line) {
		return true
	}
	if line[0] == r.layout.Comment && !spreadsheetError.Match(line) && (!r.layout.list || !loneError.Match(line)) {
		r.Comments.Add(r.line)
		return true
	}
	return false
}

// joinLines completes a row that has line breaks inside quotes.
func (r *Reader) joinLines(first []byte, err error) error {
	const maxLines = 1000
	r.joined = append(r.joined[:0], first...)
	for errors.Is(err, errOpenQuote) && len(r.joined) <= textfile.MaxLineBytes && r.lines.Number()-r.line < maxLines {
		line, ok := r.lines.Next()
		if !ok {
			if err := r.lines.Err(); err != nil {
				return err
			}
			break
		}
		if r.looksLikeRow(line) {
			return r.Errorf("a quote is opened here and would swallow the row on line %d", r.lines.Number())
		}
		r.joined = append(append(r.joined, '\n'), line...)
		err = r.split(r.joined)
	}
	if err != nil {
		return r.Errorf("%w", err)
	}
	return nil
}

// looksLikeRow reports whether a line inside quotes would make a whole row, as would the line before it.
func (r *Reader) looksLikeRow(line []byte) bool {
	delimiter := []byte{r.delimiter}
	if len(r.used) == 0 || min(bytes.Count(line, delimiter), bytes.Count(r.joined, delimiter)) < r.width-1 {
		return false
	}
	for range slices.Min(r.used) {
		_, line, _ = bytes.Cut(line, delimiter)
	}
	line = trim(line)
	return len(line) > 0 && isDigit(line[0])
}

// fitWidth refuses a row of another width than the header, since its cells may have shifted.
func (r *Reader) fitWidth() error {
	if surplus := len(r.cells) - len(r.layout.Headings); surplus > 0 && r.layout.open {
		return nil
	} else if surplus > 0 && len(r.freeText) > 0 {
		// Which of several texts holds the delimiter cannot be told, and matters only to the columns from the first on.
		first := r.freeText[0]
		if len(r.freeText) > 1 && slices.ContainsFunc(r.used, func(column Column) bool { return column >= first }) {
			var texts []string
			for _, column := range r.freeText {
				texts = append(texts, r.Heading(column))
			}
			last := len(texts) - 1
			return r.Errorf("one of the texts in %s and %s holds a %q, so the other cells cannot be told apart; export the file without them, or with them last",
				strings.Join(texts[:last], ", "), texts[last], r.delimiter)
		}
		r.cells = slices.Delete(r.cells, int(first)+1, int(first)+1+surplus)
	}
	if len(r.cells) >= r.width && allEmpty(r.cells[r.width:]) {
		return nil
	}
	hint := ""
	if len(r.cells) > r.width && r.delimiter == ',' {
		hint = "; a comma in a number or a text needs quotes around the cell"
	}
	if len(r.cells) < r.width && len(r.freeText) > 0 {
		hint = "; if " + r.Heading(r.freeText[len(r.freeText)-1]) + " holds a line break, export the file without it"
	}
	return r.Errorf("expected %d cells, found %d%s", r.width, len(r.cells), hint)
}

func allEmpty(cells []cell) bool {
	return !slices.ContainsFunc(cells, func(c cell) bool { return len(c.text) > 0 })
}

// Close releases the file.
func (r *Reader) Close() error {
	if r.records != nil {
		return r.records.Close()
	}
	return r.lines.Close()
}
