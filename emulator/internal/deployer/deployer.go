// Package deployer serves requests on real workers: it sends the inputs, starts the tasks and
// collects the outputs. It is the QAppDeployer of the EMUSIM paper.
package deployer

import (
	"archive/tar"
	"cmp"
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
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/agent"
)

// Deployer serves the requests of one application. It is safe for concurrent use.
type Deployer struct {
	Application v1alpha1.Application
	Inputs      *Inputs
	// Streamed are the files that are too large for a snapshot.
	Streamed files.Streamed
	// Sizes has that of each item, and PackedSizes the same for a profile. Both are empty unless the sizes are in use, and differ.
	Sizes       []float64
	PackedSizes string
}

// Request is one bag.
type Request struct {
	// Workers are those that it is spread over.
	Workers []*Worker
	// Split, if set, replaces the application's own, and its tasks are pulled one at a time.
	Split Split
	// OutputFolder keeps the outputs, in a folder for each task. When it is empty they are received and dropped.
	OutputFolder string
	// WorkerDone, if set, is called with an index into Workers when that one has no more to do.
	WorkerDone func(int)
	// TaskDone, if set, is called for each task, from several goroutines.
	TaskDone func(index int, took v1alpha1.TaskTime)
}

// Timing is how long a request took, on the driver's monotonic clock.
type Timing struct {
	Total time.Duration
	// Transfer is the part in which the worker that finished last was not running a task.
	Transfer time.Duration
}

// Serve runs a request to its end. A task's own failure has the reason TaskFailed.
func (d Deployer) Serve(ctx context.Context, request Request) (Timing, error) {
	workers, split, groupSize := len(request.Workers), request.Split, 1
	if split.Tasks == 0 {
		split = d.Over(workers)
		groupSize = max(min(int(d.Application.GroupSize), split.Tasks/workers), 1)
	}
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
			for first, dispatched := i*groupSize, start; first < split.Tasks; first, dispatched = int(pulled.Add(1)-1)*groupSize, time.Now() {
				group := d.group(split, first, min(groupSize, split.Tasks-first))
				report, err := d.runGroup(ctx, worker, group, request.OutputFolder)
				if err != nil {
					return err
				}
				compute += report.Compute
				if request.TaskDone != nil {
					for j, took := range d.timesOf(group, report, time.Since(dispatched)) {
						request.TaskDone(first+j, took)
					}
				}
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

// Do runs one task of a bag, and returns its time from dispatch to its last output.
func (d Deployer) Do(ctx context.Context, worker *Worker, split Split, index int, outputFolder string) (v1alpha1.TaskTime, error) {
	group, start := d.group(split, index, 1), time.Now()
	report, err := d.runGroup(ctx, worker, group, outputFolder)
	if err != nil {
		return v1alpha1.TaskTime{}, err
	}
	return d.timesOf(group, report, time.Since(start))[0], nil
}

// DoOnEach runs the same task on all workers at once, and keeps the outputs of the first.
func (d Deployer) DoOnEach(ctx context.Context, workers []*Worker, split Split, index int, outputFolder string) error {
	tasks, ctx := errgroup.WithContext(ctx)
	for _, worker := range workers {
		folder := outputFolder
		tasks.Go(func() error {
			_, err := d.Do(ctx, worker, split, index, folder)
			return err
		})
		outputFolder = ""
	}
	return tasks.Wait()
}

func (d Deployer) runGroup(ctx context.Context, worker *Worker, group agent.Group, outputFolder string) (outcome, error) {
	inputs, finish := d.inputsOf(group)
	report, err := worker.run(ctx, group, inputs, outputFolder)
	return report, cmp.Or(finish(), worker.failure(report.Report, err))
}

func (w *Worker) failure(report agent.Report, err error) error {
	switch {
	case err != nil:
		return fmt.Errorf("worker %s: %w", w.Info.Name, err)
	case report.Failure != "":
		return FailedTask{fault.New(v1alpha1.ReasonTaskFailed, "on worker %s, %s", w.Info.Name, report.Failure), report.Log}
	}
	return nil
}

// FailedTask is an error that carries the end of a task's standard error.
type FailedTask struct {
	error
	Log string
}

func (f FailedTask) Unwrap() error { return f.error }

// outcome is what came back from a group.
type outcome struct {
	agent.Report
	outputs outputSizes
}

func (w *Worker) run(ctx context.Context, group agent.Group, inputs io.Reader, outputFolder string) (report outcome, err error) {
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
	report.outputs = outputSizes{}
	for {
		entry, err := outputs.Next()
		switch {
		case err != nil:
			return report, fmt.Errorf("collecting the outputs: %w", err)
		case entry.Name == agent.ReportName:
			err := json.NewDecoder(io.LimitReader(outputs, maxReportBytes)).Decode(&report.Report)
			return report, err
		case outputFolder != "":
			if err := keep(outputFolder, entry, outputs); err != nil {
				return report, fault.New(v1alpha1.ReasonTaskFailed, "keeping the output %s: %w", filepath.FromSlash(entry.Name), err)
			}
		}
		report.outputs[entry.Name] = entry.Size
	}
}

const maxReportBytes = 512 << 10

func keep(folder string, entry *tar.Header, content io.Reader) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	return agent.Store(folder, entry, content)
}
