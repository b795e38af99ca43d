package delimited

import (
	"bufio"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Writer writes CSV, cell by cell. A failure to write is kept, and returned by EndRow and Flush.
type Writer struct {
	out *bufio.Writer
	// row has a comma after every cell.
	row []byte
}

// NewWriter returns a Writer that must be flushed.
func NewWriter(w io.Writer) *Writer { return &Writer{out: bufio.NewWriter(w)} }

// formulaStart also looks behind the signs at which a spreadsheet of another locale starts a cell.
var formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([\s\p{Z}"]*[-=+@＝＋－＠])`)

// Text adds cells of text. An apostrophe goes before what a spreadsheet would run as a formula.
func (w *Writer) Text(cells ...string) {
	for _, text := range cells {
		if formulaStart.MatchString(text) {
			text = formulaStart.ReplaceAllString(text, "$1'$2")
		}
		if strings.ContainsAny(text, delimiters+"\"#\r\n") {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		w.row = append(append(w.row, text...), ',')
	}
}

// Int adds a whole number.
func (w *Writer) Int(value int64) { w.row = append(strconv.AppendInt(w.row, value, 10), ',') }

// Float adds a number in the fewest digits that read back exactly. NaN and infinity leave the cell empty.
func (w *Writer) Float(value float64) {
	switch size := math.Abs(value); {
	case math.IsNaN(value) || math.IsInf(value, 0):
	case size == 0 || size >= 1e-9 && size < 1e21:
		w.row = strconv.AppendFloat(w.row, value, 'f', -1, 64)
	default:
		w.row = strconv.AppendFloat(w.row, value, 'e', -1, 64)
	}
	w.row = append(w.row, ',')
}

// EndRow writes the cells added since the last row.
func (w *Writer) EndRow() error {
	w.row = append(w.row[:max(0, len(w.row)-1)], '\n')
	_, err := w.out.Write(w.row)
	w.row = w.row[:0]
	return err
}

// Flush writes out the rows that have been ended.
func (w *Writer) Flush() error { return w.out.Flush() }
