package main

import (
	"archive/tar"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
)

// writeArchive writes the image in the format of `docker save`.
func writeArchive(out string, image v1.Image, tags []string) (err error) {
	references := map[name.Reference]v1.Image{}
	for _, text := range tags {
		tag, err := name.NewTag(text)
		if err != nil {
			return err
		}
		references[tag] = image
	}
	file, err := os.Create(out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()

	reader, writer := io.Pipe()
	defer func() { err = errors.Join(err, reader.Close()) }()
	go func() { writer.CloseWithError(tarball.MultiRefWrite(references, writer)) }()
	return copyWithSortedTags(tar.NewWriter(file), tar.NewReader(reader))
}

// copyWithSortedTags is needed because the library lists the tags in map order.
func copyWithSortedTags(to *tar.Writer, from *tar.Reader) error {
	for {
		header, err := from.Next()
		if errors.Is(err, io.EOF) {
			return to.Close()
		}
		if err != nil {
			return err
		}
		var content io.Reader = from
		if header.Name == "manifest.json" {
			sorted, err := sortTags(from)
			if err != nil {
				return err
			}
			content, header.Size = bytes.NewReader(sorted), int64(len(sorted))
		}
		if err := to.WriteHeader(header); err != nil {
			return err
		}
		if _, err := io.Copy(to, content); err != nil {
			return err
		}
	}
}

func sortTags(manifestJSON io.Reader) ([]byte, error) {
	var manifest tarball.Manifest
	if err := json.NewDecoder(manifestJSON).Decode(&manifest); err != nil {
		return nil, err
	}
	for _, image := range manifest {
		slices.Sort(image.RepoTags)
	}
	return json.Marshal(manifest)
}
