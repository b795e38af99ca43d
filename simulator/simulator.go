// Package simulator runs modelled work: it validates a profile, plays a workload on fleets of VMs,
// and finds the fleet that meets a list of objectives.
//
// A result depends on the spec and its files alone, never on threads or on how the work was shared out.
package simulator

import (
	"context"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/simulator/internal/scenario"
	"emusim.io/emusim/simulator/internal/study"
)

// RuntimeModel replaces the profile as the source of runtimes. It must be safe for concurrent use.
type RuntimeModel interface {
	// Predict returns the response time of a request of parallelism tasks, on VMs that each hold concurrency tasks.
	Predict(parallelism, concurrency int) (Prediction, error)
}

// Prediction is a response time.
type Prediction struct {
	// Seconds must be above zero.
	Seconds float64
	// Low and High bound its 90% interval. Zero stands for Seconds.
	Low, High float64
	// TransferSeconds is the part of Seconds that a faster VM does not shorten.
	TransferSeconds float64
	// Extrapolated marks a prediction outside the range that the model was built on.
	Extrapolated bool
}

// Options are the settings of a Simulator that are not part of the spec. All may be left out.
type Options struct {
	// Files holds the files that the spec names. The default is the working directory.
	Files fs.FS
	// Model replaces the profile's model.
	Model RuntimeModel
	// Threads is the most rounds to run at once. The default is GOMAXPROCS.
	Threads int
	// Progress is told an estimate of the steps done out of all, by one goroutine at a time. They are equal only at the end.
	Progress func(done, total int)
	// Team divides the rounds of a part among several processes. Each calls Answer once, for that part, and each gets
	// the same answer as one process alone. Where there are no rounds to divide, all but member 0 get nil at once.
	Team Team
}

// Team is how processes of one release pass each other the rounds that they have played.
type Team interface {
	// Place returns this process's number, from 0, and how many there are.
	Place() (member, size int)
	// Exchange offers some data under a key, and returns what others offer under it. It may leave any out, whose rounds are then played here.
	Exchange(ctx context.Context, key string, own []byte) [][]byte
}

// Result is what a simulation found.
type Result struct {
	v1alpha1.SimulationResult
	// Warnings are reasons to doubt it.
	Warnings []string
}

// Simulator runs one spec.
type Simulator struct {
	spec    v1alpha1.SimulationRunSpec
	options Options
	study   *study.Study
}

// New reads and checks the files that a spec names. The spec must have its defaults, as it does
// when an API server returns it, and a profile must be a path or samples.
func New(spec v1alpha1.SimulationRunSpec, options Options) (*Simulator, error) {
	if options.Files == nil {
		options.Files = os.DirFS(".")
	}
	if options.Threads < 1 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	if options.Progress == nil {
		options.Progress = func(int, int) {}
	}
	loaded, err := study.Load(spec, options.Files, adapt(options.Model), options.Threads)
	if err != nil {
		return nil, err
	}
	loaded.Join(options.Team)
	return &Simulator{spec, options, loaded}, nil
}

// Run works out the whole result in this process.
func (s *Simulator) Run(ctx context.Context) (Result, error) {
	answers := map[string]json.RawMessage{}
	var mutex sync.Mutex
	progress := meter{report: s.options.Progress}
	for {
		result, missing, err := Assemble(s.spec, answers)
		if err != nil {
			return result, err
		}
		if len(missing) == 0 {
			s.options.Progress(progressSteps, progressSteps)
			return result, nil
		}
		progress.expect(s.study.Effort(missing))
		group, ctx := errgroup.WithContext(ctx)
		group.SetLimit(s.options.Threads)
		for i, part := range missing {
			group.Go(func() error {
				answer, err := s.Answer(scenario.WithWatcher(ctx, func(share float64) { progress.advance(i, share) }), part)
				if err != nil {
					return err
				}
				mutex.Lock()
				defer mutex.Unlock()
				answers[part] = answer
				progress.finish(i)
				return nil
			})
		}
		if err := group.Wait(); err != nil {
			return Result{}, err
		}
	}
}

// Answer works out one of the parts that Assemble named. Together they let several processes share a run.
func (s *Simulator) Answer(ctx context.Context, part string) (json.RawMessage, error) {
	return s.study.Answer(ctx, part)
}

// WriteRecords plays the first round of each scenario again, and writes its requests and its leases as CSV.
func (s *Simulator) WriteRecords(ctx context.Context, scenarios []v1alpha1.Scenario, requests, leases io.Writer) error {
	return s.study.Record(ctx, scenarios, scenario.NewRecords(requests, leases))
}

// Assemble returns the result that the answers add up to, or else the parts to answer before it is
// called again. It reads no files. Parts and answers are opaque.
func Assemble(spec v1alpha1.SimulationRunSpec, answers map[string]json.RawMessage) (result Result, missing []string, err error) {
	assembled, missing, err := study.Assemble(spec, answers)
	return Result(assembled), missing, err
}

func adapt(model RuntimeModel) scenario.Model {
	if model == nil {
		return nil
	}
	return func(parallelism, concurrency int) (profile.Prediction, error) {
		p, err := model.Predict(parallelism, concurrency)
		if p.Low == 0 {
			p.Low = p.Seconds
		}
		if p.High == 0 {
			p.High = p.Seconds
		}
		return profile.Prediction(p), err
	}
}
