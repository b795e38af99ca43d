package emulator

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/actuator"
	"emusim.io/emusim/emulator/internal/churn"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/local"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/text"
	"emusim.io/emusim/internal/data/eventlog"
)

const (
	// recordInterval is the longest that an event waits to be recorded, where no worker depends on that.
	recordInterval = 500 * time.Millisecond
	// heartbeat is how often the clock and the performance are recorded while nothing else happens.
	heartbeat = 5 * time.Second
)

func loadChurn(spec v1alpha1.EmulationRunSpec, source fs.FS) (*churn.Scenario, error) {
	if spec.Application.Items > 0 || spec.Application.TasksPerWorker > 1 {
		return nil, fault.Invalidf("application.items and tasksPerWorker split a request, but churn sends no requests; leave them out")
	}
	return churn.Load(*spec.Churn, source)
}

// churnRun is one driver's part of a churn run.
type churnRun struct {
	options  Options
	scenario *churn.Scenario
	cloud    *actuator.Cloud
	player   *churn.Player
	encoder  eventlog.Encoder
	// outlived is set when the workers outlive their driver, so that each must be in the record before it is asked for.
	outlived bool

	recordedAt       time.Time
	recordedRevision int
}

func runChurn(ctx context.Context, spec v1alpha1.EmulationRunSpec, options Options, d deployer.Deployer) (Result, error) {
	scenario, err := loadChurn(spec, options.Files)
	if err != nil {
		return options.Resume, err
	}
	if options.OutputFolder != "" {
		return options.Resume, fault.Invalidf("churn sends no requests, so there are no outputs to keep")
	}
	_, isLocal := options.Pool.(*local.Pool)
	settings := actuator.Settings{
		Pool: options.Pool, Spec: spec, Deployer: d, Workers: options.Resume.Workers,
		PausesVMs: !isLocal && spec.Workers.Provider == v1alpha1.ProviderKubeVirt,
	}
	if earlier := options.Resume.Churn; earlier != nil {
		settings.Attempt = int(earlier.Restarts) + 1
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := &churnRun{options: options, scenario: scenario, cloud: actuator.New(ctx, settings), outlived: !isLocal}
	r.player = churn.NewPlayer(scenario, r.cloud)
	if err := r.resume(); err != nil {
		return options.Resume, err
	}

	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		stop(r.cloud.Run(r.record))
	}()
	err = r.player.Play(ctx)
	stop(nil)
	<-stopped
	r.cloud.Wait()

	result, record, encodeErr := r.snapshot()
	result.Warnings = slices.Concat(result.Warnings, scenario.Warnings(record, *result.Churn), workerset.Warnings(result.Workers))
	if isLocal {
		result.Warnings = append(result.Warnings, "the workers were local processes, so the times of provisioning say nothing about VMs or Pods")
	}
	if err == nil {
		total := r.totalSeconds()
		options.Progress(total, total, "")
		err = verdict(record, *result.Churn)
	}
	return result, errors.Join(err, encodeErr)
}

func (r *churnRun) resume() error {
	earlier := r.options.Resume
	if earlier.Churn == nil {
		return nil
	}
	record, err := eventlog.Decode("the run's event record", bytes.NewReader(earlier.EventRecord))
	if err != nil {
		return err
	}
	return r.player.Resume(record, *earlier.Churn)
}

// record takes a checkpoint if one is due.
func (r *churnRun) record() error {
	revision, since := r.player.Revision(), time.Since(r.recordedAt)
	if changed := revision != r.recordedRevision; since < heartbeat && (!changed || !r.outlived && since < recordInterval) {
		return nil
	}
	r.recordedAt, r.recordedRevision = time.Now(), revision
	result, _, err := r.snapshot()
	if err != nil {
		return err
	}
	played, total := result.Churn, r.totalSeconds()
	r.options.Progress(min(int(played.ScenarioSeconds), total-1), total,
		fmt.Sprintf("%s active, %s created, %d dropped, %d failed", text.Several(played.ActiveVMs, "VM"), text.Several(played.Created, "instance"), played.Dropped, played.Failed))
	return r.options.Checkpoint(result)
}

func (r *churnRun) totalSeconds() int { return int(min(max(r.scenario.Seconds(), 1), 1<<31-1)) }

func (r *churnRun) snapshot() (result Result, record eventlog.Record, err error) {
	record, played := r.player.Snapshot()
	result.Churn = &played
	result.Workers, result.Warnings = r.cloud.Findings()
	earlier := r.options.Resume.Warnings
	result.Warnings = slices.Concat(earlier, slices.DeleteFunc(slices.Clone(result.Warnings), func(w string) bool { return slices.Contains(earlier, w) }))
	result.EventRecord, err = r.encoder.Encode(record)
	return result, record, err
}

// verdict fails a run that measured nothing for its failures, or that has left VMs. Other failures are results.
func verdict(record eventlog.Record, result v1alpha1.ChurnResult) error {
	switch {
	case result.ActiveVMs > 0:
		return fault.New(v1alpha1.ReasonWorkersUnavailable, "%d of the deleted VMs still existed after workers.startTimeout", result.ActiveVMs)
	case result.Failed == 0 || result.Failed < result.Arrived-result.Dropped || len(result.Performance) > 0:
		return nil
	case len(result.BootSeconds) == 0:
		return fault.New(v1alpha1.ReasonWorkersUnavailable, "no instance came up; %s", churn.FirstFailure(record))
	}
	return fault.New(v1alpha1.ReasonTaskFailed, "every instance failed; %s", churn.FirstFailure(record))
}
