package study

import (
	"cmp"
	"math"
	"slices"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/random"
	"emusim.io/emusim/internal/data/workload"
	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/judge"
	"emusim.io/emusim/simulator/internal/scenario"
)

const (
	// A task may run for limitFactor times the longest that was simulated, and for at least leastLimit seconds.
	limitFactor, leastLimit = 5, 600
	// usualAttempts is for a fleet that was simulated without failures.
	usualAttempts = 3
)

// bag is the part of a job that the inputs decide. Its ItemsPerTask is zero where a search does, and its Items where a run must count them.
type bag struct {
	v1alpha1.ResolvedJob
	BytesPerTask float64 `json:"bytesPerTask,omitempty"`
	BytesPerItem float64 `json:"bytesPerItem,omitempty"`
}

// resolvedVM describes a type, but for its slots.
func (s *Study) resolvedVM(t v1alpha1.VMType) v1alpha1.ResolvedVM {
	if m := s.runner.Machines[t.Name]; m != nil {
		h := m.Type
		return v1alpha1.ResolvedVM{
			Name: t.Name, InstanceType: v1alpha1.Name(h.Name), VCPUs: h.VCPUs, MemoryMiB: h.MemoryMiB, GPUs: h.GPUs, Architecture: h.Architecture,
			UsableMilliCPU: h.UsableMilliCPU(), UsableMiB: h.UsableMiB(),
		}
	}
	// A type of one core may just not have said how many it has.
	cores, worker := float64(t.Cores), s.runner.Profiles.Of(t.Name).Worker()
	if t.Cores == 1 {
		cores = cmp.Or(float64(worker.Cores), 1)
	}
	memory := cmp.Or(t.Memory.Bytes()>>20, int64(worker.MemoryMiB))
	return v1alpha1.ResolvedVM{
		Name: cmp.Or(t.Name, "vm"), VCPUs: int32(math.Ceil(cores)), MemoryMiB: memory, GPUs: cmp.Or(t.GPUs, worker.GPUs),
		UsableMilliCPU: int64(math.Round(1000 * cores)), UsableMiB: memory,
	}
}

// firstBag returns that of the first source that can be submitted as an array of like tasks, or nil.
func (s *Study) firstBag() *bag {
	for i, source := range s.spec.Workload {
		if source.Dispatch != v1alpha1.DispatchPull || source.Trace != nil || source.Stages != nil {
			continue
		}
		needs := workload.NeedsOf(source.Resources)
		b := &bag{ResolvedJob: v1alpha1.ResolvedJob{
			Source: source.Name, MaxRunningTasks: source.MaxRunningTasks, PeakMemoryMiB: needs.Bytes >> 20, GPUs: needs.GPUs,
			Arrangement: source.Arrangement,
		}}
		if s.runner.Workload.NeedsProfile(i) {
			b.addMeasured(s.runner.Profiles.First())
		}
		if s.countItems(i, b) {
			return b
		}
	}
	return nil
}

func (b *bag) addMeasured(p *scenario.Profile) {
	if p.Fitted == nil {
		return
	}
	b.PeakMemoryMiB, b.GPUs = max(b.PeakMemoryMiB, (p.Fitted.PeakBytes()+1<<20-1)>>20), max(b.GPUs, p.Worker().GPUs)
	if items := p.Sampled(); items != nil {
		b.BytesPerTask, b.BytesPerItem = items.FileBytes(0), items.FileBytes(1)-items.FileBytes(0)
	}
}

// countItems reports whether all requests of a source are of one size.
func (s *Study) countItems(index int, b *bag) bool {
	source, load, items := s.spec.Workload[index], s.runner.Workload, int32(s.runner.Workload.TimedItems(index))
	if load.NeedsProfile(index) {
		items = int32(s.runner.ItemsOf(index))
	}
	if source.Tasks == nil {
		b.Items, b.ItemsPerTask = items, source.ItemsPerTask
		if source.TaskTimes != nil {
			b.ItemsPerTask = max(source.ItemsPerTask, 1)
		}
		return items > 0 || len(s.spec.Workload) == 1 && !load.LeavesTasksOpen(index)
	}
	law := random.OfCount(*source.Tasks)
	tasks := int32(law.Mean)
	if source.ItemsPerTask == 0 && items > tasks {
		b.Items, b.ItemsPerTask = items, (items+tasks-1)/tasks
	} else {
		b.ItemsPerTask = max(source.ItemsPerTask, 1)
		b.Items = int32(min(int64(tasks)*int64(b.ItemsPerTask), math.MaxInt32))
	}
	return law.Fixed
}

// jobOn returns the bag as a fleet of some types runs it.
func (b bag) jobOn(c judge.Candidate, types []v1alpha1.ResolvedType) *v1alpha1.ResolvedJob {
	job, crowding := b.ResolvedJob, 1.0
	for _, t := range types {
		crowding = max(crowding, float64(t.TasksPerVM)/float64(t.VCPUs))
	}
	if c.TaskSeconds == nil || c.Completed.Mean == 0 {
		return nil
	}
	if job.Items == 0 {
		job.Items, job.ItemsPerTask = max(int32(math.Round(float64(c.TaskSeconds.Count)/c.Completed.Mean)), 1), 1
	}
	job.ItemsPerTask = min(cmp.Or(job.ItemsPerTask, c.ItemsPerTask, job.Items), job.Items)
	job.DiskMiB = int64(math.Ceil((b.BytesPerTask + float64(job.ItemsPerTask)*b.BytesPerItem) / (1 << 20)))
	job.TimeLimitSeconds = 60 * int64(math.Ceil(max(limitFactor*crowding*max(c.TaskSeconds.MaxSeconds, c.UnseenSeconds), leastLimit)/60))
	job.Attempts = usualAttempts
	if config := c.Design.Config(c.VMs); config.CanFail() && config.Retries() {
		job.Attempts = config.Policy.Recovery.MaxAttempts
	}
	return &job
}

func pricedVM(c judge.Candidate, t fleet.Type, vm v1alpha1.ResolvedVM) v1alpha1.PricedVM {
	vm.TasksPerVM = cmp.Or(c.TasksPerVM, int32(c.Design.Config(c.VMs).SlotsOf(t)))
	return v1alpha1.PricedVM{ResolvedVM: vm, Plan: t.Plan, PricePerHour: t.PricePerHour}
}

// resolve returns a fleet with all that it takes to set it up.
func resolve(c judge.Candidate, inputs answer) *v1alpha1.ResolvedFleet {
	config := scenario.Case{VMs: c.VMs, Design: c.Design, Tuning: c.Tuning}.Config()
	resolved, counts := &v1alpha1.ResolvedFleet{Scales: c.Design.Fleet.Scaling != nil}, config.Split(int(c.VMs))
	kept := config.Split(int(min(c.Design.KeptVMs(), c.VMs)))
	for i, t := range config.Types {
		own := v1alpha1.ResolvedType{PricedVM: pricedVM(c, t, inputs.Machines[t.Name]), MinVMs: counts[i], MaxVMs: counts[i]}
		switch {
		case t.Fallback:
			for j, spot := range config.Types {
				if spot.Spot != nil && spot.Spot.Fallback == t.Name {
					own.MaxVMs += counts[j]
				}
			}
		case resolved.Scales && !t.Fixed():
			own.MinVMs = kept[i]
			// Such a fleet adds whichever type its tasks need.
			if config.PicksTypes() {
				own.MaxVMs = c.VMs - fixedVMs(config.Types, counts)
			}
		}
		resolved.Types = append(resolved.Types, own)
	}
	resolved.Types = slices.DeleteFunc(resolved.Types, func(t v1alpha1.ResolvedType) bool { return t.MaxVMs == 0 })
	if inputs.Bag != nil {
		resolved.Job = inputs.Bag.jobOn(c, resolved.Types)
	}
	return resolved
}

func fixedVMs(types []fleet.Type, counts []int32) (vms int32) {
	for i, t := range types {
		if t.Fixed() {
			vms += counts[i]
		}
	}
	return vms
}
