package main

import (
	"archive/tar"
	"bytes"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/diskfs/go-diskfs/backend/file"
	"github.com/diskfs/go-diskfs/filesystem/iso9660"
	"github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/validate"
)

const program = "#!/bin/sh\necho hello\n"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// buildSample builds an image from fresh files that only their owner can read.
func buildSample(t *testing.T) string {
	t.Helper()
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("agent", []byte(program), 0o700))
	check(t, os.WriteFile("notes", []byte("text"), 0o600))
	check(t, writeLayer("base.tar", []placement{{"notes", "/base"}}))
	opts, err := parseOptions([]string{
		"--out=image.tar", "--tag=localhost/a:1", "--tag=localhost/b:1", "--tag=c:1", "--arch=arm64", "--user=65532",
		"--entrypoint=/usr/bin/agent", "--entrypoint=serve", "--env=A=b", "--layer=base.tar",
		"--add=agent:/usr/bin/agent", "--add=notes:/usr/notes", "--iso=agent:/disk/agent.iso",
	})
	check(t, err)
	check(t, build(opts))
	archive, err := filepath.Abs("image.tar")
	check(t, err)
	return archive
}

func loadSample(t *testing.T) v1.Image {
	t.Helper()
	tag, err := name.NewTag("localhost/b:1")
	check(t, err)
	image, err := tarball.ImageFromPath(buildSample(t), &tag)
	check(t, err)
	check(t, validate.Image(image))
	return image
}

func unpack(t *testing.T, image v1.Image) (modes map[string]int64, contents map[string][]byte) {
	t.Helper()
	modes, contents = map[string]int64{}, map[string][]byte{}
	entries := tar.NewReader(mutate.Extract(image))
	for {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return modes, contents
		}
		check(t, err)
		modes[header.Name] = header.Mode
		contents[header.Name], err = io.ReadAll(entries)
		check(t, err)
	}
}

func TestConfigFollowsFlags(t *testing.T) {
	got, err := loadSample(t).ConfigFile()
	check(t, err)
	if got.Architecture != "arm64" || got.Config.User != "65532" || !slices.Equal(got.Config.Env, []string{"A=b"}) ||
		!slices.Equal(got.Config.Entrypoint, []string{"/usr/bin/agent", "serve"}) {
		t.Errorf("config is %+v", got)
	}
}

func TestFilesAreReadableByAll(t *testing.T) {
	got, _ := unpack(t, loadSample(t))
	want := map[string]int64{
		"base": 0o644, "usr": 0o755, "usr/bin": 0o755, "usr/bin/agent": 0o755, "usr/notes": 0o644,
		"disk": 0o755, "disk/agent.iso": 0o644,
	}
	if !maps.Equal(got, want) {
		t.Errorf("modes are %v, want %v", got, want)
	}
}

func TestISOHoldsTheFile(t *testing.T) {
	_, contents := unpack(t, loadSample(t))
	disk := contents["disk/agent.iso"]
	if len(disk) != diskAlignment {
		t.Fatalf("the disk has %d bytes, want %d", len(disk), diskAlignment)
	}
	check(t, os.WriteFile("agent.iso", disk, 0o600))
	storage, err := file.OpenFromPath("agent.iso", true)
	check(t, err)
	defer func() { check(t, storage.Close()) }()
	volume, err := iso9660.Read(storage, 0, 0, sectorSize)
	check(t, err)
	got, err := volume.ReadFile("agent")
	check(t, err)
	if string(got) != program {
		t.Errorf("agent holds %q", got)
	}
}

func TestBuildIsReproducible(t *testing.T) {
	first, err := os.ReadFile(buildSample(t))
	check(t, err)
	time.Sleep(time.Second) // Tar and ISO 9660 count in seconds.
	second, err := os.ReadFile(buildSample(t))
	check(t, err)
	if !bytes.Equal(first, second) {
		t.Error("two builds of the same input differ")
	}
}

func TestIncompleteCommandLinesAreRefused(t *testing.T) {
	for _, args := range [][]string{
		{"--tag=a:1", "--add=a:/a"},
		{"--out=a.tar", "--add=a:/a"},
		{"--out=a.tar", "--tag=a:1"},
		{"--out=a.tar", "--tag=a:1", "--add=a:/a", "stray"},
	} {
		if _, err := parseOptions(args); err == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}
