package delimited

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"emusim.io/emusim/internal/base/fault"
)

// readColumn returns what read makes of the column x in each row.
func readColumn[T any](text string, notation Notation, read func(*Reader, Column) (T, bool, error)) (values []T, err error) {
	file, err := Inspect(fstest.MapFS{"f": {Data: []byte(text)}}, "f")
	if err != nil {
		return nil, err
	}
	layout, ok := file.FindHeader(func(heading string) bool { return Matches(heading, "x", "y") })
	if !ok {
		return nil, file.Unrecognized("no header")
	}
	r, err := file.Open(layout, notation)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	column, err := r.Column("x")
	for err == nil {
		if ok, err := r.Next(); !ok || err != nil {
			return values, err
		}
		var value T
		value, _, err = read(r, column)
		values = append(values, value)
	}
	return nil, err
}

func asText(r *Reader, column Column) (string, bool, error) { return string(r.Cell(column)), true, nil }

// expect compares printed values, or the text of a refusal when want starts with "line".
func expect[T any](t *testing.T, notation Notation, read func(*Reader, Column) (T, bool, error), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		values, err := readColumn(text, notation, read)
		if strings.HasPrefix(want, "line ") {
			if !fault.IsInvalid(err) || !strings.HasPrefix(err.Error(), "f: "+want) {
				t.Errorf("%q: got %v, %v; want %s", text, values, err, want)
			}
		} else if got := fmt.Sprint(values); err != nil || got != want {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestLayouts(t *testing.T) {
	const want = "[1 3]"
	expect(t, Notation{}, asText, map[string]string{
		"x,y\n1,2\n3,4":                            want,
		"x\n1\n3\n":                                want,
		"y;\tX [];\tz\n2;\t1;\t0\n4;\t3;\t0\n":     want,
		"y\tx\n\t1\n\t3\n":                         want,
		"  x   y\n  1   2\n  3   4 \n":             want,
		"x|y|\n1|\"a|\n3|b\" c|\n":                 want,
		"X\nsep=;\n;;\nx;y;\n1;2;\n;;\n\n3;4\n":    want,
		"# x,y\n1,2\n#2,2\n3,4\n":                  want,
		"# x, y and so on\ny,x\n2,1\n4,3\n":        want,
		"x,y\n1,2\n\ufeffx,y\n3,4\nTotal,6\n":      want,
		",x\n0,\u00a01\n1, \" 3\" \n\x1a":          want,
		"y,x,z\n\"a,\"\"\n\nb\",1,\n5\" disk,3,\n": want,
		"kind,z,x\nx,y,1\n\"a\nb\",0,3\n":          want,
		"y,x\ncaf\xe9,1\n,3\n":                     want,
		"x,y\n#N/A,2\n":                            "[#N/A]",
		"x,y\n1,2\n3\n":                            "line 3: expected 2 cells, found 1",
		"x,y\n1,5,2\n":                             "line 2: expected 2 cells, found 3; a comma",
		"x,y,\n1,5,2\n":                            "line 2: expected 2 cells, found 3",
		"x,y\n1,\"a\n":                             "line 2: a quote is opened and never closed",
		"x,y\n1,\"a\n2,b\n3,c\"\n":                 "line 2: a quote is opened here and would swallow the row on line 3",
		"x,y\n\"1\"2,3\n":                          "line 2: text follows a closing quote",
		"1,2\nx,y\n3,4\n":                          "line 1: this looks like a row",
		"x,y, X\n1,2,3\n":                          `line 1: columns 1 ("x") and 3 ("X") mean the same`,
		"Report\na,b\n1,2\n":                       "line 2: no header",
		"y,x\n\"a\nb\",1\n\r\n\"c\nd\",2,more\n":   "line 5: expected 2 cells",
	})
}

func TestCellsAgreeWithEncodingCSV(t *testing.T) {
	cell := rapid.StringMatching(`[a-c]([a-c0-9,;|" \t]{0,6}[a-c"])?|[0-9.,]{1,5}`)
	rapid.Check(t, func(t *rapid.T) {
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune(delimiters)).Draw(t, "delimiter")
		w.UseCRLF = rapid.Bool().Draw(t, "CRLF")
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), 1, 5).Draw(t, "rows")
		if err := w.WriteAll(append([][]string{{"y", "x", "z"}}, rows...)); err != nil {
			t.Fatal(err)
		}
		got, err := readColumn(text.String(), Notation{}, asText)
		if err != nil || !slices.EqualFunc(got, rows, func(cell string, row []string) bool { return cell == row[1] }) {
			t.Fatalf("%q gave %q, %v", text.String(), got, err)
		}
	})
}

func TestWriterKeepsTextAsText(t *testing.T) {
	var text strings.Builder
	w := NewWriter(&text)
	w.Text("plain", "=1+1", " @a", "-x", "a;+b", `say "hi", twice`, "")
	w.Int(-3)
	w.Float(-0.25)
	w.Float(1e6)
	w.Float(1e-12)
	if err := errors.Join(w.EndRow(), w.Flush()); err != nil {
		t.Fatal(err)
	}
	want := `plain,'=1+1,' @a,'-x,"a;'+b","say ""hi"", twice",,-3,-0.25,1000000,1e-12` + "\n"
	if text.String() != want {
		t.Errorf("got  %swant %s", text.String(), want)
	}
}
