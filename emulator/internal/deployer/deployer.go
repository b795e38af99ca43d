// Package deployer serves requests on real workers: it sends the inputs, starts the tasks and
// collects the outputs. It is the QAppDeployer of the EMUSIM paper.
package deployer

import (
	"archive/tar"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/worker/agent"
)

// Deployer serves the requests of one application. It is safe for concurrent use.
type Deployer struct {
	Application v1alpha1.Application
	Inputs      *Inputs
}

// Request is one bag.
type Request struct {
	// Workers are those that it is spread over.
	Workers []*Worker
	// OutputFolder keeps the outputs, in a folder for each task. When it is empty they are received and dropped.
	OutputFolder string
	// WorkerDone, if set, is called with an index into Workers when that one has no more to do.
	WorkerDone func(int)
}

// Timing is how long a request took, on the driver's monotonic clock.
type Timing struct {
	Total time.Duration
	// Transfer is the part in which the worker that finished last was not running a task.
	Transfer time.Duration
}

// Serve runs a request to its end. A task's own failure has the reason TaskFailed.
func (d Deployer) Serve(ctx context.Context, request Request) (Timing, error) {
	workers := len(request.Workers)
	tasks := workers * int(d.Application.TasksPerWorker)
	if d.Application.Items > 0 {
		tasks = min(tasks, int(d.Application.Items))
	}
	groupSize := max(min(int(d.Application.GroupSize), tasks/workers), 1)
	// Each worker starts with a group of its own, and then pulls.
	var pulled atomic.Int64
	pulled.Store(int64(workers))

	var mutex sync.Mutex
	var timing Timing
	start := time.Now()
	executors, ctx := errgroup.WithContext(ctx)
	for i, worker := range request.Workers {
		executors.Go(func() error {
			var compute time.Duration
			for first := i * groupSize; first < tasks; first = int(pulled.Add(1)-1) * groupSize {
				group := agent.Group{First: first, Count: min(groupSize, tasks-first), Of: tasks}
				report, err := worker.run(ctx, group, d.Inputs.reader(), request.OutputFolder)
				if err != nil {
					return fmt.Errorf("worker %s: %w", worker.Name, err)
				} else if report.Failure != "" {
					return fault.New(v1alpha1.ReasonTaskFailed, "on worker %s, %s", worker.Name, report.Failure)
				}
				compute += report.Compute
			}
			mutex.Lock()
			timing.Total = time.Since(start)
			timing.Transfer = max(timing.Total-compute, 0)
			mutex.Unlock()
			if request.WorkerDone != nil {
				request.WorkerDone(i)
			}
			return nil
		})
	}
	err := executors.Wait()
	return timing, err
}

func (w *Worker) run(ctx context.Context, group agent.Group, inputs io.Reader, outputFolder string) (report agent.Report, err error) {
	header, err := json.Marshal(group)
	if err != nil {
		return report, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, w.url+agent.TasksPath, inputs)
	if err != nil {
		return report, err
	}
	request.Header.Set(agent.GroupHeader, string(header))
	body, err := send(w.tasks, request)
	if err != nil {
		return report, err
	}
	defer func() { _ = body.Close() }()

	outputs := tar.NewReader(body)
	for {
		entry, err := outputs.Next()
		switch {
		case err != nil:
			return report, fmt.Errorf("collecting the outputs: %w", err)
		case entry.Name == agent.ReportName:
			err := json.NewDecoder(io.LimitReader(outputs, maxReportBytes)).Decode(&report)
			return report, err
		case outputFolder != "":
			if err := keep(outputFolder, entry, outputs); err != nil {
				return report, fault.New(v1alpha1.ReasonTaskFailed, "keeping the output %s: %w", filepath.FromSlash(entry.Name), err)
			}
		}
	}
}

const maxReportBytes = 64 << 10

func keep(folder string, entry *tar.Header, content io.Reader) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	return agent.Store(folder, entry, content)
}
