// Package workload turns a list of sources into one stream of requests in order of arrival.
// The simulator and the live load both draw from it, so a seed gives them the same requests.
package workload

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/tasktimes"
	"emusim.io/emusim/internal/data/textfile"
	"emusim.io/emusim/internal/data/trace"
)

const (
	// maxRequests bounds one round of one source, so that a slip of the pen is refused at once.
	maxRequests = 2e9
	// MaxSeconds is the latest arrival: a hundred years.
	MaxSeconds = 100 * 365 * 24 * 3600
)

// Request is one bag of tasks. Tasks is at least 1, and Runtime is negative when the profile or a taskRuntime is to give it.
type Request = trace.Request

// Workload is a list of sources whose files have been read and checked.
type Workload struct {
	sources []source
	// duration is in seconds, and infinite when the traces play to their end.
	duration    float64
	sharesClock bool
	// covers is set by Cover, and lengthened where that took a longer period. unreached is a repetition that was too long for that.
	covers                bool
	lengthened, unreached float64
	// repetition is the time after which all that Cover followed repeats together, or zero.
	repetition float64
}

type source struct {
	name string
	// A preset has none of these four.
	trace    *trace.Trace
	gap      *random.Law
	schedule *schedule
	rate     *rate

	// goesOn is set unless the source ends with the run, and guessed where that was judged from its trace.
	goesOn, guessed bool
	// A trace begins at offset, and would begin again after period. meanGap is between its instants of arrival.
	offset, period, meanGap, timeScale float64

	pulled   bool
	recorded recordedBag
	// tasks draws zero where the source leaves the number open, and runtime a negative one where it has none for the request.
	tasks, runtime random.Law
	// perTask is set for a source with a taskRuntime, which whoever runs the tasks draws from.
	perTask bool
	// taskTimes is nil without a file of them. longestTask is the runtime of such a request.
	taskTimes                                            []float64
	longestTask                                          float64
	timesNotes                                           []string
	needs                                                trace.Needs
	priority                                             int32
	stagesHaveNeeds, stagesHaveGPUs, readsRequestedTimes bool
	// extras is nil for a source that adds no deadlines and no data.
	extras *extras
}

// Load reads the sources' files. A duration of zero plays traces and schedules to their end.
func Load(specs []v1alpha1.Source, duration time.Duration, files fs.FS) (*Workload, error) {
	return LoadAt(specs, Options{}, duration, files)
}

// Options are what a simulation adds to the reading of its sources.
type Options struct {
	// StartTime is in the form of RFC 3339, or is empty for a run that begins at none.
	StartTime string
	// RequestedTimes has them read from the logs that have any.
	RequestedTimes bool
	// VMCores is the most cores that a VM type has. A log's tasks reserve theirs only if it would hold them.
	VMCores int32
}

// Backfills reports whether any fleet of a simulation does, and so goes by the requested times of a log.
func Backfills(spec v1alpha1.Simulation) bool {
	base := cmp.Or(spec.Fleet, &v1alpha1.Fleet{}).Backfill
	on := func(v v1alpha1.Variant) bool { return *cmp.Or(v.Backfill, base, new(false)) }
	return slices.ContainsFunc(spec.Variants, on) || len(spec.Variants) == 0 && on(v1alpha1.Variant{})
}

// LoadAt is Load with options.
func LoadAt(specs []v1alpha1.Source, options Options, duration time.Duration, files fs.FS) (*Workload, error) {
	w := &Workload{duration: duration.Seconds()}
	if duration == 0 {
		w.duration = math.Inf(1)
	} else if w.duration > MaxSeconds {
		return nil, fault.Invalidf("duration must not exceed 100 years")
	}
	for _, spec := range specs {
		loaded, err := loadSource(spec, options, w.duration, files)
		if err != nil {
			return nil, fmt.Errorf("workload %s: %w", spec.Name, err)
		}
		w.sources = append(w.sources, loaded)
	}
	return w, w.place(options.StartTime)
}

func loadSource(spec v1alpha1.Source, options Options, duration float64, files fs.FS) (source, error) {
	s := source{
		name: string(spec.Name), pulled: spec.Dispatch == v1alpha1.DispatchPull, perTask: spec.TaskRuntime != nil,
		tasks: random.Constant(0), runtime: random.Constant(-1), extras: extrasOf(spec),
		priority: spec.Priority, needs: NeedsOf(spec.Resources), readsRequestedTimes: options.RequestedTimes,
		stagesHaveNeeds: slices.ContainsFunc(spec.StageList(), func(stage v1alpha1.RequestStage) bool { return stage.Resources != nil }),
		stagesHaveGPUs:  slices.ContainsFunc(spec.StageList(), func(stage v1alpha1.RequestStage) bool { return NeedsOf(stage.Resources).GPUs > 0 }),
	}
	if err := s.loadArrivals(spec, duration, files); err != nil {
		return s, err
	}
	if spec.Tasks != nil {
		s.tasks = random.OfCount(*spec.Tasks)
	}
	if spec.Runtime != nil {
		s.runtime = random.Of(*spec.Runtime)
	}
	if spec.TaskTimes != nil {
		if err := s.loadTaskTimes(spec, options.VMCores, files); err != nil {
			return s, err
		}
	}
	if spec.DeadlinePerRuntime > 0 && spec.Stages != nil {
		return s, fault.Invalidf("deadlinePerRuntime would count only one of the stages; use deadline alone")
	}
	if spec.DeadlinePerRuntime > 0 && s.lacksRuntime() {
		return s, fault.Invalidf("deadlinePerRuntime needs a runtime for every request; give the source one, or use deadline alone")
	}
	if spec.ItemsPerTask > 0 && s.taskTimes == nil && !s.lacksRuntime() {
		return s, fault.Invalidf("itemsPerTask groups the items of a profile, and every request of %s has its own runtime", spec.Trace.Path)
	}
	return s, s.settleEnd(spec)
}

func (s *source) loadArrivals(spec v1alpha1.Source, duration float64, files fs.FS) (err error) {
	meanGap := 0.0
	switch {
	case spec.Trace != nil:
		return s.loadTrace(*spec.Trace, duration, files)
	case spec.Schedule != nil:
		s.schedule, err = scheduleOf(*spec.Schedule, duration)
		return err
	case spec.Rate != nil:
		if s.rate, err = rateOf(*spec.Rate, files); err != nil {
			return err
		}
		meanGap = s.rate.meanGap()
	case spec.Interarrival != nil:
		s.gap = new(random.Of(*spec.Interarrival))
		meanGap = s.gap.Mean
	default:
		s.tasks, meanGap = bagSize, peakGap.Mean
	}
	switch {
	case duration <= maxRequests*meanGap:
		return nil
	case spec.Rate != nil && spec.Rate.Series != nil:
		return textfile.Errorf(string(spec.Rate.Series.Path), s.rate.busiestLine,
			"with this value, the largest of the series, a round has more than %.0f requests; check it and the unit, or shorten duration", maxRequests)
	case spec.Rate != nil:
		return fault.Invalidf("its rate makes more than %.0f requests in a round; lower perHour or shorten duration", maxRequests)
	}
	return fault.Invalidf("a mean gap of %g s makes more than %.0f requests in a round; lengthen interarrival or shorten duration", meanGap, maxRequests)
}

func (s *source) loadTrace(spec v1alpha1.Trace, duration float64, files fs.FS) (err error) {
	s.timeScale = float64(*cmp.Or(spec.TimeScale, new(v1alpha1.Positive(1))))
	if s.trace, err = trace.LoadWith(files, spec, trace.Options{Pulled: s.pulled, RequestedTimes: s.readsRequestedTimes}); err == nil && min(s.trace.Span(), duration) > MaxSeconds {
		return fault.Invalidf("%s spans more than 100 years; are its times in seconds?", spec.Path)
	}
	return err
}

func (s *source) loadTaskTimes(spec v1alpha1.Source, vmCores int32, files fs.FS) error {
	if s.trace != nil && (s.trace.HasTasks() || s.trace.Summary().WithoutRuntime < s.trace.Summary().Requests) {
		return fault.Invalidf("%s has tasks or runtimes of its own, so it does not go with taskTimes", spec.Trace.Path)
	}
	times, err := tasktimes.Read(files, *spec.TaskTimes)
	if err != nil {
		return err
	}
	s.timesNotes, s.recorded = times.Notes, times.Seconds
	if s.needs.Cores == 0 && times.Cores > 1 {
		s.reserveRecordedCores(times, vmCores)
	}
	s.taskTimes = s.recorded.arranged(spec.Arrangement, int(spec.ItemsPerTask))
	s.tasks, s.longestTask = random.Constant(float64(len(s.taskTimes))), slices.Max(s.taskTimes)
	return nil
}

// reserveRecordedCores gives each task the cores that it had in its log, where the fleet says that its VMs have so many.
func (s *source) reserveRecordedCores(times tasktimes.Times, vmCores int32) {
	if times.Cores > vmCores {
		s.timesNotes = append(s.timesNotes, fmt.Sprintf("a task had %d cores (%.60s), and each takes one slot here; "+
			"set resources.cores, and the cores of the VM types", times.Cores, times.CoresColumn))
		return
	}
	s.needs.Cores = times.Cores
	if times.Unequal {
		s.timesNotes = append(s.timesNotes, fmt.Sprintf("the tasks had different numbers of cores (%.60s), and each reserves their mean, %d; "+
			"set resources.cores, or a filter that keeps one kind", times.CoresColumn, times.Cores))
	}
}

// TimedItems returns the number of rows in the taskTimes of the source at an index, or zero.
func (w *Workload) TimedItems(index int) int { return len(w.sources[index].recorded) }

// Random reports whether rounds can differ.
func (w *Workload) Random() bool {
	for _, s := range w.sources {
		fixedArrivals := s.trace != nil || s.schedule != nil || s.gap != nil && s.gap.Fixed
		if !fixedArrivals || !s.tasks.Fixed || !s.runtime.Fixed || s.extras.random() {
			return true
		}
	}
	return false
}

// HasNeeds reports whether any task asks for cores, memory or GPUs.
func (w *Workload) HasNeeds() bool {
	return slices.ContainsFunc(w.sources, func(s source) bool {
		return s.needs != trace.Needs{} || s.stagesHaveNeeds || s.trace != nil && s.trace.HasNeeds()
	})
}

// HasGPUs reports whether any task asks for a GPU.
func (w *Workload) HasGPUs() bool {
	return slices.ContainsFunc(w.sources, func(s source) bool {
		return s.needs.GPUs > 0 || s.stagesHaveGPUs || s.trace != nil && s.trace.HasGPUs()
	})
}

// NeedsOf returns what a task with some resources, which may be nil, asks for.
func NeedsOf(r *v1alpha1.TaskResources) trace.Needs {
	if r == nil {
		return trace.Needs{}
	}
	return trace.Needs{Cores: r.Cores, GPUs: r.GPUs, Bytes: r.Memory.Bytes()}
}

// HasPriorities reports whether two requests may differ in theirs.
func (w *Workload) HasPriorities() bool {
	return slices.ContainsFunc(w.sources, func(s source) bool {
		return s.priority != w.sources[0].priority || s.trace != nil && s.trace.HasPriorities()
	})
}

// HasRequestedTimes reports whether any request of the source at an index says how long it will run.
func (w *Workload) HasRequestedTimes(index int) bool {
	return w.sources[index].trace != nil && w.sources[index].trace.HasRequestedTimes()
}

// NeedsProfile reports whether the source at an index has requests that take their time from a profile.
func (w *Workload) NeedsProfile(index int) bool {
	s := &w.sources[index]
	return s.lacksRuntime() && !s.perTask
}

// LeavesTasksOpen reports whether the source at an index never says how many tasks a request has.
func (w *Workload) LeavesTasksOpen(index int) bool {
	s := &w.sources[index]
	return s.tasks.Fixed && s.tasks.Draw(nil) == 0 && (s.trace == nil || !s.trace.HasTasks())
}

func (s *source) lacksRuntime() bool {
	return s.runtime.Mean < 0 && s.taskTimes == nil && (s.trace == nil || !s.trace.HasRuntimes())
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

// Warnings says what had to be assumed in reading the sources' files.
func (w *Workload) Warnings() (all []string) {
	for _, s := range w.sources {
		var notes []string
		if s.trace != nil {
			notes = s.trace.Notes()
		} else if s.rate != nil {
			notes = s.rate.notes
		}
		for _, note := range slices.Concat(notes, s.timesNotes) {
			all = append(all, fmt.Sprintf("workload %s: %s", s.name, note))
		}
	}
	return all
}

// Files lists the paths that sources read.
func Files(specs []v1alpha1.Source) []v1alpha1.Path {
	var paths []v1alpha1.Path
	for _, spec := range specs {
		if spec.Trace != nil {
			paths = append(paths, spec.Trace.Path)
		}
		if spec.Rate != nil && spec.Rate.Series != nil {
			paths = append(paths, spec.Rate.Series.Path)
		}
		if spec.TaskTimes != nil {
			paths = append(paths, spec.TaskTimes.Path)
		}
	}
	return paths
}

// OfLive returns the one source of a live load.
func OfLive(load v1alpha1.LiveLoad) []v1alpha1.Source {
	source := v1alpha1.Source{Name: "live", Dispatch: load.Dispatch, Tasks: load.Tasks, ItemsPerTask: load.ItemsPerTask}
	width := v1alpha1.Distribution{Uniform: &v1alpha1.Uniform{Min: 1, Max: v1alpha1.Amount(load.Workers)}}
	if load.Duration == "" {
		source.Schedule, width = &v1alpha1.ArrivalSchedule{At: []v1alpha1.Offset{"0s"}}, v1alpha1.Distribution{Constant: new(v1alpha1.Amount(load.Workers))}
	} else {
		source.Interarrival = &load.Interarrival
	}
	switch {
	case source.Tasks != nil || source.ItemsPerTask > 0:
	case load.Dispatch == v1alpha1.DispatchPull:
		source.ItemsPerTask = 1
	default:
		source.Tasks = &width
	}
	return []v1alpha1.Source{source}
}
