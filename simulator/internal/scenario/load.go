package scenario

import (
	"math"

	"emusim.io/emusim/simulator/internal/fleet"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Load is what a task usually meets: the busy VMs, the tasks on its own, and those of its request.
type Load struct {
	BusyVMs, TasksOnVM, Tasks int
	// VMs is the most that the fleet had, and Ratio the share of its capacity that a load that goes on takes.
	VMs   int
	Ratio float64
}

// summariseLoad says how busy the fleet is, and what that asks of whatever its VMs share.
func (r *Runner) summariseLoad(o *Outcome, d *Design, config *fleet.Config, rounds []round) {
	var busySeconds, taskSeconds, seconds, bytes float64
	peak := 1
	for i := range rounds {
		x := &rounds[i]
		busySeconds, taskSeconds = busySeconds+3600*x.usage(0, len(x.Types)).busyHours, taskSeconds+x.PeriodTaskTime/float64(kernel.Second)
		seconds, peak = seconds+x.End.Seconds(), max(peak, x.PeakVMs)
	}
	o.Typical = Load{BusyVMs: 1, TasksOnVM: 1, Tasks: 1, VMs: peak, Ratio: o.LoadRatio}
	if busySeconds == 0 || seconds == 0 {
		return
	}
	if first := &rounds[0]; first.tasks != nil && first.all.completed > 0 {
		o.Typical.Tasks = int(math.Ceil(float64(first.tasks.Count) / first.all.completed))
	}
	o.Typical.TasksOnVM = min(max(int(math.Round(taskSeconds/busySeconds)), 1), config.SlotsOf(config.Types[0]))
	o.Typical.BusyVMs = min(max(int(math.Ceil(busySeconds/seconds)), o.Typical.Tasks/o.Typical.TasksOnVM), peak)
	if config.Slowdown != nil {
		o.Slowdown, _ = config.Slowdown(o.Typical.BusyVMs)
	}
	for i := range rounds {
		// A source's data and its measured files are the same bytes, if it has both.
		data := rounds[i].Data
		bytes += max(1e9*(data.InboundGB+data.OutboundGB+data.InternalGB), r.fileBytes(d, &rounds[i], o.Typical.Tasks))
	}
	o.BytesPerSecond = bytes / busySeconds * float64(o.Typical.BusyVMs)
}

// fileBytes returns the size of the measured files of all tasks of a round.
func (r *Runner) fileBytes(d *Design, x *round, tasksEach int) (bytes float64) {
	items := r.Profiles.Of(d.Types[0].Name).Sampled()
	for i := 0; items != nil && i < len(r.Spec.Workload); i++ {
		if !r.Workload.NeedsProfile(i) {
			continue
		}
		tasks, source := float64(tasksEach), r.Spec.Workload[i]
		each := float64(r.ItemsOf(i)) / tasks
		if source.ItemsPerTask > 0 && r.Workload.LeavesTasksOpen(i) {
			each, tasks = float64(source.ItemsPerTask), float64(r.ItemsOf(i))/float64(source.ItemsPerTask)
		} else if source.ItemsPerTask > 0 {
			each = float64(source.ItemsPerTask)
		}
		bytes += x.sources[i].completed * tasks * items.FileBytes(max(each, 1))
	}
	return bytes
}
