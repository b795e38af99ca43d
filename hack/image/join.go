package main

import (
	"archive/tar"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/types"
)

type joinOptions struct {
	out, tag string
	archives []string
}

func parseJoinOptions(args []string) (joinOptions, error) {
	var opts joinOptions
	flags := flag.NewFlagSet("image join", flag.ExitOnError)
	flags.StringVar(&opts.out, "out", "", "`file` to write")
	flags.StringVar(&opts.tag, "tag", "", "`name:tag` of the image")
	if err := flags.Parse(args); err != nil {
		return joinOptions{}, err
	}
	if opts.archives = flags.Args(); opts.out == "" || opts.tag == "" || len(opts.archives) == 0 {
		return joinOptions{}, errors.New("usage: image join --out FILE --tag NAME:TAG ARCHIVE ARCHIVE")
	}
	return opts, nil
}

// join writes an OCI archive of one image, from which each node takes its own architecture.
func join(opts joinOptions) (err error) {
	tag, err := name.NewTag(opts.tag)
	if err != nil {
		return err
	}
	index, err := indexOf(opts.archives)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "image-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	folder, err := layout.Write(scratch, empty.Index)
	if err != nil {
		return err
	}
	names := map[string]string{"org.opencontainers.image.ref.name": tag.TagStr(), "io.containerd.image.name": opts.tag}
	if err := folder.AppendIndex(index, layout.WithAnnotations(names)); err != nil {
		return err
	}
	return writeFolder(opts.out, scratch)
}

func indexOf(archives []string) (v1.ImageIndex, error) {
	var index v1.ImageIndex = empty.Index
	seen := map[string]string{}
	for _, archive := range archives {
		image, platform, err := readAsOCI(archive)
		if err != nil {
			return nil, fmt.Errorf("reading %s: %w", archive, err)
		}
		if other, twice := seen[platform.String()]; twice {
			return nil, fmt.Errorf("%s and %s are both for %s", other, archive, platform)
		}
		seen[platform.String()] = archive
		index = mutate.AppendManifests(index, mutate.IndexAddendum{Add: image, Descriptor: v1.Descriptor{Platform: platform}})
	}
	return index, nil
}

// readAsOCI also compresses the layers, since this image will be pulled over a network.
func readAsOCI(archive string) (v1.Image, *v1.Platform, error) {
	original, err := tarball.ImageFromPath(archive, nil)
	if err != nil {
		return nil, nil, err
	}
	config, err := original.ConfigFile()
	if err != nil {
		return nil, nil, err
	}
	layers, err := original.Layers()
	if err != nil {
		return nil, nil, err
	}
	for i, layer := range layers {
		if layers[i], err = tarball.LayerFromOpener(layer.Uncompressed, tarball.WithMediaType(types.OCILayer), tarball.WithCompressedCaching); err != nil {
			return nil, nil, err
		}
	}
	config = config.DeepCopy()
	config.RootFS.DiffIDs, config.History = nil, nil
	image, err := mutate.ConfigFile(mutate.ConfigMediaType(mutate.MediaType(empty.Image, types.OCIManifestSchema1), types.OCIConfigJSON), config)
	if err != nil {
		return nil, nil, err
	}
	image, err = mutate.AppendLayers(image, layers...)
	return image, config.Platform(), err
}

// writeFolder leaves out times and owners, so that equal files give equal bytes.
func writeFolder(out, folder string) (err error) {
	file, err := os.Create(out)
	if err != nil {
		return err
	}
	archive := tar.NewWriter(file)
	defer func() { err = errors.Join(err, archive.Close(), file.Close()) }()
	return fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(folder, path))
		if err != nil {
			return err
		}
		if err := archive.WriteHeader(&tar.Header{Name: path, Mode: 0o644, Size: int64(len(content)), ModTime: epoch}); err != nil {
			return err
		}
		_, err = archive.Write(content)
		return err
	})
}
