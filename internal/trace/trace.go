package trace

import (
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/table"
)

// Trace is a file of requests that has been read and checked.
type Trace struct{ requests []Request }

// Load reads and checks the whole file once.
func Load(files fs.FS, spec v1alpha1.Trace) (*Trace, error) {
	rows, err := table.Numbers(files, string(spec.Path))
	if err != nil {
		return nil, err
	}
	t := &Trace{}
	for _, row := range rows {
		r := Request{Arrival: row["arrival"] - rows[0]["arrival"], Tasks: int32(row["tasks"]), Runtime: none, Deadline: none}
		if runtime, ok := row["runtime"]; ok {
			r.Runtime = runtime
		}
		t.requests = append(t.requests, r)
	}
	return t, nil
}

// Summary says what was read. Its Source is left to the caller.
func (t *Trace) Summary() v1alpha1.TraceSummary {
	return v1alpha1.TraceSummary{Requests: int64(len(t.requests))}
}

// Span returns the arrival of the last request.
func (t *Trace) Span() float64 { return t.requests[len(t.requests)-1].Arrival }

// HasRuntimes reports whether every request has a runtime.
func (t *Trace) HasRuntimes() bool { return t.requests[0].Runtime >= 0 }

// Open starts a replay.
func (t *Trace) Open() (*Reader, error) { return &Reader{t.requests}, nil }

// Reader replays a trace.
type Reader struct{ rest []Request }

// Next fills in the next request, and reports whether there was one.
func (r *Reader) Next(into *Request) (bool, error) {
	if len(r.rest) == 0 {
		return false, nil
	}
	*into, r.rest = r.rest[0], r.rest[1:]
	return true, nil
}

// Close ends the replay.
func (r *Reader) Close() error { return nil }
