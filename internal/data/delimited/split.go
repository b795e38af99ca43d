package delimited

import (
	"bytes"
	"errors"
	"unicode"
	"unicode/utf8"
)

var (
	errOpenQuote  = errors.New("a quote is opened and never closed")
	errAfterQuote = errors.New("text follows a closing quote; write a quote inside a cell twice")
)

type cell struct {
	text   []byte
	number plainNumber
}

// splitter cuts lines into trimmed cells, and reuses its memory.
type splitter struct {
	delimiter byte
	cells     []cell
	unquoted  []byte
}

func (s *splitter) split(line []byte) error {
	s.unquoted = s.unquoted[:0]
	for count, start := 0, 0; ; count++ {
		if count == len(s.cells) {
			s.cells = append(s.cells, cell{})
		}
		c := &s.cells[count]
		end := c.number.scan(line, start, s.delimiter)
		if end == len(line) || line[end] == s.delimiter && s.delimiter != blanks {
			c.text = line[start:end]
		} else {
			var err error
			if end, err = s.takeAny(c, line, start); err != nil {
				return err
			}
		}
		if end == len(line) {
			s.cells = s.cells[:count+1]
			return nil
		}
		start = end + 1
	}
}

// takeAny fills in a cell that is not a bare number, and returns where the delimiter after it is.
func (s *splitter) takeAny(c *cell, line []byte, start int) (end int, err error) {
	text, rest, more, err := s.cut(line[start:])
	c.text = text
	if c.number.scan(text, 0, 0) != len(text) {
		c.number.ok = false
	}
	if more {
		return len(line) - len(rest) - 1, err
	}
	return len(line), err
}

// cut takes a cell from the front of a line, without its padding and quotes.
func (s *splitter) cut(line []byte) (text, rest []byte, more bool, err error) {
	if s.delimiter == blanks {
		text, rest, more = cutAtBlanks(line)
	} else {
		text, rest, more = bytes.Cut(line, []byte{s.delimiter})
	}
	if len(text) > 0 && (!isBare(text[0]) || !isBare(text[len(text)-1])) {
		text = trim(text)
	}
	if len(text) == 0 || text[0] != '"' {
		return text, rest, more, nil
	}
	inside, after, goesOn, err := s.unquote(line[bytes.IndexByte(line, '"')+1:])
	if err != nil && s.delimiter == '|' || errors.Is(err, errAfterQuote) && s.delimiter == '\t' && bytes.Count(text, []byte{'"'}) > 1 {
		return text, rest, more, nil // sacct and GNU parallel quote nothing, so their quotes are text
	}
	return inside, after, goesOn, err
}

// isBare reports whether b is ASCII and not padding.
func isBare(b byte) bool { return b > ' ' && b < utf8.RuneSelf }

func cutAtBlanks(line []byte) (text, rest []byte, more bool) {
	line = skipBlanks(line)
	end := 0
	for end < len(line) && line[end] > ' ' {
		end++
	}
	rest = skipBlanks(line[end:])
	return line[:end], rest, len(rest) > 0
}

func skipBlanks(text []byte) []byte {
	for len(text) > 0 && text[0] <= ' ' {
		text = text[1:]
	}
	return text
}

// unquote reads a cell from just after its opening quote.
func (s *splitter) unquote(line []byte) (text, rest []byte, more bool, err error) {
	start := len(s.unquoted)
	for {
		part, after, closed := bytes.Cut(line, []byte{'"'})
		if !closed {
			return nil, nil, false, errOpenQuote
		}
		s.unquoted, line = append(s.unquoted, part...), after
		if len(line) == 0 || line[0] != '"' {
			break
		}
		s.unquoted, line = append(s.unquoted, '"'), line[1:]
	}
	padding, rest, more := bytes.Cut(line, []byte{s.delimiter})
	if len(trim(padding)) > 0 {
		return nil, nil, false, errAfterQuote
	}
	return trim(s.unquoted[start:]), rest, more, nil
}

func trim(text []byte) []byte {
	return bytes.TrimFunc(text, func(r rune) bool {
		const byteOrderMark, zeroWidthSpace = '\ufeff', '\u200b'
		return r <= ' ' || unicode.IsSpace(r) || r == byteOrderMark || r == zeroWidthSpace
	})
}

// splitText returns the cells of a single line, or none if its quotes do not pair up.
func splitText(line string, delimiter byte) []string {
	s := splitter{delimiter: delimiter}
	if s.split([]byte(line)) != nil {
		return nil
	}
	cells := make([]string, len(s.cells))
	for i, c := range s.cells {
		cells[i] = string(c.text)
	}
	return cells
}
