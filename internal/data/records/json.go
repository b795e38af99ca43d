package records

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"emusim.io/emusim/internal/data/textfile"
)

const (
	// Fields lie at most maxDepth deep in their record, and in the first maxElements objects of an array.
	maxDepth, maxElements = 12, 16
	// maxValueBytes bounds a single string or number, which the decoder must hold whole.
	maxValueBytes = 16 << 20
)

var listNameField = []byte("listName")

// jsonSource streams the records at one path of each document of a file.
type jsonSource struct {
	io.Closer
	name    string
	text    *countedText
	decoder *jsontext.Decoder
	// ahead has what is left of the path to the list at each depth, and is nil for the root. inList is set between its brackets.
	ahead  []string
	inList bool
	// listName is that of the list, where the path allows any.
	listName []byte
	// foundList hears of the arrays of objects that a document holds through objects alone.
	foundList func(path []byte)

	visit       visitor
	path, value []byte
	joined      []byte
}

// countedText counts the lines that the decoder has been given, and keeps it from holding too much.
type countedText struct {
	io.Reader
	lines   int
	bytes   int64
	decoder *jsontext.Decoder
}

func (c *countedText) Read(p []byte) (int, error) {
	if c.bytes-c.decoder.InputOffset() > maxValueBytes {
		return 0, fmt.Errorf("a value is longer than the limit of %d bytes", maxValueBytes)
	}
	n, err := c.Reader.Read(p)
	c.lines, c.bytes = c.lines+bytes.Count(p[:n], []byte{'\n'}), c.bytes+int64(n)
	return n, err
}

func openJSON(list *List, foundList func([]byte)) (*jsonSource, error) {
	stream, err := textfile.OpenStream(list.files, list.name)
	if err != nil {
		return nil, err
	}
	text := bufio.NewReader(stream)
	for range list.banner {
		if _, err := text.ReadBytes('\n'); err != nil {
			return nil, errors.Join(err, stream.Close())
		}
	}
	s := &jsonSource{Closer: stream, name: list.name, text: &countedText{Reader: text, lines: list.banner}, foundList: foundList}
	s.decoder = jsontext.NewDecoder(s.text, jsontext.AllowInvalidUTF8(true))
	s.text.decoder = s.decoder
	if list.Path != Root {
		s.ahead = []string{strings.TrimPrefix(list.Path, ".")}
	}
	return s, nil
}

// line returns that of the next token.
func (s *jsonSource) line() int {
	return 1 + s.text.lines - bytes.Count(bytes.TrimLeft(s.decoder.UnreadBuffer(), ", \t\r\n"), []byte{'\n'})
}

func (s *jsonSource) next(visit visitor) (line int, err error) {
	if err = s.seek(); err == nil {
		line, s.visit, s.path = s.line(), visit, s.path[:0]
		if s.listName != nil {
			visit(listNameField, s.listName)
		}
		err = s.record()
	}
	if err == nil {
		return line, nil
	} else if err == io.EOF && s.decoder.StackDepth() == 0 { //nolint:errorlint // Only a bare EOF is the decoder's clean end.
		return 0, nil
	}
	line = s.line()
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		err = fmt.Errorf("the JSON is damaged: %w", syntax.Err)
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = errors.New("the JSON is cut short")
		}
	}
	return 0, textfile.Errorf(s.name, line, "%w", err)
}

// seek stops before the next record.
func (s *jsonSource) seek() (err error) {
	for err == nil {
		switch kind, depth := s.decoder.PeekKind(), s.decoder.StackDepth(); {
		case kind == 0, kind == ']', kind == '}':
			_, err = s.decoder.ReadToken()
			s.inList = false
		case s.inList, depth == 0 && kind == '{' && s.ahead == nil:
			return nil
		case depth == 0 && kind != '{' && kind != '[':
			return errors.New("the JSON is damaged: expected an object or an array")
		case depth == 0:
			err = s.enterIf(kind == '{' || s.ahead == nil)
		default:
			if s.value, err = s.appendText(s.value[:0]); err == nil {
				err = s.enterIf(s.leadsOn(string(s.value), depth))
			}
		}
	}
	return err
}

// leadsOn reports whether a member is on the way to the list. Its name may hold dots, and a last step of * stands for any.
func (s *jsonSource) leadsOn(name string, depth int) bool {
	path := s.ahead[depth-1]
	if s.decoder.PeekKind() == '[' {
		if path == anyMember {
			s.listName = append(s.listName[:0], name...)
		}
		return path == name || path == anyMember
	}
	rest, ok := strings.CutPrefix(path, name+".")
	s.ahead = append(s.ahead[:depth], rest)
	return ok && s.decoder.PeekKind() == '{'
}

// enterIf goes into the next object or array, or else past the next value.
func (s *jsonSource) enterIf(wanted bool) error {
	if !wanted {
		return s.decoder.SkipValue()
	}
	token, err := s.decoder.ReadToken()
	s.inList = token.Kind() == '['
	return err
}

// record calls a bare number or string value, and the elements of a bare array 0, 1 and so on.
func (s *jsonSource) record() error {
	switch s.decoder.PeekKind() {
	case '{':
		return s.object(1, !s.inList)
	case '[':
		return s.array(1, false)
	}
	s.path = append(s.path, "value"...)
	return s.field(1, false)
}

// field visits what is at s.path. Direct is set while only objects lie between it and a document.
func (s *jsonSource) field(depth int, direct bool) (err error) {
	switch kind := s.decoder.PeekKind(); {
	case depth > maxDepth:
		return s.decoder.SkipValue()
	case kind == '{':
		return s.object(depth+1, direct)
	case kind == '[':
		return s.array(depth+1, direct)
	}
	if s.value, err = s.appendText(s.value[:0]); err == nil {
		s.visit(s.path, s.value)
	}
	return err
}

// descend prepares s.path for one more step from its first bytes.
func (s *jsonSource) descend(length int) []byte {
	if length == 0 {
		return s.path[:0]
	}
	return append(s.path[:length], '.')
}

func (s *jsonSource) object(depth int, direct bool) error {
	_, err := s.decoder.ReadToken()
	for length := len(s.path); err == nil && s.decoder.PeekKind() != '}'; {
		if s.path, err = s.appendText(s.descend(length)); err == nil {
			err = s.field(depth, direct)
		}
	}
	return s.close(err)
}

// array gives objects a path by their place, as in containers.0.name. Plain values make one text,
// parted by semicolons so that two numbers never read as one.
func (s *jsonSource) array(depth int, direct bool) error {
	_, err := s.decoder.ReadToken()
	length, start := len(s.path), len(s.joined)
	if direct && s.foundList != nil && s.decoder.PeekKind() == '{' {
		s.foundList(s.path)
	}
	for i := 0; err == nil && s.decoder.PeekKind() != ']'; i++ {
		switch nested := length == 0 || s.decoder.PeekKind() == '{' || s.decoder.PeekKind() == '['; {
		case nested && i < maxElements:
			s.path = strconv.AppendInt(s.descend(length), int64(i), 10)
			err = s.field(depth, false)
		case !nested && len(s.joined) < textfile.MaxLineBytes:
			s.joined, err = s.appendText(append(s.joined, ';'))
		default:
			err = s.decoder.SkipValue()
		}
	}
	if len(s.joined) > start {
		s.visit(s.path[:length], s.joined[start+1:])
		s.joined = s.joined[:start]
	}
	return s.close(err)
}

func (s *jsonSource) close(err error) error {
	if err == nil {
		_, err = s.decoder.ReadToken()
	}
	return err
}

// appendText reads a name or a plain value. Null adds nothing.
func (s *jsonSource) appendText(text []byte) ([]byte, error) {
	value, err := s.decoder.ReadValue()
	switch {
	case err != nil, value.Kind() == 'n':
	case value.Kind() == '"':
		text, _ = jsontext.AppendUnquote(text, value) // all that it can object to is bad UTF-8, which it replaces
	default:
		text = append(text, value...)
	}
	return text, err
}
