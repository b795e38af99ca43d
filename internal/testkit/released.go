package testkit

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Released returns, by release, the lines of one of the files under test/compat/released. With
// EMUSIM_RECORD_RELEASE=NAME it first records the present lines as those of a release.
func Released(t testing.TB, file string, present []string) map[string][]string {
	t.Helper()
	if release := os.Getenv("EMUSIM_RECORD_RELEASE"); release != "" {
		path := Root("test/compat/released", release, file)
		Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		Must(t, os.WriteFile(path, []byte(strings.Join(slices.Sorted(slices.Values(present)), "\n")+"\n"), 0o644))
	}
	paths, err := filepath.Glob(Root("test/compat/released/*", file))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no release has a record %s: %v", file, err)
	}
	releases := map[string][]string{}
	for _, path := range paths {
		releases[filepath.Base(filepath.Dir(path))] = Lines(t, path)
	}
	return releases
}

// NothingReleasedIsGone fails the test for each line that a release recorded and that is not present.
func NothingReleasedIsGone(t testing.TB, file string, present []string) {
	t.Helper()
	for release, lines := range Released(t, file, present) {
		for _, line := range lines {
			if !slices.Contains(present, line) {
				t.Errorf("release %s had this, and it is gone: %s", release, line)
			}
		}
	}
}

// Lines returns the lines of a file.
func Lines(t testing.TB, path string) []string {
	t.Helper()
	text, err := os.ReadFile(path)
	Must(t, err)
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}
