package deployer

import (
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"emusim.io/emusim/internal/data/itemsizes"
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

// LoadSizes finds the size of each item, in the application's file of them or else in the bytes of its item files.
func (d *Deployer) LoadSizes(source fs.FS) (err error) {
	var names []string
	for _, item := range d.Streamed.Items {
		names, d.Sizes = append(names, item.Name()), append(d.Sizes, float64(item.Size()))
	}
	if spec := d.Application.ItemSizes; spec != nil {
		if d.Sizes, err = itemsizes.Read(source, *spec, d.Items(), names); err != nil {
			return fmt.Errorf("application.itemSizes: %w", err)
		}
	}
	d.PackedSizes = itemsizes.Pack(d.Sizes)
	if d.PackedSizes == "" {
		d.Sizes = nil
	}
	return nil
}

// SizeOf returns that of a task's items together, or zero where they have none.
func (d Deployer) SizeOf(firstItem, items int32) float64 {
	if d.Sizes == nil {
		return 0
	}
	const most = 1e18 // that a profile holds
	return min(floats.Sum(d.Sizes[firstItem-1:][:items]), most)
}

// MaxTaskItems returns how many paths of item files fit on a command line, or zero if they are not passed there.
func (d Deployer) MaxTaskItems() int32 {
	// Linux allows 2 MiB with its usual stack, for the variables too. Each path also takes a pointer and a terminator.
	const room, overhead = 1 << 20, 9
	longest := 0
	for _, item := range d.Streamed.Items {
		longest = max(longest, len(item.Name()))
	}
	if longest == 0 || !slices.Contains(d.Application.Command, agent.ItemFilesArgument) {
		return 0
	}
	return int32(room / (longest + overhead))
}
