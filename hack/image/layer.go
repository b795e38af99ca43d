package main

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"strings"
)

// writeLayer writes a tar in which root owns the files and everyone can read them.
func writeLayer(out string, files []placement) (err error) {
	file, err := os.Create(out)
	if err != nil {
		return err
	}
	layer := layerWriter{tar: tar.NewWriter(file), folders: map[string]bool{".": true}}
	defer func() { err = errors.Join(err, layer.tar.Close(), file.Close()) }()
	for _, f := range files {
		if err := layer.addFile(f); err != nil {
			return err
		}
	}
	return nil
}

type layerWriter struct {
	tar     *tar.Writer
	folders map[string]bool
}

func (w layerWriter) addFolder(name string) error {
	if w.folders[name] {
		return nil
	}
	w.folders[name] = true
	if err := w.addFolder(path.Dir(name)); err != nil {
		return err
	}
	return w.tar.WriteHeader(&tar.Header{Typeflag: tar.TypeDir, Name: name + "/", Mode: 0o755, ModTime: epoch})
}

func (w layerWriter) addFile(p placement) (err error) {
	source, err := os.Open(p.source)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, source.Close()) }()
	info, err := source.Stat()
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", p.source)
	}

	name := strings.TrimPrefix(path.Clean(p.destination), "/")
	if err := w.addFolder(path.Dir(name)); err != nil {
		return err
	}
	header := &tar.Header{Typeflag: tar.TypeReg, Name: name, Size: info.Size(), Mode: 0o644, ModTime: epoch}
	if info.Mode()&0o111 != 0 {
		header.Mode = 0o755
	}
	if err := w.tar.WriteHeader(header); err != nil {
		return err
	}
	_, err = io.Copy(w.tar, source)
	return err
}
