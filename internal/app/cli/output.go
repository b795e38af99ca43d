package cli

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/cli-runtime/pkg/printers"

	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/output/terminal"
)

// detailsUsage describes --details, which run and show share.
const detailsUsage = "print every finding, measurement and what-if table in the summary"

// printSummaries prints a summary of each object.
func printSummaries(out io.Writer, objects []kinds.Object, details bool) error {
	summarize := terminal.Of
	if details {
		summarize = terminal.InDetail
	}
	var summaries []string
	for _, object := range objects {
		summaries = append(summaries, summarize(object))
	}
	_, err := io.WriteString(out, strings.Join(summaries, "\n"))
	return err
}

// printObjects prints JSON or YAML as kubectl would, several objects as a List.
func printObjects(out io.Writer, format string, objects []kinds.Object) error {
	list := &metav1.List{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "List"}}
	for _, object := range objects {
		list.Items = append(list.Items, runtime.RawExtension{Object: object})
	}
	var printed runtime.Object = list
	if len(objects) == 1 {
		printed = objects[0]
	}
	if format == "yaml" {
		return new(printers.YAMLPrinter).PrintObj(printed, out)
	}
	return new(printers.JSONPrinter).PrintObj(printed, out)
}

func saveObjects(name string, objects []kinds.Object) error {
	var saved bytes.Buffer
	if err := printObjects(&saved, "json", objects); err != nil {
		return err
	}
	return os.WriteFile(name, saved.Bytes(), 0o644)
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	second, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && os.SameFile(first, second)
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

// checkFolder does the same for a folder, which need not exist yet.
func checkFolder(flag, name string) error {
	if name == "" {
		return nil
	}
	nearest := filepath.Clean(name)
	for _, err := os.Stat(nearest); errors.Is(err, fs.ErrNotExist) && nearest != filepath.Dir(nearest); _, err = os.Stat(nearest) {
		nearest = filepath.Dir(nearest)
	}
	probe, err := os.MkdirTemp(nearest, ".emusim-")
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fault.Invalidf("%s: cannot write in %s: %w", flag, name, failure.Err)
	}
	return errors.Join(err, os.Remove(probe))
}
