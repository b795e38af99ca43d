package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"

	"emusim.io/emusim/internal/base/fault"
)

// MaxLineBytes is the longest line that is read.
const MaxLineBytes = 1 << 20

// Lines streams a text file, plain or gzipped, in constant memory. Bytes of a legacy code page
// pass as they are, since they usually sit in cells that nobody reads.
type Lines struct {
	name   string
	text   io.ReadCloser
	buffer []byte
	// buffer[start:end] is read and not yet returned.
	start, end int
	number     int
	// stop is what ended the reading. It is reported once the lines before it are used up.
	stop error
}

// Stat describes a user's file, and refuses what cannot be read twice, such as a pipe.
func Stat(files fs.FS, name string) (fs.FileInfo, error) {
	info, err := fs.Stat(files, path.Clean(name))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if !info.Mode().IsRegular() {
		return nil, fault.Invalidf("%s: not a regular file", name)
	}
	return info, nil
}

// Open starts reading at the first line.
func Open(files fs.FS, name string) (*Lines, error) {
	text, err := OpenStream(files, name)
	if err != nil {
		return nil, err
	}
	return &Lines{name: name, text: text, buffer: make([]byte, 64<<10)}, nil
}

// OpenStream returns a file's text as UTF-8 with LF line ends, for a format that has no limit on a line.
func OpenStream(files fs.FS, name string) (io.ReadCloser, error) {
	if _, err := Stat(files, name); err != nil {
		return nil, err
	}
	file, err := files.Open(path.Clean(name))
	if err != nil {
		return nil, unreadable(name, err)
	}
	text, err := Unpacked(file)
	if err == nil {
		text, _, err = toUTF8(text)
	}
	if err != nil {
		return nil, errors.Join(unreadable(name, err), file.Close())
	}
	return struct {
		io.Reader
		io.Closer
	}{&lineFeeds{source: text}, file}, nil
}

func unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // it would name the file a second time
	}
	return fault.Invalidf("%s: %w", name, err)
}

// Next returns a line without its end, valid until the next call. Check Err when there is none.
func (l *Lines) Next() (line []byte, ok bool) {
	for {
		unread := l.buffer[l.start:l.end]
		if length := bytes.IndexByte(unread, '\n'); length >= 0 {
			l.start += length + 1
			l.number++
			return unread[:length], true
		}
		if l.stop == nil {
			l.fill()
			continue
		}
		if len(unread) == 0 || !errors.Is(l.stop, io.EOF) {
			return nil, false
		}
		l.start = l.end
		l.number++
		return unread, true
	}
}

func (l *Lines) fill() {
	l.end = copy(l.buffer, l.buffer[l.start:l.end])
	l.start = 0
	if l.end > MaxLineBytes {
		l.stop = fmt.Errorf("the line is longer than the limit of %d bytes", MaxLineBytes)
		return
	}
	if l.end == len(l.buffer) {
		l.buffer = append(l.buffer, make([]byte, min(l.end, MaxLineBytes+1-l.end))...)
	}
	var n int
	n, l.stop = l.text.Read(l.buffer[l.end:])
	if zero := bytes.IndexByte(l.buffer[l.end:l.end+n], 0); zero >= 0 {
		n, l.stop = zero, errBinary
	}
	l.end += n
}

// Number returns the number of the line that Next returned last, from 1.
func (l *Lines) Number() int { return l.number }

// Err says why Next returned no line. It is nil at the end of the file.
func (l *Lines) Err() error {
	if l.stop == nil || errors.Is(l.stop, io.EOF) {
		return nil
	}
	return Errorf(l.name, l.number+1, "%w", l.stop)
}

// Close releases the file.
func (l *Lines) Close() error { return l.text.Close() }
