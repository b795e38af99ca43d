package profile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"emusim.io/emusim/api/v1alpha1"
)

const (
	// runToRun is how much two real runs of the same computation differ on a quiet machine.
	runToRun = 0.02
	// Z90 is the normal score of the upper end of a 90% interval.
	Z90 = 1.6448536269514722
)

// noise is how much repeated measurements differ, pooled over the cells since each has few. Both figures are relative standard deviations.
type noise struct {
	// repetition is that of the mean of one repetition. drift is the part of it that all tasks of a repetition share.
	repetition, drift float64
	// freedom is the degrees of freedom behind them, and zero where nothing was repeated.
	freedom float64
}

// fitNoise takes the number of tasks that a repetition of a sampled cell times in each slot.
func fitNoise(cells []v1alpha1.Sample, references int) (n noise) {
	var repetitions, drifts float64
	for _, cell := range cells {
		if cell.Repetitions == 1 {
			n.repetition, n.drift = runToRun, runToRun
		}
		if cell.Repetitions < 2 {
			continue
		}
		mean, freedom := float64(cell.MeanSeconds), float64(cell.Repetitions-1)
		between := math.Pow(StdErr(cell)/mean, 2) * float64(cell.Repetitions)
		// The tasks' own noise shrinks in their mean, and drift does not.
		shared := between
		if tasks := float64(references) * float64(cell.Parallelism) * float64(cell.Concurrency); tasks > 1 && cell.StdDevSeconds > 0 {
			shared = (tasks*between - math.Pow(float64(cell.StdDevSeconds)/mean, 2)) / (tasks - 1)
		}
		repetitions, drifts, n.freedom = repetitions+freedom*between, drifts+freedom*shared, n.freedom+freedom
	}
	if n.freedom > 0 {
		n.repetition, n.drift = math.Sqrt(repetitions/n.freedom), math.Sqrt(max(drifts, 0)/n.freedom)
	}
	return n
}

// unrepeatedNoise is for a sampled profile whose cells ran once. Their tasks show how much each one varies, and the reference tasks,
// which ran in the sample too, how far the machine has drifted since.
func unrepeatedNoise(cells []v1alpha1.Sample, tasks v1alpha1.TaskProfile) noise {
	references := float64(len(tasks.ReferenceItems))
	var squares, freedom, shares, sampled float64
	for _, cell := range cells {
		slots := float64(cell.Parallelism) * float64(cell.Concurrency)
		squares, freedom = squares+(slots-1)*math.Pow(float64(cell.StdDevSeconds)/float64(cell.MeanSeconds), 2), freedom+slots-1
		shares += 1 / (slots * references) / float64(len(cells))
	}
	each := squares / max(freedom, 1)
	for _, t := range withPurpose(tasks.Times, v1alpha1.PurposeSample) {
		if slices.Contains(tasks.ReferenceItems, t.FirstItem) {
			sampled += float64(t.Seconds) / references
		}
	}
	drift := runToRun * runToRun
	if alone, ok := Find(cells, 1, 1); ok && sampled > 0 {
		// The difference has the drift and the noise of both. It counts as much as what is usual.
		seen := math.Pow(math.Log(float64(alone.MeanSeconds)/sampled), 2)/2 - each/references
		drift = max(drift, (drift+seen)/2)
	}
	return noise{repetition: math.Sqrt(drift + each*shares), drift: math.Sqrt(drift)}
}

// errorOf returns the relative standard error of a cell. Its own few repetitions may agree by luck, so the others count as much.
func (n noise) errorOf(cell v1alpha1.Sample) float64 {
	pooled := n.repetition / math.Sqrt(float64(max(cell.Repetitions, 1)))
	if cell.Repetitions < 2 {
		return pooled
	}
	return math.Hypot(pooled, StdErr(cell)/float64(cell.MeanSeconds)) / math.Sqrt2
}

// leastReach returns how far the logarithm of the typical cell may be off, at the ends of its 90% interval.
func (n noise) leastReach(cells []v1alpha1.Sample) float64 {
	repetitions := 0.0
	for _, cell := range cells {
		repetitions += float64(max(cell.Repetitions, 1)) / float64(len(cells))
	}
	score := Z90
	if n.freedom > 0 {
		score = distuv.StudentsT{Sigma: 1, Nu: n.freedom}.Quantile(0.95)
	}
	return score * n.repetition / math.Sqrt(repetitions)
}

// computingShare returns the part of a task's time in which it computes, or waits for its own worker's share of a core.
// It is zero where CPU time was not measured.
func computingShare(tasks *v1alpha1.TaskProfile) float64 {
	summary, ok := Summarize(tasks)
	if !ok {
		return 0
	}
	core := 1.0
	if tasks.Worker != nil {
		core = min(float64(tasks.Worker.Cores), 1)
	}
	var cpu, running, seconds float64
	for _, t := range summary.Times {
		cpu, running, seconds = cpu+float64(t.CPUSeconds), running+float64(t.Seconds)-float64(t.TransferSeconds), seconds+float64(t.Seconds)
	}
	return max(min(cpu/core, running), 0) / seconds
}
