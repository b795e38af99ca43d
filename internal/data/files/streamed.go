package files

import (
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

// Entry is a file as it was when it was listed.
type Entry struct {
	// path is where it is read from, and name where a task finds it.
	path, name string
	size       int64
	modified   time.Time
}

func entryOf(path string, info fs.FileInfo) Entry {
	return Entry{path: path, name: inTask(path), size: info.Size(), modified: info.ModTime()}
}

// Size is in bytes.
func (e Entry) Size() int64 { return e.size }

// Name is the path that a task finds it by.
func (e Entry) Name() string { return e.name }

// inTask drops whatever leads out of a folder from the start of a clean path, as tar does.
func inTask(name string) string { return path.Clean("/" + name)[1:] }

// Streamed is an application's item files and shared inputs. They may be too large to copy, so they are read as they are sent.
type Streamed struct {
	Items, Shared []Entry
	source        fs.FS
}

// ListStreamed finds an application's item files and shared inputs, and reads none of them.
func ListStreamed(source fs.FS, application v1alpha1.Application) (s Streamed, err error) {
	s.source = source
	if s.Items, err = listItems(source, application.ItemFiles); err != nil {
		return s, err
	}
	seen := map[string]bool{}
	err = Walk(source, cleaned(application.SharedInputs), func(name string, info fs.FileInfo, _ io.Reader) error {
		if !seen[name] {
			seen[name], s.Shared = true, append(s.Shared, entryOf(name, info))
		}
		return nil
	})
	if err != nil {
		return s, err
	}
	return s, checkApart(application, s.Items)
}

// checkApart keeps a task's own files out of the shared ones, which are the same for all tasks of a worker.
func checkApart(application v1alpha1.Application, items []Entry) error {
	for _, shared := range cleaned(application.SharedInputs) {
		for _, input := range Inputs(application) {
			if Holds(shared, input) || Holds(input, shared) {
				return fault.Invalidf("application.inputs has %s and sharedInputs has %s, which overlap; name each file in one of them", input, shared)
			}
		}
		if i := slices.IndexFunc(items, func(item Entry) bool { return Holds(shared, item.name) }); i >= 0 {
			return fault.Invalidf("the item file %s is also part of the shared input %s; keep the two in different folders", items[i].path, shared)
		}
		for _, output := range cleaned(application.Outputs) {
			if shared != "." && Holds(shared, output) {
				return fault.Invalidf("the output %s lies in the shared input %s, which tasks must not change", output, shared)
			}
		}
	}
	return nil
}

// Holds reports whether a clean path is root, or lies under it.
func Holds(root, name string) bool { return root == "." || strings.HasPrefix(name+"/", root+"/") }

// Read calls visit with each file, under the name that a task knows it by. It refuses one that has changed since it was listed.
func (s Streamed) Read(entries []Entry, visit func(name string, info fs.FileInfo, content io.Reader) error) error {
	for _, entry := range entries {
		err := visitFile(s.source, entry.path, func(_ string, info fs.FileInfo, content io.Reader) error {
			if info.Size() != entry.size || !info.ModTime().Equal(entry.modified) {
				return errChanged
			}
			return visit(entry.name, info, content)
		})
		if err != nil {
			return fault.Invalidf("reading %s: %w", entry.path, err)
		}
	}
	return nil
}
