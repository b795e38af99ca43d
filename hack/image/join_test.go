package main

import (
	"bytes"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/validate"
)

// buildFor writes ARCH.tar, whose one file holds the name of the architecture.
func buildFor(t *testing.T, arch string) {
	t.Helper()
	check(t, os.WriteFile("program", []byte(arch), 0o700))
	check(t, run([]string{"--out=" + arch + ".tar", "--tag=localhost/a:1", "--arch=" + arch, "--user=65532", "--add=program:/program"}))
}

func TestAJoinedImageGivesEachArchitectureItsOwnFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	buildFor(t, "amd64")
	buildFor(t, "arm64")
	var archives [2][]byte
	for i := range archives {
		check(t, run([]string{"join", "--out=both.tar", "--tag=localhost/a:1", "amd64.tar", "arm64.tar"}))
		var err error
		archives[i], err = os.ReadFile("both.tar")
		check(t, err)
	}
	if !bytes.Equal(archives[0], archives[1]) {
		t.Error("the same inputs gave different archives")
	}

	check(t, exec.Command("tar", "-xf", "both.tar").Run())
	top, err := layout.ImageIndexFromPath(".")
	check(t, err)
	check(t, validate.Index(top))
	tags, err := top.IndexManifest()
	check(t, err)
	if len(tags.Manifests) != 1 || tags.Manifests[0].Annotations["io.containerd.image.name"] != "localhost/a:1" {
		t.Fatalf("want one image named localhost/a:1, got %+v", tags.Manifests)
	}
	index, err := top.ImageIndex(tags.Manifests[0].Digest)
	check(t, err)
	platforms, err := index.IndexManifest()
	check(t, err)
	var got []string
	for _, entry := range platforms.Manifests {
		image, err := index.Image(entry.Digest)
		check(t, err)
		config, err := image.ConfigFile()
		check(t, err)
		_, contents := unpack(t, image)
		got = append(got, entry.Platform.String(), string(contents["program"]), config.Config.User)
	}
	if want := "linux/amd64 amd64 65532 linux/arm64 arm64 65532"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestJoinRefusesTwoImagesOfOneArchitecture(t *testing.T) {
	t.Chdir(t.TempDir())
	buildFor(t, "amd64")
	err := run([]string{"join", "--out=both.tar", "--tag=localhost/a:1", "amd64.tar", "amd64.tar"})
	if err == nil || !strings.Contains(err.Error(), "both for linux/amd64") {
		t.Errorf("got %v", err)
	}
}
