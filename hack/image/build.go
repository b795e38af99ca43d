package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
)

// epoch stands for every time in the image, so that equal inputs give equal bytes.
var epoch = time.Unix(0, 0).UTC()

func build(opts options) (err error) {
	scratch, err := os.MkdirTemp("", "image-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	files := slices.Clone(opts.files)
	for i, iso := range opts.isos {
		disk := filepath.Join(scratch, fmt.Sprintf("%d.iso", i))
		if err := writeISO(disk, iso.source); err != nil {
			return fmt.Errorf("packing %s: %w", iso.source, err)
		}
		files = append(files, placement{disk, iso.destination})
	}
	layers := slices.Clone(opts.baseLayers)
	if len(files) > 0 {
		top := filepath.Join(scratch, "layer.tar")
		if err := writeLayer(top, files); err != nil {
			return err
		}
		layers = append(layers, top)
	}
	image, err := assemble(opts, layers)
	if err != nil {
		return err
	}
	return writeArchive(opts.out, image, opts.tags)
}

func assemble(opts options, layerPaths []string) (v1.Image, error) {
	image, err := mutate.ConfigFile(empty.Image, &v1.ConfigFile{
		OS:           "linux",
		Architecture: opts.arch,
		Created:      v1.Time{Time: epoch},
		RootFS:       v1.RootFS{Type: "layers"},
		Config:       v1.Config{User: opts.user, Entrypoint: opts.entrypoint, Env: opts.env},
	})
	if err != nil {
		return nil, err
	}
	for _, path := range layerPaths {
		// The archive is loaded where it was built, and deflating a guest disk takes longer than copying it.
		layer, err := tarball.LayerFromFile(path, tarball.WithCompressionLevel(gzip.NoCompression))
		if err != nil {
			return nil, fmt.Errorf("reading layer %s: %w", path, err)
		}
		if image, err = mutate.AppendLayers(image, layer); err != nil {
			return nil, err
		}
	}
	return image, nil
}
