package eventlog

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"slices"
)

// blockEvents is many enough to compress as well as the whole record would.
const blockEvents = 500

// Encoder encodes one run's record again and again as it grows. An event never changes once it has its
// outcome, so a block of such events is compressed once, as a gzip member of its own. The zero value is ready.
type Encoder struct{ blocks map[int][]byte }

// Encode returns the record as gzipped lines of JSON.
func (e *Encoder) Encode(r Record) ([]byte, error) {
	if e.blocks == nil {
		e.blocks = map[int][]byte{}
	}
	packed, err := pack([]header{{format, Version, r.TimeScale}})
	for first := 0; first < len(r.Events) && err == nil; first += blockEvents {
		block, known := e.blocks[first]
		if !known {
			events := r.Events[first:min(first+blockEvents, len(r.Events))]
			block, err = pack(events)
			if err == nil && len(events) == blockEvents && !slices.ContainsFunc(events, func(e Event) bool { return e.Outcome == "" }) {
				e.blocks[first] = block
			}
		}
		packed = append(packed, block...)
	}
	return packed, err
}

func pack[T any](lines []T) (_ []byte, err error) {
	var packed bytes.Buffer
	text := gzip.NewWriter(&packed)
	encoder := json.NewEncoder(text)
	for i := 0; i < len(lines) && err == nil; i++ {
		err = encoder.Encode(&lines[i])
	}
	err = errors.Join(err, text.Close())
	return packed.Bytes(), err
}
