package jobs

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/worker/credentials"
	"emusim.io/emusim/internal/worker/provider"
)

// Driver names what the driver of one emulation works with.
type Driver struct {
	// Pod tells this driver from earlier ones.
	Pod                             string
	Record, WorkerStatuses, Outputs string
}

// errAPI marks what is no fault of the run, and so is left to the next pod.
var errAPI = errors.New("cannot reach the run's ConfigMaps")

// Run measures what is left of an emulation.
func (d *Driver) Run(ctx context.Context, env Environment) error {
	spec, err := readMounted[v1alpha1.EmulationRunSpec](env.InputFolder, exchange.SpecKey)
	if err != nil {
		return err
	}
	identity, err := readMounted[credentials.Identity](env.SecretFolder, exchange.DriverKey)
	if err != nil {
		return err
	}
	p := &operatorPool{Driver: *d, env: env}
	if p.tls, err = identity.TLS(); err != nil {
		return err
	}
	if err := p.claim(ctx); err != nil || p.record.Finished {
		return err
	}

	keep := func(result emulator.Result) error {
		p.record.Result, p.record.Churn, p.record.Warnings = result.EmulationResult, result.Churn, result.Warnings
		if p.events, p.unsaved = result.EventRecord, true; spec.Churn != nil && !p.record.Finished {
			return nil // the Sync that follows saves the events and the requests for their workers in one write
		}
		if spec.Sweep != nil && p.record.Finished {
			p.record.Done, p.record.SecondsLeft = len(result.Samples), 0
		}
		return p.save(ctx)
	}
	kept, err := newOutputs(spec)
	if err != nil {
		return err
	}
	result, err := emulator.Run(ctx, spec, emulator.Options{
		Files: files.Confined(env.DataFolder), Pool: p, Checkpoint: keep, Log: kept.log, OutputFolder: kept.folder,
		Resume:   emulator.Result{EmulationResult: p.record.Result, Warnings: p.record.Warnings, Churn: p.record.Churn, EventRecord: p.events},
		Progress: func(done, total int, _ string) { p.progress(ctx, done, total, spec.Churn == nil) },
		TimeLeft: func(left time.Duration) { p.record.SecondsLeft = int64(math.Ceil(left.Seconds())) },
	})
	if ctx.Err() != nil || errors.Is(err, errAPI) {
		return errors.Join(context.Cause(ctx), err)
	}
	if err := kept.save(ctx, env, d.Outputs, result.TaskLog); err != nil && (spec.KeepOutputs || result.TaskLog != "") {
		result.Warnings = append(result.Warnings, fmt.Sprintf("the logs and outputs could not be kept: %v", err))
	}
	p.record.Wanted, p.record.Finished, p.record.Failure = nil, true, exchange.FailureOf(err)
	return keep(result)
}

// operatorPool implements provider.Pool by asking the operator. The driver itself may create nothing.
type operatorPool struct {
	Driver
	env     Environment
	tls     *tls.Config
	stored  *corev1.ConfigMap
	record  exchange.Record
	savedAt time.Time
	// events is the event record of a churn run, and unsaved is set while it is ahead of the stored one.
	events  []byte
	unsaved bool
}

func (p *operatorPool) TLS() *tls.Config { return p.tls }

func (p *operatorPool) Inherited() []provider.Request { return slices.Clone(p.record.Wanted) }

func (p *operatorPool) Sync(ctx context.Context, wanted []provider.Request) (statuses provider.WorkerStatuses, err error) {
	if p.unsaved || !slices.Equal(wanted, p.record.Wanted) {
		p.record.Wanted = wanted
		if err := p.save(ctx); err != nil {
			return statuses, err
		}
	}
	stored, err := p.get(ctx, p.WorkerStatuses)
	if err != nil {
		return statuses, err
	}
	statuses.OperatorEpoch = stored.Data[exchange.OperatorEpochKey]
	entries, err := exchange.Decode[[]exchange.WorkerStatus](stored.Data[exchange.WorkerStatusesKey])
	for _, entry := range entries {
		statuses.Workers = append(statuses.Workers, entry.Worker)
		statuses.Warning = cmp.Or(statuses.Warning, entry.Warning)
	}
	return statuses, err
}

// progress is saved with the next checkpoint. Where that is long in coming, it is reported now and
// then, briefly and at most once, since work is being timed.
func (p *operatorPool) progress(ctx context.Context, done, total int, report bool) {
	const interval, brief = 15 * time.Second, 50 * time.Millisecond
	p.record.Done, p.record.Total = done, total
	if report && time.Since(p.savedAt) > interval {
		ctx, cancel := context.WithTimeout(ctx, brief)
		defer cancel()
		_ = p.save(ctx) // the next save makes up for it
	}
}

func (p *operatorPool) get(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	stored, err := persist(ctx, func() (*corev1.ConfigMap, error) { return p.env.ConfigMaps.Get(ctx, name, metav1.GetOptions{}) })
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errAPI, err)
	}
	return stored, nil
}

// claim takes the record over from any earlier driver.
func (p *operatorPool) claim(ctx context.Context) (err error) {
	for {
		if p.stored, err = p.get(ctx, p.Record); err != nil {
			return err
		}
		if p.record, err = exchange.Decode[exchange.Record](p.stored.Data[exchange.RecordKey]); err != nil || p.record.Finished {
			return err
		}
		p.record.Driver, p.events = p.Pod, p.stored.BinaryData[exchange.EventsKey]
		if err := p.update(ctx); !apierrors.IsConflict(err) {
			return err
		}
	}
}

func (p *operatorPool) save(ctx context.Context) error {
	for {
		err := p.update(ctx)
		if !apierrors.IsConflict(err) {
			return err
		}
		// Either a write of ours landed unseen, or another driver has taken over.
		latest, err := p.get(ctx, p.Record)
		if err != nil {
			return err
		}
		if theirs, err := exchange.Decode[exchange.Record](latest.Data[exchange.RecordKey]); err != nil || theirs.Driver != p.Pod {
			return fmt.Errorf("%w: driver %q has taken over", errAPI, theirs.Driver)
		}
		p.stored = latest
	}
}

func (p *operatorPool) update(ctx context.Context) error {
	p.savedAt = time.Now()
	text, err := exchange.Encode(p.record)
	if err != nil {
		return err
	}
	next := p.stored.DeepCopy()
	next.Data = map[string]string{exchange.RecordKey: text}
	if len(p.events) > 0 {
		next.BinaryData = map[string][]byte{exchange.EventsKey: p.events}
	}
	if err := addProfile(next.Data, p.record.Result); err != nil {
		return err
	}
	stored, err := persist(ctx, func() (*corev1.ConfigMap, error) { return p.env.ConfigMaps.Update(ctx, next, metav1.UpdateOptions{}) })
	if err != nil {
		return fmt.Errorf("%w: %w", errAPI, err)
	}
	p.stored, p.unsaved = stored, false
	return nil
}

// addProfile stores a result as the files that a simulation reads.
func addProfile(data map[string]string, result v1alpha1.EmulationResult) error {
	if len(result.Samples) == 0 {
		return nil
	}
	write := profile.WriteCSV
	if profile.IsSampled(result.Tasks) {
		write = profile.WriteSampledCSV
	}
	var table, tasks strings.Builder
	err := write(&table, result.Samples)
	if data[exchange.ProfileKey] = table.String(); err == nil && result.Tasks != nil {
		err = profile.WriteTasksCSV(&tasks, *result.Tasks)
		data[exchange.TasksKey] = tasks.String()
	}
	return err
}
