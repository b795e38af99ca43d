package deployer

import (
	"context"
	"net/http"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/worker/agent"
)

// Perform has a worker take one step as the index-th of its role in an instance, and returns how long
// that took on the driver's clock. The command's own failure has the reason TaskFailed.
func (d Deployer) Perform(ctx context.Context, worker *Worker, member agent.Member, index int) (time.Duration, error) {
	group := agent.Group{First: index, Count: 1, Of: len(member.Peers[member.Role]), Member: &member}
	start := time.Now()
	report, err := worker.run(ctx, group, d.Inputs.reader(), "")
	if err == nil && report.Failure != "" {
		err = fault.New(v1alpha1.ReasonTaskFailed, "%s", report.Failure)
	}
	return time.Since(start), err
}

// Freeze has the agent stop its tasks where they are, or let them go on.
func (w *Worker) Freeze(ctx context.Context, frozen bool) error {
	method := http.MethodDelete
	if frozen {
		method = http.MethodPut
	}
	request, err := http.NewRequestWithContext(ctx, method, w.url+agent.FreezePath, http.NoBody)
	if err != nil {
		return err
	}
	body, err := send(w.beats, request)
	if err != nil {
		return err
	}
	return body.Close()
}

// ExcuseSilence keeps the session of a VM that is paused. Once the excuse is withdrawn, its time to answer starts anew.
func (w *Worker) ExcuseSilence(asleep bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.silence != nil {
		w.silence.Reset(silenceLimit)
	}
	w.asleep = asleep
}

func (w *Worker) excused() bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.asleep
}

// Ended is closed when the session has ended.
func (w *Worker) Ended() <-chan struct{} { return w.session.Done() }
