package deployer

import (
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/worker/agent"
)

// Split is how a bag is cut into tasks.
type Split struct {
	Tasks int
	// chunk is the number of items in each task but the last, or zero for an even split.
	chunk int
}

// Items returns the size of the bag, or zero for an application that has no items.
func (d Deployer) Items() int { return max(int(d.Application.Items), len(d.Streamed.Items)) }

// Even splits the bag into so many tasks, or into single items if there are fewer of those.
func (d Deployer) Even(tasks int) Split {
	if items := d.Items(); items > 0 {
		tasks = min(tasks, items)
	}
	return Split{Tasks: tasks}
}

// Over splits the bag as the application asks, for a request on so many workers.
func (d Deployer) Over(workers int) Split { return d.Even(workers * int(d.Application.TasksPerWorker)) }

// Chunks splits a bag that has items into tasks of so many.
func (d Deployer) Chunks(size int) Split { return Split{(d.Items() + size - 1) / size, size} }

func (d Deployer) group(split Split, first, count int) agent.Group {
	return agent.Group{First: first, Count: count, Of: split.Tasks, Items: d.Items(), Chunk: split.chunk}
}

// timesOf gives each task of a group an equal part of the transfer, which they share.
func (d Deployer) timesOf(group agent.Group, report outcome, took time.Duration) []v1alpha1.TaskTime {
	count := time.Duration(group.Count)
	transfer := max(took-report.Compute, 0) / count
	times, fileBytes := make([]v1alpha1.TaskTime, group.Count), d.fileBytes(group, report.outputs)
	for i := range times {
		// The agent of an earlier release, which may outlive an upgrade, reports the sum alone.
		usage := agent.Usage{Compute: report.Compute / count}
		if i < len(report.Tasks) {
			usage = report.Tasks[i]
		}
		first, last := group.Range(group.First + i)
		times[i] = v1alpha1.TaskTime{
			FirstItem: int32(first), Items: int32(last - first + 1),
			Seconds: v1alpha1.Positive((usage.Compute + transfer).Seconds()), TransferSeconds: v1alpha1.Amount(transfer.Seconds()),
			CPUSeconds: v1alpha1.Amount(usage.CPU.Seconds()), PeakMemoryMiB: v1alpha1.Amount(usage.PeakBytes) / (1 << 20),
			FileMegabytes: v1alpha1.Amount(fileBytes[i]) / 1e6,
		}
		times[i].Size, times[i].Threads = d.SizeOf(times[i].FirstItem, times[i].Items), v1alpha1.Amount(usage.Threads)
	}
	return times
}
