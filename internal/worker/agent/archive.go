package agent

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// unpack stores an archive's files in a new folder, which none of them can leave, and returns their names in order.
func unpack(archive *tar.Reader, folder string) (names []string, err error) {
	if err := os.Mkdir(folder, 0o755); err != nil {
		return nil, err
	}
	for {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return names, nil
		}
		if err == nil {
			err = Store(folder, header, archive)
		}
		if err != nil {
			return nil, err
		}
		names = append(names, path.Clean(header.Name))
	}
}

// Store writes one entry of an archive as a regular file inside folder.
func Store(folder string, header *tar.Header, content io.Reader) (err error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	if err := root.MkdirAll(path.Dir(header.Name), 0o755); err != nil {
		return err
	}
	file, err := root.OpenFile(header.Name, os.O_CREATE|os.O_WRONLY|os.O_TRUNC, 0o644|fs.FileMode(header.Mode)&0o111)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Close())
}

// Pack adds a regular file to an archive. Of its mode, only whether it is executable travels.
func Pack(archive *tar.Writer, name string, info fs.FileInfo, content io.Reader) error {
	if err := archive.WriteHeader(&tar.Header{Name: name, Size: info.Size(), Mode: int64(0o644 | info.Mode()&0o111)}); err != nil {
		return err
	}
	_, err := io.CopyN(archive, content, info.Size())
	return err
}

// packOutput adds the files at or under output. No path or link may lead out of the task's folder.
func packOutput(archive *tar.Writer, folder, output, prefix string) (err error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	err = fs.WalkDir(root.FS(), path.Clean(output), func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := root.Stat(name)
		if err != nil {
			return err
		} else if !info.Mode().IsRegular() {
			return fmt.Errorf("%s is not a regular file", name)
		}
		file, err := root.Open(name)
		if err != nil {
			return err
		}
		return errors.Join(Pack(archive, path.Join(prefix, name), info, file), file.Close())
	})
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("did not write its output %s", output)
	} else if err != nil {
		return fmt.Errorf("left an output %s that cannot be collected: %w", output, err)
	}
	return nil
}

// removeAll also removes folders that a task has made read-only.
func removeAll(folder string) error {
	if os.RemoveAll(folder) == nil {
		return nil
	}
	_ = filepath.WalkDir(folder, func(name string, entry fs.DirEntry, _ error) error {
		if entry != nil && entry.IsDir() {
			_ = os.Chmod(name, 0o700) // the second attempt reports what still stands in the way
		}
		return nil
	})
	return os.RemoveAll(folder)
}
