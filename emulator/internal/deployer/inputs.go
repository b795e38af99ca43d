package deployer

import (
	"archive/tar"
	"errors"
	"io"
	"io/fs"
	"os"

	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/worker/agent"
)

// Inputs is a snapshot of an application's input files, so that an edit cannot reach a run midway.
type Inputs struct {
	archive *os.File
	size    int64
	// contents is the size of the files alone.
	contents int64
}

// PackInputs reads the files at or under paths.
func PackInputs(source fs.FS, paths []string) (*Inputs, error) {
	file, err := os.CreateTemp("", "emusim-inputs-")
	if err != nil {
		return nil, err
	}
	inputs := &Inputs{archive: file}
	archive, seen := tar.NewWriter(file), map[string]bool{}
	// Without a name, the file goes with the process, however that ends.
	err = errors.Join(os.Remove(file.Name()), files.Walk(source, paths, func(name string, info fs.FileInfo, content io.Reader) error {
		if !seen[name] { // inputs may overlap
			seen[name], inputs.contents = true, inputs.contents+info.Size()
		}
		return agent.Pack(archive, name, info, content)
	}))
	if err == nil {
		err = archive.Close()
	}
	if err == nil {
		inputs.size, err = file.Seek(0, io.SeekCurrent)
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return inputs, nil
}

// Close frees the snapshot.
func (i *Inputs) Close() error { return i.archive.Close() }

func (i *Inputs) reader() io.Reader { return io.NewSectionReader(i.archive, 0, i.size) }
