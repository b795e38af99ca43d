package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/profile"
)

// measured is a profile, which is stored as two files: its table, and the times of its tasks.
type measured struct {
	samples []v1alpha1.Sample
	tasks   *v1alpha1.TaskProfile
}

// lastProfile returns a nil object where none has measured anything.
func lastProfile(objects []kinds.Object) (kinds.Object, measured) {
	for _, object := range slices.Backward(objects) {
		if status := kinds.StatusOf(object); len(status.Samples) > 0 || status.Tasks != nil {
			return object, measured{status.Samples, status.Tasks}
		}
	}
	return nil, measured{}
}

func isMeasuring(object kinds.Object) bool {
	status := kinds.RunStatusOf(object)
	return status.Stage == v1alpha1.StageEmulating && !conditions.Of(*status).Completed()
}

func (m measured) writeTable(w io.Writer) error {
	if profile.IsSampled(m.tasks) {
		return profile.WriteSampledCSV(w, m.samples)
	}
	return profile.WriteCSV(w, m.samples)
}

func (m measured) writeTasks(w io.Writer) error { return profile.WriteTasksCSV(w, *m.tasks) }

// saveProfile writes the last profile that was measured. It does so even unasked if the run has stopped short,
// and for the tasks without which a sampled table is of no use.
func (f runFlags) saveProfile(command *cobra.Command, objects []kinds.Object, stopped bool) (err error) {
	object, m := lastProfile(objects)
	notice := "The whole profile was measured, and is in %s.\n"
	if object != nil && isMeasuring(object) {
		notice = "The profile is incomplete. The samples taken so far are in %s.\n"
	}
	for _, file := range []struct {
		name, suffix, notice string
		exists, needed       bool
		write                func(io.Writer) error
	}{
		{f.profileFile, "samples", notice, m.samples != nil, stopped, m.writeTable},
		{f.tasksFile, "tasks", "The times of the tasks, for profile.tasksPath, are in %s.\n", m.tasks != nil, stopped || f.profileFile != "" && profile.IsSampled(m.tasks), m.writeTasks},
	} {
		switch {
		case file.name != "" && !file.exists:
			command.PrintErrf("Nothing was measured, so %s was not written.\n", file.name)
		case file.name != "":
			failure := writeFile(file.name, os.O_TRUNC, file.write)
			if err = errors.Join(err, failure); failure == nil && stopped {
				command.PrintErrf(file.notice, file.name)
			}
		case file.exists && file.needed:
			name, failure := writeAside(fmt.Sprintf("%.200s-%s", object.GetName(), file.suffix), file.write)
			if err = cmp.Or(err, failure); failure == nil {
				command.PrintErrf(file.notice, name)
			}
		}
	}
	return err
}

func writeFile(name string, mode int, write func(io.Writer) error) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|mode, 0o644)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

// writeAside picks a name in the working directory that overwrites nothing.
func writeAside(stem string, write func(io.Writer) error) (string, error) {
	name := stem + ".csv"
	for number := 2; ; number++ {
		if err := writeFile(name, os.O_EXCL, write); !errors.Is(err, fs.ErrExist) {
			return name, err
		}
		name = fmt.Sprintf("%s-%d.csv", stem, number)
	}
}
