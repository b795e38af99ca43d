// Package textfile turns text files, as people save them, into clean UTF-8.
package textfile

import (
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"emusim.io/emusim/internal/base/fault"
)

// ByteOrderMark also turns up at the start of a line, where files were joined.
const ByteOrderMark = "\ufeff"

// Decode returns data as UTF-8 with no byte-order mark and with LF line ends.
// It refuses a legacy code page, which a file does not name.
func Decode(name string, data []byte) ([]byte, error) {
	decoded, transcoded, err := toUTF8(bytes.NewReader(data))
	if err != nil {
		return nil, fault.Invalidf("%s: %w", name, err)
	}
	text, err := io.ReadAll(&lineFeeds{source: decoded})
	if err != nil {
		return nil, fault.Invalidf("%s: %w", name, err)
	}
	clean := make([]byte, 0, len(text))
	number := 0
	for line := range bytes.Lines(text) {
		number++
		switch {
		case bytes.IndexByte(line, 0) >= 0:
			return nil, Errorf(name, number, "%w", errBinary)
		case !utf8.Valid(line), transcoded && bytes.ContainsRune(line, utf8.RuneError):
			return nil, Errorf(name, number, "the text is not valid UTF-8 or UTF-16; save the file as UTF-8")
		}
		clean = append(clean, bytes.TrimLeft(line, ByteOrderMark)...)
	}
	return clean, nil
}

// Errorf blames a line of a user's file.
func Errorf(name string, line int, format string, args ...any) error {
	return fault.Invalidf("%s: line %d: %w", name, line, fmt.Errorf(format, args...))
}
