// Package tasktimes reads the recorded times of the tasks of one bag.
package tasktimes

import (
	"io/fs"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Read returns the seconds of each task, in the order of the file.
func Read(_ fs.FS, spec v1alpha1.TaskTimes) (seconds []float64, err error) {
	return nil, fault.Invalidf("%s: taskTimes cannot be read yet", spec.Path)
}
