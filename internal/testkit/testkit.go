// Package testkit holds what the tests of several packages share.
package testkit

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
)

// Root returns the path of a file in the repository.
func Root(name ...string) string {
	_, self, _, _ := runtime.Caller(0)
	return filepath.Join(append([]string{filepath.Dir(self), "..", ".."}, name...)...)
}

// PublicData returns the path of a public file that is not ours to keep. Without their folder it skips the test.
func PublicData(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("EMUSIM_TEST_DATA")
	if folder == "" {
		t.Skip("EMUSIM_TEST_DATA names no folder of public data")
	}
	return filepath.Join(folder, name)
}

// Manifest returns the YAML of an object around the YAML of its spec. Tabs in it stand for two spaces.
func Manifest(kind, name, spec string) string {
	spec = strings.ReplaceAll("\n"+strings.ReplaceAll(spec, "\t", "  "), "\n", "\n  ")
	return "apiVersion: emusim.io/v1alpha1\nkind: " + kind + "\nmetadata: {name: '" + name + "'}\nspec:" + spec + "\n"
}

// Parse returns an object with its defaults.
func Parse[T kinds.Object](t testing.TB, kind, name, spec string) T {
	t.Helper()
	objects, err := manifest.Parse("test", []byte(Manifest(kind, name, spec)))
	Must(t, err)
	object, ok := objects[0].(T)
	if !ok {
		t.Fatalf("%s is not a %T", kind, object)
	}
	return object
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Near fails the test unless got is within a relative tolerance of want.
func Near[T ~float64](t testing.TB, what string, got T, want, tolerance float64) {
	t.Helper()
	if distance := math.Abs(float64(got) - want); math.IsNaN(distance) || distance > tolerance*math.Abs(want) {
		t.Errorf("%s = %.9g, want %.9g within %g%%", what, got, want, 100*tolerance)
	}
}

// Contains fails the test unless text holds every fragment.
func Contains(t testing.TB, text string, fragments ...string) {
	t.Helper()
	for _, fragment := range fragments {
		if !strings.Contains(text, fragment) {
			t.Errorf("missing %q in:\n%s", fragment, text)
		}
	}
}

// Tool returns the path of a program that "make test" does without. Its absence skips the test,
// and in CI fails it.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Missing skips the test for want of something, and in CI fails it.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(what)
	}
	t.Skip(what)
}

// Eventually polls until check passes. On a timeout it reports what check last saw.
func Eventually(t testing.TB, timeout time.Duration, what string, check func() (passed bool, saw any)) {
	t.Helper()
	for deadline := time.Now().Add(timeout); ; time.Sleep(100 * time.Millisecond) {
		passed, saw := check()
		if passed {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("waited %v for %s; last saw %+v", timeout, what, saw)
		}
	}
}
