package profile

import (
	"math"

	"emusim.io/emusim/api/v1alpha1"
)

// fileSizes is the bytes that every task reads and writes, and what each of its items adds.
type fileSizes struct{ perTask, perItem float64 }

// fitFileSizes finds the part of every task as the start-up is found: it is what two tasks save by running as one.
func fitFileSizes(tasks v1alpha1.TaskProfile, sizes *sizeSummary) (f fileSizes) {
	const bytes = 1e6
	joins := joinsOf(tasks.Times)
	for _, j := range joins {
		f.perTask += bytes * float64(j.left.FileMegabytes+j.right.FileMegabytes-j.whole.FileMegabytes) / float64(len(joins))
	}
	f.perTask = math.Max(f.perTask, 0)
	if sizes != nil {
		block := float64(sizes.sampled[0].Items)
		base, slope, _ := sizes.line(func(t v1alpha1.TaskTime) float64 { return bytes * float64(t.FileMegabytes) })
		f.perItem = max(base+slope*sizes.mean*block-f.perTask, 0) / block
		return f
	}
	sum := func(purpose v1alpha1.TaskPurpose) (own, items float64) {
		for _, t := range withPurpose(tasks.Times, purpose) {
			own, items = own+max(bytes*float64(t.FileMegabytes)-f.perTask, 0), items+float64(t.Items)
		}
		return own, items
	}
	usual, sampled := sum(v1alpha1.PurposeSample)
	large, apart := sum(v1alpha1.PurposeLarge)
	if all := float64(tasks.Items); sampled > 0 && all > 0 {
		f.perItem = (usual/sampled*(all-apart) + large) / all
	}
	return f
}
