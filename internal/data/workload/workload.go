// Package workload turns a list of sources into one stream of requests in order of arrival.
// The simulator and the live load both draw from it, so a seed gives them the same requests.
package workload

import (
	"fmt"
	"io/fs"
	"math"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/trace"
)

const (
	// maxRequests bounds one round of one source, so that a slip of the pen is refused at once.
	maxRequests = 2e9
	// MaxSeconds is the latest arrival: a hundred years.
	MaxSeconds = 100 * 365 * 24 * 3600
)

// Request is one bag of tasks. Tasks is at least 1, and Runtime is negative when the profile is to give it.
type Request = trace.Request

// Workload is a list of sources whose files have been read and checked.
type Workload struct {
	sources []source
	// duration is in seconds, and infinite when the traces play to their end.
	duration float64
}

type source struct {
	name string
	// A preset has neither trace nor gap.
	trace          *trace.Trace
	gap            *random.Law
	tasks, runtime random.Law
	// extras is nil for a source that adds no deadlines and no data.
	extras *extras
}

// Load reads the sources' files. A duration of zero plays traces to their end.
func Load(specs []v1alpha1.Source, duration time.Duration, files fs.FS) (*Workload, error) {
	w := &Workload{duration: duration.Seconds()}
	if duration == 0 {
		w.duration = math.Inf(1)
	} else if w.duration > MaxSeconds {
		return nil, fault.Invalidf("duration must not exceed 100 years")
	}
	for _, spec := range specs {
		loaded, err := loadSource(spec, w.duration, files)
		if err != nil {
			return nil, fmt.Errorf("workload %s: %w", spec.Name, err)
		}
		w.sources = append(w.sources, loaded)
	}
	return w, nil
}

func loadSource(spec v1alpha1.Source, duration float64, files fs.FS) (source, error) {
	s := source{name: string(spec.Name), tasks: random.Constant(1), runtime: random.Constant(-1)}
	meanGap := 0.0
	switch {
	case spec.Trace != nil:
		var err error
		if s.trace, err = trace.Load(files, *spec.Trace); err != nil {
			return s, err
		}
		if min(s.trace.Span(), duration) > MaxSeconds {
			return s, fault.Invalidf("%s spans more than 100 years; are its times in seconds?", spec.Trace.Path)
		}
	case spec.Interarrival != nil:
		s.gap = new(random.Of(*spec.Interarrival))
		meanGap = s.gap.Mean
	default:
		s.tasks, meanGap = bagSize, peakGap.Mean
	}
	if s.trace == nil && duration > maxRequests*meanGap {
		return s, fault.Invalidf("a mean gap of %g s makes more than %.0f requests in a round; lengthen interarrival or shorten duration", meanGap, maxRequests)
	}
	if spec.Tasks != nil {
		s.tasks = random.OfCount(*spec.Tasks)
	}
	if spec.Runtime != nil {
		s.runtime = random.Of(*spec.Runtime)
	}
	s.extras = extrasOf(spec)
	if spec.DeadlinePerRuntime > 0 && s.lacksRuntime() {
		return s, fault.Invalidf("deadlinePerRuntime needs a runtime for every request; give the source one, or use deadline alone")
	}
	return s, nil
}

// Random reports whether rounds can differ.
func (w *Workload) Random() bool {
	for _, s := range w.sources {
		fixedArrivals := s.trace != nil || s.gap != nil && s.gap.Fixed
		if !fixedArrivals || !s.tasks.Fixed || !s.runtime.Fixed || s.extras.random() {
			return true
		}
	}
	return false
}

// WithoutRuntime returns the name of a source whose requests need a profile, or "".
func (w *Workload) WithoutRuntime() string {
	for _, s := range w.sources {
		if s.lacksRuntime() {
			return s.name
		}
	}
	return ""
}

func (s *source) lacksRuntime() bool {
	return s.runtime.Mean < 0 && (s.trace == nil || !s.trace.HasRuntimes())
}

// Traces says what was read from each trace.
func (w *Workload) Traces() []v1alpha1.TraceSummary {
	var summaries []v1alpha1.TraceSummary
	for _, s := range w.sources {
		if s.trace != nil {
			summary := s.trace.Summary()
			summary.Source = v1alpha1.Name(s.name)
			summaries = append(summaries, summary)
		}
	}
	return summaries
}

// Files lists the paths that sources read.
func Files(specs []v1alpha1.Source) []v1alpha1.Path {
	var paths []v1alpha1.Path
	for _, spec := range specs {
		if spec.Trace != nil {
			paths = append(paths, spec.Trace.Path)
		}
	}
	return paths
}

// OfLive returns the one source of a live load.
func OfLive(load v1alpha1.LiveLoad) []v1alpha1.Source {
	tasks := load.Tasks
	if tasks == nil {
		tasks = &v1alpha1.Distribution{Uniform: &v1alpha1.Uniform{Min: 1, Max: v1alpha1.Amount(load.Workers)}}
	}
	return []v1alpha1.Source{{Name: "live", Interarrival: &load.Interarrival, Tasks: tasks}}
}
