package textfile

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

const (
	gzipMagic = "\x1f\x8b"

	// Real traces expand 3 to 30 times, and a file made to exhaust its reader about 1000 times.
	maxExpansion = 200
	// freeExpansion lets small, repetitive files through at any ratio.
	freeExpansion = 32 << 20
)

// Unpacked returns the content of source, whether it is gzipped or not.
func Unpacked(source io.Reader) (io.Reader, error) {
	packed := &countingReader{source: source}
	buffered := bufio.NewReader(packed)
	magic, err := buffered.Peek(len(gzipMagic))
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if string(magic) != gzipMagic {
		return buffered, nil
	}
	content, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, damagedGzip(err)
	}
	return &boundedGzip{packed: packed, content: countingReader{source: content}}, nil
}

type countingReader struct {
	source io.Reader
	count  int64
}

func (c *countingReader) Read(into []byte) (int, error) {
	n, err := c.source.Read(into)
	c.count += int64(n)
	return n, err
}

type boundedGzip struct {
	packed  *countingReader
	content countingReader
}

func (b *boundedGzip) Read(into []byte) (int, error) {
	if b.content.count > max(freeExpansion, maxExpansion*b.packed.count) {
		return 0, fmt.Errorf("the gzip data expands more than the limit of %d times; if you trust the file, unpack it first", maxExpansion)
	}
	n, err := b.content.Read(into)
	if err != nil && !errors.Is(err, io.EOF) {
		return n, damagedGzip(err)
	}
	return n, err
}

func damagedGzip(err error) error {
	return fmt.Errorf("the gzip data is damaged or cut short: %w", err)
}
