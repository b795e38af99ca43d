package deployer

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/link"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// silenceLimit is how long a worker may say nothing before it counts as lost.
const silenceLimit = 15 * time.Second

// Worker is a session with one agent.
type Worker struct {
	// Info says which worker it is, and where.
	Info v1alpha1.WorkerInfo
	url  string
	// Beats have a connection of their own, so that a slow link full of outputs does not look like a stall.
	beats, tasks *http.Transport
	session      context.Context
	end          context.CancelCauseFunc
	dialed       atomic.Bool

	mutex        sync.Mutex
	first, last  agent.Beat
	lastAt       time.Time
	longestPause time.Duration
	silence      *time.Timer
	// asleep is set while the worker is known to be paused.
	asleep bool
	// hasShared is set once the shared inputs have been sent since the agent was set up.
	hasShared bool
}

// Connect opens a session, which ends any earlier one with that agent, or else says how far it got.
// A refusal is how a worker that is still booting answers. The context bounds the connecting alone.
func Connect(ctx context.Context, worker provider.Worker, credentials *tls.Config, sites link.Sites) (*Worker, provider.DialFailure) {
	siteName, site := sites.Of(worker.Slot)
	w := &Worker{Info: v1alpha1.WorkerInfo{Name: worker.Name, Node: worker.Node, Site: siteName}, url: "https://" + worker.Address}
	w.session, w.end = context.WithCancelCause(context.WithoutCancel(ctx))
	w.beats, w.tasks = w.newTransport(credentials, nil), w.newTransport(credentials, site)
	defer context.AfterFunc(ctx, w.Close)()
	err := w.openSession()
	if err == nil {
		// An empty group opens the second connection, so that no measurement includes a handshake.
		_, err = w.run(ctx, agent.Group{}, http.NoBody, "")
	}
	if err != nil {
		w.Close()
		return nil, w.dialFailure(err)
	}
	return w, ""
}

func (w *Worker) dialFailure(err error) provider.DialFailure {
	switch {
	case w.dialed.Load():
		return provider.DialHandshake
	case errors.Is(err, syscall.ECONNREFUSED):
		return provider.DialRefused
	case errors.Is(err, syscall.EHOSTUNREACH) || errors.Is(err, syscall.ENETUNREACH):
		return provider.DialNoRoute
	}
	return provider.DialNoReply
}

// newTransport ties its connections to the session, which also frees a write to a peer that has vanished.
func (w *Worker) newTransport(credentials *tls.Config, site *link.Link) *http.Transport {
	return &http.Transport{
		TLSClientConfig: credentials.Clone(), ForceAttemptHTTP2: true, DisableCompression: true,
		HTTP2: &http.HTTP2Config{MaxReceiveBufferPerConnection: agent.Window, MaxReceiveBufferPerStream: agent.Window},
		DialContext: func(_ context.Context, network, address string) (net.Conn, error) {
			// The beats show that the peer lives. The kernel's probes would end the session of a paused VM.
			conn, err := (&net.Dialer{KeepAlive: -1}).DialContext(w.session, network, address)
			if err != nil {
				return nil, err
			}
			w.dialed.Store(true)
			context.AfterFunc(w.session, func() { _ = conn.Close() })
			if site != nil {
				return site.Shape(conn), nil
			}
			return conn, nil
		},
	}
}

func (w *Worker) openSession() error {
	request, err := http.NewRequestWithContext(w.session, http.MethodGet, w.url+agent.SessionPath, http.NoBody)
	if err != nil {
		return err
	}
	body, err := send(w.beats, request)
	if err != nil {
		return err
	}
	beats := json.NewDecoder(body)
	if err := beats.Decode(&w.first); err != nil {
		return err
	}
	w.last, w.lastAt = w.first, time.Now()
	go w.listen(beats)
	return nil
}

func (w *Worker) listen(beats *json.Decoder) {
	silence := time.AfterFunc(silenceLimit, func() {
		if !w.excused() {
			w.end(fmt.Errorf("it was silent for %v", silenceLimit))
		}
	})
	defer silence.Stop()
	w.mutex.Lock()
	w.silence = silence
	w.mutex.Unlock()
	for {
		var beat agent.Beat
		if err := beats.Decode(&beat); err != nil {
			w.end(fmt.Errorf("its connection broke: %w", err))
			return
		}
		silence.Reset(silenceLimit)
		w.mutex.Lock()
		w.longestPause = max(w.longestPause, time.Since(w.lastAt))
		w.last, w.lastAt = beat, time.Now()
		w.mutex.Unlock()
	}
}

// send returns the body of a successful response, which lasts until the request's context ends.
func send(transport *http.Transport, request *http.Request) (io.ReadCloser, error) {
	response, err := transport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		_ = response.Body.Close()
		return nil, fmt.Errorf("the agent answered %s", response.Status)
	}
	return response.Body, nil
}

// Close ends the session, and with it the worker's tasks.
func (w *Worker) Close() { w.end(net.ErrClosed) }

// Lost returns why the session has ended, or nil.
func (w *Worker) Lost() error { return context.Cause(w.session) }

// LongestPause returns the longest time without a beat since the previous call.
func (w *Worker) LongestPause() time.Duration {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	longest := max(w.longestPause, time.Since(w.lastAt))
	w.longestPause = 0
	return longest
}

// Host returns what the worker is, and the share of the CPU time it wanted that was stolen during the session.
func (w *Worker) Host() (beat agent.Beat, stolenRatio float64) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	stolen := w.last.Machine.Stolen - w.first.Machine.Stolen
	// Over less than a second of work, a few ticks would look like a large share.
	wanted := max(w.last.Machine.Busy-w.first.Machine.Busy+stolen, time.Second)
	return w.last, float64(stolen) / float64(wanted)
}
