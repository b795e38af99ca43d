package scenario

import (
	"cmp"
	"context"
	"errors"
	"io"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/delimited"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Records writes requests and leases as CSV, in the order in which they end.
type Records struct {
	requests, leases *delimited.Writer
	scenario         string
	sources          []v1alpha1.Source
	err              error
}

// NewRecords writes the headers. The Records must be flushed.
func NewRecords(requests, leases io.Writer) *Records {
	r := &Records{requests: delimited.NewWriter(requests), leases: delimited.NewWriter(leases)}
	r.requests.Text("scenario", "request", "source", "tasks", "arrival", "start", "end", "state", "retries", "due", "deadlineMet")
	r.endRow(r.requests)
	r.leases.Text("scenario", "vm", "vmType", "plan", "start", "ready", "end", "startCause", "endCause", "billedHours", "cost")
	r.endRow(r.leases)
	return r
}

// Record plays the first round of a case again, into records. The leases are those of the run that the bill is from.
func (r *Runner) Record(ctx context.Context, c Case, records *Records) error {
	records.scenario, records.sources = c.Design.Name(c.VMs), r.Spec.Workload
	play := func(c Case, recorder fleet.Recorder) error {
		_, err := r.play(ctx, r.stageIn(r.expected(), c), c, fleet.Round{Recorder: recorder})
		return cmp.Or(err, records.err)
	}
	billed, err := r.billedAs(ctx, c)
	if err != nil {
		return err
	} else if billed.Is(c) {
		return play(c, records)
	}
	return cmp.Or(play(c, onlyRequests{records}), play(billed, onlyLeases{records}))
}

type onlyRequests struct{ *Records }

func (onlyRequests) Lease(fleet.LeaseRecord) {}

type onlyLeases struct{ *Records }

func (onlyLeases) Request(fleet.RequestRecord) {}

// Flush writes out what is buffered.
func (r *Records) Flush() error { return errors.Join(r.requests.Flush(), r.leases.Flush()) }

// Request adds a row.
func (r *Records) Request(record fleet.RequestRecord) {
	w := r.requests
	w.Text(r.scenario)
	w.Int(record.Number)
	w.Text(string(r.sources[record.Source].Name))
	w.Int(int64(record.Tasks))
	instants(w, record.Arrival, record.Start, record.End)
	w.Text(string(record.State))
	w.Int(int64(record.Retries))
	switch {
	case !record.HasDeadline:
		w.Text("", "")
	case record.MetDeadline:
		instants(w, record.Deadline)
		w.Text("true")
	default:
		instants(w, record.Deadline)
		w.Text("false")
	}
	r.endRow(w)
}

// Lease adds a row.
func (r *Records) Lease(record fleet.LeaseRecord) {
	w := r.leases
	w.Text(r.scenario)
	if record.VM < 0 {
		w.Text("")
	} else {
		w.Int(int64(record.VM))
	}
	w.Text(string(record.Type.Name), string(record.Type.Plan))
	instants(w, record.Start, record.Ready, record.End)
	w.Text(record.StartCause.String(), record.EndCause.String())
	w.Float(record.BilledHours)
	if record.Type.PricePerHour == nil {
		w.Text("")
	} else {
		w.Float(record.Cost)
	}
	r.endRow(w)
}

func (r *Records) endRow(w *delimited.Writer) { r.err = cmp.Or(r.err, w.EndRow()) }

// instants adds cells of seconds, and an empty one for a time that never came.
func instants(w *delimited.Writer, times ...kernel.Time) {
	for _, t := range times {
		if t < 0 {
			w.Text("")
		} else {
			w.Float(t.Seconds())
		}
	}
}
