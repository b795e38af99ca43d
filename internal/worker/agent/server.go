package agent

import (
	"archive/tar"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/klauspost/cpuid/v2"

	"emusim.io/emusim/internal/worker/proc"
)

// tcgSignature is how QEMU identifies itself when it emulates the CPU in software.
const tcgSignature = "TCGTCGTCGTCG"

type server struct {
	config    Config
	folder    string
	processes *supervisor
	isSetUp   atomic.Bool
	claimed   sync.Once
	// shared holds the links that each task gets, once the shared inputs have come.
	shared atomic.Pointer[[]string]

	mutex   sync.Mutex
	session *session
}

// session is the time that one driver is connected.
type session struct {
	ended  context.Context
	end    context.CancelFunc
	groups sync.WaitGroup
}

func serve(ctx context.Context, config Config, listener net.Listener) (err error) {
	tlsConfig, err := config.Identity.TLS()
	if err != nil {
		return err
	}
	s := &server{config: config}
	if s.processes, err = newSupervisor(config.CPUShare); err != nil {
		return err
	}
	if s.folder, err = os.MkdirTemp("", "emusim-worker-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, removeAll(s.folder)) }()
	if err := os.Mkdir(s.stateFolder(), 0o755); err != nil {
		return err
	}

	routes := http.NewServeMux()
	routes.HandleFunc("GET "+SessionPath, s.serveSession)
	routes.HandleFunc("POST "+TasksPath, s.serveGroup)
	routes.HandleFunc("PUT "+SharedPath, s.serveShared)
	routes.HandleFunc("PUT "+FreezePath, s.serveFreeze)
	routes.HandleFunc("DELETE "+FreezePath, s.serveFreeze)
	httpServer := &http.Server{
		Handler: routes, TLSConfig: tlsConfig, ReadHeaderTimeout: time.Minute,
		HTTP2: &http.HTTP2Config{MaxReceiveBufferPerConnection: Window, MaxReceiveBufferPerStream: Window},
	}
	// Connections close before tasks are killed, so the driver sees a lost worker and not a failed task.
	context.AfterFunc(ctx, func() { _ = httpServer.Close() })
	err = httpServer.ServeTLS(listener, "", "")
	_ = httpServer.Close()
	s.replaceSession(nil)
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// replaceSession returns once the previous session's tasks are gone.
func (s *server) replaceSession(next *session) {
	s.mutex.Lock()
	previous := s.session
	s.session = next
	s.mutex.Unlock()
	if previous != nil {
		previous.end()
		previous.groups.Wait()
	}
	s.processes.freezer.set(false)
}

func (s *server) serveSession(w http.ResponseWriter, r *http.Request) {
	current := &session{}
	current.ended, current.end = context.WithCancel(r.Context())
	s.replaceSession(current)

	beat := Beat{CPUModel: cpuid.CPU.BrandName, Processor: processor(), SoftwareEmulation: cpuid.CPU.HypervisorVendorString == tcgSignature}
	if s.config.InGuest {
		beat.CPUMHz = guestMHz()
	}
	beat.HasShared = s.shared.Load() != nil
	ticker := time.NewTicker(BeatInterval)
	defer ticker.Stop()
	for {
		beat.Machine = proc.Machine()
		if json.NewEncoder(w).Encode(beat) != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-ticker.C:
		case <-current.ended.Done():
			return
		}
	}
}

func (s *server) joinSession() *session {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.session != nil {
		s.session.groups.Add(1)
	}
	return s.session
}

func (s *server) serveGroup(w http.ResponseWriter, r *http.Request) {
	var group Group
	err := json.Unmarshal([]byte(r.Header.Get(GroupHeader)), &group)
	if err != nil || !group.valid() {
		http.Error(w, fmt.Sprintf("bad %s header", GroupHeader), http.StatusBadRequest)
		return
	}
	group.Items = cmp.Or(group.Items, s.config.Items)
	work, err := s.jobOf(group)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	s.inSession(w, r, func(ctx context.Context) {
		outputs := tar.NewWriter(w)
		if m := group.Member; s.config.InGuest && m != nil {
			s.claimed.Do(func() { claimAddress(ctx, m.Peers[m.Role][group.First]) })
		}
		report := s.runGroup(ctx, work, group, r.Body, outputs)
		if s.config.InGuest {
			report.Failure = withDiskAdvice(report.Failure)
		}
		if work.setup && report.Failure == "" {
			s.isSetUp.Store(true)
		}
		if ctx.Err() != nil || writeReport(outputs, report) != nil {
			panic(http.ErrAbortHandler)
		}
	})
}

// inSession handles a request for as long as the current session lasts.
func (s *server) inSession(w http.ResponseWriter, r *http.Request, handle func(context.Context)) {
	current := s.joinSession()
	if current == nil {
		http.Error(w, "no session", http.StatusConflict)
		return
	}
	defer current.groups.Done()
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	defer context.AfterFunc(current.ended, cancel)()
	defer unblockWhenDone(ctx, w)()
	handle(ctx)
}

// unblockWhenDone frees a handler that is stuck on the connection of a driver that has vanished.
// The handler must call the returned function, since w is not to be touched after it has returned.
func unblockWhenDone(ctx context.Context, w http.ResponseWriter) func() {
	unblocked := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(unblocked)
		control := http.NewResponseController(w)
		_, _ = control.SetReadDeadline(time.Now()), control.SetWriteDeadline(time.Now())
	})
	return func() {
		if !stop() {
			<-unblocked
		}
	}
}

func writeReport(archive *tar.Writer, report Report) error {
	content, err := json.Marshal(report)
	if err != nil {
		return err
	}
	if err := archive.WriteHeader(&tar.Header{Name: ReportName, Size: int64(len(content))}); err != nil {
		return err
	}
	if _, err := archive.Write(content); err != nil {
		return err
	}
	return archive.Close()
}
