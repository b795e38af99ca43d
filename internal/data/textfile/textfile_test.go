package textfile

import (
	"bytes"
	"compress/gzip"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"
	"unicode/utf8"

	"emusim.io/emusim/internal/base/fault"
)

var spellings = map[string]string{
	"clean":         "a: é\nb\n",
	"UTF-8 mark":    "\xef\xbb\xbfa: é\nb\n",
	"CRLF":          "a: é\r\nb\r\n",
	"CR":            "a: é\rb\r",
	"UTF-16LE":      "\xff\xfea\x00:\x00 \x00\xe9\x00\r\x00\n\x00b\x00\n\x00",
	"UTF-16BE":      "\xfe\xff\x00a\x00:\x00 \x00\xe9\x00\n\x00b\x00\n",
	"bare UTF-16LE": "a\x00:\x00 \x00\xe9\x00\n\x00b\x00\n\x00",
	"bare UTF-16BE": "\x00a\x00:\x00 \x00\xe9\x00\n\x00b\x00\n",
	"UTF-32LE":      "\xff\xfe\x00\x00a\x00\x00\x00:\x00\x00\x00 \x00\x00\x00\xe9\x00\x00\x00\n\x00\x00\x00b\x00\x00\x00\n\x00\x00\x00",
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := io.WriteString(w, text); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func readLines(t *testing.T, content string) ([]string, error) {
	t.Helper()
	lines, err := Open(fstest.MapFS{"f": {Data: []byte(content)}}, "./f")
	if err != nil {
		return nil, err
	}
	var all []string
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		all = append(all, string(line))
	}
	if err := lines.Close(); err != nil {
		t.Fatal(err)
	}
	return all, lines.Err()
}

func TestEverySpellingGivesTheSameText(t *testing.T) {
	for name, content := range spellings {
		if got, err := Decode("f", []byte(content)); err != nil || string(got) != "a: é\nb\n" {
			t.Errorf("%s: Decode gave %q, %v", name, got, err)
		}
		for _, file := range []string{content, gzipped(t, content)} {
			if got, err := readLines(t, file); err != nil || !slices.Equal(got, []string{"a: é", "b"}) {
				t.Errorf("%s: lines are %q, %v", name, got, err)
			}
		}
	}
}

func TestLineEndSplitBetweenReads(t *testing.T) {
	got, err := io.ReadAll(&lineFeeds{source: iotest.OneByteReader(strings.NewReader("a\r\n\r\nb\rc\n\n"))})
	if err != nil || string(got) != "a\n\nb\nc\n\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestDecodeRefusals(t *testing.T) {
	for content, want := range map[string]string{
		"a\ncaf\xe9\n":        "f: line 2: the text is not valid UTF-8",
		"\xff\xfea\x00b":      "f: line 1: the text is not valid",
		"some text\nand \x00": "f: line 2: found a zero byte",
		"PK\x03\x04":          "f: the file is a zip archive",
	} {
		if _, err := Decode("f", []byte(content)); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	longest := strings.Repeat("x", MaxLineBytes)
	if got, err := readLines(t, "a\n"+longest+"\nb"); err != nil || len(got) != 3 {
		t.Errorf("the longest line: %d lines, %v", len(got), err)
	}
	whole := gzipped(t, "a\nb\n")
	for content, want := range map[string]string{
		"a\n" + longest + "x\n": "line 2: the line is longer than the limit",
		whole[:len(whole)-4]:    "damaged or cut short",
		gzipped(t, whole):       "compressed where plain text is expected",
		strings.Repeat(gzipped(t, longest[1:]+"\n"), 1000): "expands more than the limit",
	} {
		if _, err := readLines(t, content); !fault.IsInvalid(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestOnlyRegularFilesOpen(t *testing.T) {
	for name, want := range map[string]string{"gone": "gone: file does not exist", "dir": "dir: not a regular file"} {
		if _, err := Open(fstest.MapFS{"dir/f": {}}, name); !fault.IsInvalid(err) || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, content := range spellings {
		f.Add([]byte(content))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Decode("f", data)
		if err != nil && !fault.IsInvalid(err) {
			t.Fatalf("unmarked error: %v", err)
		}
		if !utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00") || bytes.HasPrefix(text, []byte(ByteOrderMark)) {
			t.Fatalf("not clean: %q", text)
		}
	})
}
