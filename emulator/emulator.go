// Package emulator runs real work: it measures an application on real workers, over a sweep of
// parallelism and concurrency or under an open load, or measures a cloud as instances come and go.
package emulator

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/emulator/internal/deployer"
	"emusim.io/emusim/emulator/internal/local"
	"emusim.io/emusim/emulator/internal/workerset"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/provider"
)

// Options are the settings of a run that are not part of the spec. All may be left out.
type Options struct {
	// Files holds the application's inputs. The default is the working directory.
	Files fs.FS
	// AgentCommand starts a local worker. The default is "emusim agent".
	AgentCommand []string
	// Pool is for emusim's own Jobs. Other programs leave it nil, and get local processes as workers.
	Pool provider.Pool
	// Resume is the last checkpoint of an earlier attempt. Its cells are not measured again, nor its events played.
	Resume Result
	// Checkpoint is called as a sweep goes on, with all that is finished. An error ends the run.
	// In churn it is called as events happen, and before their workers are asked for.
	Checkpoint func(Result) error
	// Progress is told the steps done, their total, and what is under way.
	Progress func(done, total int, activity string)
	// TimeLeft is told how long a sweep will still take, just before Progress, once there is something to go by.
	TimeLeft func(time.Duration)
	// Log is told of disturbances that the run recovers from.
	Log func(message string)
	// OutputFolder keeps the outputs of one request, which is sent for that purpose before the first measurement.
	// Where the whole bag is not to be run, they are those of one item.
	OutputFolder string
}

// Result is what a run measured.
type Result struct {
	v1alpha1.EmulationResult
	// Warnings are reasons to doubt it.
	Warnings []string `json:"warnings,omitempty"`
	// Churn is set for a spec with churn.
	Churn *v1alpha1.ChurnResult `json:"churn,omitempty"`
	// EventRecord holds its events as gzipped lines of JSON: the content of the file that a replay reads.
	EventRecord []byte `json:"eventRecord,omitempty"`
	// TaskLog is the last 32 KiB of the standard error of the task that ended the run, if one did.
	TaskLog string `json:"taskLog,omitempty"`
}

const unsizedWarning = "only a cluster knows the size of an instancetype or a pattern, so these local workers had 1 CPU; their profile is not that of the VM"

// Check reports what is wrong with a spec or its files, on whatever workers.
func Check(spec v1alpha1.EmulationRunSpec, source fs.FS) error {
	_, err := prepare(spec, source)
	return err
}

// CheckLocal reports why this machine cannot run a spec on local workers: too few cores for their shares, or no such program.
func CheckLocal(spec v1alpha1.EmulationRunSpec) error { return local.Check(spec) }

// Run measures what a spec asks for. The spec must have its defaults, as it does when an API server
// returns it. On an error or a cancellation, the result holds what was measured until then.
func Run(ctx context.Context, spec v1alpha1.EmulationRunSpec, options Options) (result Result, err error) {
	options.setDefaults()
	d, err := prepare(spec, options.Files)
	if err != nil {
		return options.Resume, err
	}
	if options.Pool == nil {
		if err := CheckLocal(spec); err != nil {
			return options.Resume, err
		}
		workers, err := local.New(spec, options.AgentCommand)
		if err != nil {
			return options.Resume, err
		}
		defer workers.Close()
		options.Pool = workers
		if provider.SizedByCluster(spec.Workers) && !slices.Contains(options.Resume.Warnings, unsizedWarning) {
			options.Resume.Warnings = append(slices.Clone(options.Resume.Warnings), unsizedWarning)
		}
	}
	if d.Inputs, err = deployer.PackInputs(options.Files, files.Inputs(spec.Application)); err != nil {
		return options.Resume, err
	}
	defer func() { err = errors.Join(err, d.Inputs.Close()) }()

	if spec.Churn != nil {
		return runChurn(ctx, spec, options, d)
	}
	r := run{spec, options, d, workerset.New(options.Pool, spec.Workers.Sites, options.Resume.EmulationResult, options.Resume.Warnings)}
	defer r.workers.Close()
	r.workers.Supply, r.workers.Log = d.Supply, options.Log
	if spec.Load != nil {
		result, err = r.serveLoad(ctx)
	} else {
		result, err = r.sweep(ctx)
	}
	result.Warnings = append(result.Warnings, workerset.Warnings(result.Workers)...)
	if failed, ok := errors.AsType[deployer.FailedTask](err); ok {
		result.TaskLog = failed.Log
	}
	return result, err
}

func (o *Options) setDefaults() {
	if o.Files == nil {
		o.Files = os.DirFS(".")
	}
	if o.AgentCommand == nil {
		o.AgentCommand = []string{"emusim", "agent"}
	}
	if o.Checkpoint == nil {
		o.Checkpoint = func(Result) error { return nil }
	}
	if o.Progress == nil {
		o.Progress = func(int, int, string) {}
	}
	if o.TimeLeft == nil {
		o.TimeLeft = func(time.Duration) {}
	}
}
