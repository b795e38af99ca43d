package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/cli-runtime/pkg/printers"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/output/terminal"
)

// printObjects prints as kubectl would, several objects as a List, or with no format a summary of each.
func printObjects(out io.Writer, format string, objects []kinds.Object) error {
	list := &metav1.List{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "List"}}
	var text string
	for i, object := range objects {
		list.Items = append(list.Items, runtime.RawExtension{Object: object})
		if i > 0 {
			text += "\n"
		}
		text += terminal.Of(object)
	}
	var printed runtime.Object = list
	if len(objects) == 1 {
		printed = objects[0]
	}
	switch format {
	case "json":
		return new(printers.JSONPrinter).PrintObj(printed, out)
	case "yaml":
		return new(printers.YAMLPrinter).PrintObj(printed, out)
	}
	_, err := io.WriteString(out, text)
	return err
}

// checkWritable refuses a file that could not be written, before the work that it is to hold is done.
func checkWritable(flag, name string) error {
	if name == "" {
		return nil
	}
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		if file, err = os.CreateTemp(filepath.Dir(name), ".emusim-"); err == nil {
			err = os.Remove(file.Name())
		}
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fault.Invalidf("%s: cannot write %s: %w", flag, name, failure.Err)
	}
	return errors.Join(err, file.Close())
}

func lastProfile(objects []kinds.Object) (kinds.Object, []v1alpha1.Sample) {
	for _, object := range slices.Backward(objects) {
		if samples := kinds.StatusOf(object).Samples; len(samples) > 0 {
			return object, samples
		}
	}
	return nil, nil
}

func writeProfile(name string, mode int, samples []v1alpha1.Sample) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|mode, 0o644)
	if err != nil {
		return err
	}
	return errors.Join(profile.WriteCSV(file, samples), file.Close())
}

// writeProfileAside picks a name in the working directory that overwrites nothing.
func writeProfileAside(stem string, samples []v1alpha1.Sample) (string, error) {
	name := fmt.Sprintf("%.200s-samples.csv", stem)
	for number := 2; ; number++ {
		if err := writeProfile(name, os.O_EXCL, samples); !errors.Is(err, fs.ErrExist) {
			return name, err
		}
		name = fmt.Sprintf("%.200s-samples-%d.csv", stem, number)
	}
}
