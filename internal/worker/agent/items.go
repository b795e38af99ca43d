package agent

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

const (
	// ItemFilesArgument is the argument that stands for the paths of a task's item files.
	ItemFilesArgument = "$(EMUSIM_ITEM_FILES)"
	itemListVariable  = "EMUSIM_ITEM_LIST"
	// waitingFolder keeps a group's item files until their task's turn.
	waitingFolder = "items"
)

// itemFiles are those of one group.
type itemFiles struct {
	folder string
	// names holds each task's files in order, by its index.
	names map[string][]string
}

func receiveItems(body io.Reader, folder string) (itemFiles, error) {
	items := itemFiles{folder, map[string][]string{}}
	entries, err := unpack(tar.NewReader(body), filepath.Join(folder, waitingFolder))
	for _, entry := range entries {
		index, name, _ := strings.Cut(entry, "/")
		items.names[index] = append(items.names[index], name)
	}
	return items, err
}

// hand moves a task's files into its folder, and lists them beside it, where the list cannot be taken for an output.
func (f itemFiles) hand(t *task) (err error) {
	index := strconv.Itoa(t.index)
	if len(f.names[index]) == 0 {
		return nil
	}
	root, err := os.OpenRoot(f.folder)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	for _, name := range f.names[index] {
		target := path.Join(index, name)
		if err := errors.Join(root.MkdirAll(path.Dir(target), 0o755), root.Rename(path.Join(waitingFolder, target), target)); err != nil {
			return fmt.Errorf("could not be given its item files: %w", err)
		}
		// Programs take such a name for an option, or for a file of options.
		if strings.IndexAny(name, "-+@") == 0 {
			name = "./" + name
		}
		t.itemFiles = append(t.itemFiles, name)
	}
	t.variables[itemListVariable] = t.folder + ".list"
	return root.WriteFile(index+".list", []byte(strings.Join(t.itemFiles, "\n")+"\n"), 0o644)
}
