package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var errBinary = errors.New("found a zero byte, so the file is damaged or is not text")

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
var markedEncodings = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)},
	{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)},
	{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)},
	{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM)},
}

var binaryFormats = []struct{ magic, advice string }{
	{"PK\x03\x04", "a zip archive or a workbook; unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"},
	{"\xfd7zXZ\x00", "compressed with xz; unpack it"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it"},
	{"BZh91AY", "compressed with bzip2; unpack it"},
	{"PAR1\x15", "in the Parquet format; export it as CSV"},
	{gzipMagic, "compressed where plain text is expected; unpack it"},
}

// toUTF8 picks the encoding from the first bytes. Unmarked 8-bit text passes as it is.
func toUTF8(source io.Reader) (text io.Reader, transcoded bool, err error) {
	buffered := bufio.NewReader(source)
	peeked, err := buffered.Peek(256)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, false, err
	}
	start := string(peeked)
	for _, format := range binaryFormats {
		if strings.HasPrefix(start, format.magic) {
			return nil, false, fmt.Errorf("the file is %s", format.advice)
		}
	}
	if wide := wideEncoding(start); wide != nil {
		return wide.NewDecoder().Reader(buffered), true, nil
	}
	_, err = buffered.Discard(len(start) - len(strings.TrimLeft(start, ByteOrderMark)))
	return buffered, false, err
}

func wideEncoding(start string) encoding.Encoding {
	for _, marked := range markedEncodings {
		if strings.HasPrefix(start, marked.mark) {
			return marked.encoding
		}
	}
	// Without a mark, UTF-16 shows in the zero half of each ASCII character.
	var zeros [2]int
	for i := range len(start) {
		if start[i] == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(start) / 4; {
	case zeros[1] > most && zeros[0] < zeros[1]/4+1:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > most && zeros[1] < zeros[0]/4+1:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// lineFeeds rewrites CRLF and lone CR as LF.
type lineFeeds struct {
	source  io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(into []byte) (int, error) {
	n, err := l.source.Read(into)
	rest, kept := into[:n], 0
	for len(rest) > 0 {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		var text []byte
		text, rest, l.afterCR = bytes.Cut(rest, []byte{'\r'})
		if len(text) == n {
			return n, err
		}
		kept += copy(into[kept:], text)
		if l.afterCR {
			into[kept] = '\n'
			kept++
		}
	}
	return kept, err
}
