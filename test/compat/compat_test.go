// Package compat holds objects as each release stored them. Add to them, and never edit one.
package compat

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/output/report"
	"emusim.io/emusim/internal/output/terminal"
	"emusim.io/emusim/internal/testkit"
)

func TestStoredObjectsOpenWhole(t *testing.T) {
	paths, err := filepath.Glob("testdata/*/*.json")
	if err != nil || len(paths) < 5 {
		t.Fatalf("got %v and %v", paths, err)
	}
	for _, path := range paths {
		stored, err := os.ReadFile(path)
		testkit.Must(t, err)
		objects, err := manifest.Parse(path, stored)
		testkit.Must(t, err)
		again, err := json.Marshal(objects[0])
		testkit.Must(t, err)
		var before, after any
		testkit.Must(t, json.Unmarshal(stored, &before))
		testkit.Must(t, json.Unmarshal(again, &after))
		if !reflect.DeepEqual(before, after) {
			t.Errorf("%s reads back as %s", path, again)
		}
		testkit.Contains(t, terminal.Of(objects[0]), objects[0].GetName())
		testkit.Must(t, report.Write(io.Discard, report.Result{Object: objects[0]}))
	}
}
