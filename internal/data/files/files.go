// Package files opens the files that a spec names, and fingerprints them.
package files

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/base/fault"
)

var errChanged = errors.New("it has changed since the run began")

// Beside is the command line's view: relative paths start at a folder, and may go wherever the user can.
type Beside string

// Open implements fs.FS, for any path.
func (b Beside) Open(name string) (fs.File, error) { return os.Open(b.locate(name)) }

// Stat implements fs.StatFS, since opening a pipe would block.
func (b Beside) Stat(name string) (fs.FileInfo, error) { return os.Stat(b.locate(name)) }

func (b Beside) locate(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(string(b), name)
}

// Confined is a Job's view: no path or link leads out of the folder.
type Confined string

// Open implements fs.FS.
func (c Confined) Open(name string) (fs.File, error) { return os.OpenInRoot(string(c), name) }

// Stat implements fs.StatFS.
func (c Confined) Stat(name string) (fs.FileInfo, error) {
	root, err := os.OpenRoot(string(c))
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	return root.Stat(name)
}

// Walk calls visit for each regular file at or under paths, in a fixed order.
func Walk(files fs.FS, paths []string, visit func(name string, info fs.FileInfo, content io.Reader) error) error {
	for _, root := range paths {
		err := fs.WalkDir(files, root, func(name string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case name != root && strings.HasPrefix(entry.Name(), "..") && entry.IsDir():
				return fs.SkipDir // a mounted ConfigMap keeps its real files in such a folder, behind links
			case entry.IsDir() || entry.Name() == "..data":
				return nil
			}
			// Opening a pipe would block, so look first where the entry allows it.
			if !entry.Type().IsRegular() && entry.Type() != fs.ModeSymlink {
				return fmt.Errorf("%s is not a regular file", name)
			}
			return visitFile(files, name, visit)
		})
		if errors.Is(err, fs.ErrNotExist) {
			return fault.Invalidf("file %s is missing: %w", root, err)
		} else if err != nil {
			return fault.Invalidf("reading %s: %w", root, err)
		}
	}
	return nil
}

func visitFile(files fs.FS, name string, visit func(string, fs.FileInfo, io.Reader) error) (err error) {
	file, err := files.Open(name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", name)
	}
	return visit(name, info, file)
}

// Digest fingerprints the names and contents of the files at or under paths.
func Digest(files fs.FS, paths []string) (string, error) {
	hash := sha256.New()
	err := Walk(files, paths, func(name string, info fs.FileInfo, content io.Reader) error {
		hash.Write(fmt.Appendf(nil, "%q %d\n", name, info.Size()))
		_, err := io.Copy(hash, content)
		return err
	})
	return hex.EncodeToString(hash.Sum(nil)), err
}

// DigestApplication fingerprints the files that an application's tasks are given. Items count in their order.
// It is empty for an application that names no files.
func DigestApplication(files fs.FS, application v1alpha1.Application) (string, error) {
	items, err := ItemPaths(files, application)
	if err != nil || len(OfApplication(application)) == 0 {
		return "", err
	}
	return Digest(files, slices.Concat(Common(application), items, sizesFile(application)))
}
