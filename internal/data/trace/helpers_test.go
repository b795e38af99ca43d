package trace

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"k8s.io/apimachinery/pkg/util/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// noRoom makes every trace stream from its file.
var rooms = []capacity{defaultCapacity, noRoom, {spools: true, heldBack: 2, unsortedRows: 1 << 20, joinedRows: 1 << 20, nameBytes: 1 << 20}}

var noRoom = capacity{heldBack: 2, unsortedRows: 1 << 20, joinedRows: 1 << 20, nameBytes: 1 << 20}

func fileOf(text string) fstest.MapFS { return fstest.MapFS{"t": {Data: []byte(text)}} }

func specOf(t *testing.T, options string) v1alpha1.Trace {
	t.Helper()
	spec := v1alpha1.Trace{Path: "t"}
	if err := yaml.UnmarshalStrict([]byte("{"+options+"}"), &spec); err != nil {
		t.Fatal(err)
	}
	return spec
}

func replay(trace *Trace) (requests []Request, err error) {
	reader, err := trace.Open()
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, reader.Close()) }()
	for {
		var request Request
		if ok, err := reader.Next(&request); !ok {
			return requests, err
		}
		requests = append(requests, request)
	}
}

// describe writes each request as arrival/tasks/runtime, with the rest only where it has any.
func describe(requests []Request) string {
	var parts []string
	for _, r := range requests {
		text := fmt.Sprintf("%v/%d/%v", r.Arrival, r.Tasks, r.Runtime)
		if r.Deadline >= 0 || r.Input != (Transfer{}) || r.Output != (Transfer{}) {
			text += fmt.Sprintf("/%v/%v/%v", r.Deadline, r.Input, r.Output)
		}
		if r.TaskSeconds != nil {
			text += fmt.Sprint(r.TaskSeconds)
		}
		if r.Needs != (Needs{}) {
			text += fmt.Sprint(r.Needs)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " ")
}

// describeSkips writes each reason as Reason:rows@firstLine.
func describeSkips(summary v1alpha1.TraceSummary) string {
	var parts []string
	for _, s := range summary.Skipped {
		parts = append(parts, fmt.Sprintf("%s:%d@%d", s.Reason, s.Rows, s.FirstLine))
	}
	return strings.Join(parts, " ")
}

type example struct{ name, text, options, want, skipped string }

// check reads each example both into memory and as a stream.
func check(t *testing.T, format v1alpha1.TraceFormat, examples []example) {
	t.Helper()
	checkAs(t, format, false, examples)
}

func checkAs(t *testing.T, format v1alpha1.TraceFormat, pulled bool, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			for _, room := range rooms {
				trace, err := load(fileOf(e.text), specOf(t, e.options), Options{Pulled: pulled}, room)
				if err != nil {
					t.Fatal(err)
				}
				if requests, err := replay(trace); err != nil || describe(requests) != e.want {
					t.Errorf("got %s, %v; want %s", describe(requests), err, e.want)
				}
				if summary := trace.Summary(); summary.Format != format || describeSkips(summary) != e.skipped {
					t.Errorf("got %s that skipped %q; want %s and %q", summary.Format, describeSkips(summary), format, e.skipped)
				}
			}
		})
	}
}

func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if !fault.IsInvalid(err) || !strings.HasPrefix(err.Error(), "t: "+want) {
		t.Errorf("got %v; want %s", err, want)
	}
}
