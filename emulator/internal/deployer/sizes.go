package deployer

import (
	"strconv"
	"strings"

	"emusim.io/emusim/internal/worker/agent"
)

// outputSizes has the bytes of a group's outputs by their names in the archive, so a file that two outputs cover counts once.
type outputSizes map[string]int64

// fileBytes returns the size of each task's inputs, item files and outputs together. The driver counts them, since an
// agent may be of an earlier release.
func (d Deployer) fileBytes(group agent.Group, outputs outputSizes) []int64 {
	written := map[string]int64{}
	for name, size := range outputs {
		task, _, _ := strings.Cut(name, "/")
		written[task] += size
	}
	sizes := make([]int64, group.Count)
	for i := range sizes {
		sizes[i] = d.Inputs.contents + written[strconv.Itoa(group.First+i)]
		if len(d.Streamed.Items) == 0 {
			continue
		}
		first, last := group.Range(group.First + i)
		for _, item := range d.Streamed.Items[first-1 : last] {
			sizes[i] += item.Size()
		}
	}
	return sizes
}
