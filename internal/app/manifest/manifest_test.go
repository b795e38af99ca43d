package manifest_test

import (
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/base/fault"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

var run = testkit.Manifest("SimulationRun", "a", "profile: {path: p.csv}\nvalidation: {}")

func TestFilesOfSeveralDocuments(t *testing.T) {
	text := "# a comment\n---\napiVersion: v1\nkind: ConfigMap\n---\n" + run + "---\n" +
		`{"apiVersion": "v1", "kind": "List", "items": [{"apiVersion": "emusim.io/v1alpha1", "kind": "SimulationRun", "metadata": {"name": "b"},
		"spec": {"profile": {"path": "p.csv"}, "validation": {}}}]}`
	objects, err := manifest.Parse("f", []byte("\ufeff"+strings.ReplaceAll(text, "\n", "\r\n")))
	testkit.Must(t, err)
	if len(objects) != 2 || kinds.Describe(objects[1]) != "SimulationRun b" {
		t.Fatalf("got %v", objects)
	}
	if first, ok := objects[0].(*v1alpha1.SimulationRun); !ok || first.Spec.Validation.MaxError != 0.1 || first.Spec.Profile.Model != v1alpha1.ModelAuto {
		t.Errorf("the defaults are missing from %+v", first)
	}
}

func TestFilesThatAreNoManifest(t *testing.T) {
	second := run + "---\n" + strings.Replace(run, "SimulationRun", "Simulation", 1)
	for _, test := range []struct{ text, want string }{
		{"", "holds no Experiment"},
		{"arrival,tasks\n0,1", "expected an object"},
		{"a: [", "line 1"},
		{"spec: {}", "apiVersion and kind are required"},
		{run + "kind: Again", `"kind" already set`},
		{second, `document 2: unknown kind "Simulation"`},
		{strings.Replace(run, "v1alpha1", "v2", 1), `unknown apiVersion "emusim.io/v2"`},
		{strings.Replace(run, "'a'", "Upper", 1), "metadata.name"},
		{strings.Replace(run, "name:", "title:", 1), `unknown field "metadata.title"`},
	} {
		_, err := manifest.Parse("f.yaml", []byte(test.text))
		if !fault.IsInvalid(err) {
			t.Fatalf("%q: got %v", test.text, err)
		}
		testkit.Contains(t, err.Error(), "f.yaml", test.want)
	}
}

func TestALastLineOfAnyLengthIsRead(t *testing.T) {
	const run = `{"apiVersion": "emusim.io/v1alpha1", "kind": "SimulationRun", "metadata": {"name": "a"}, "spec": {"fleet": {"sizes": [1]}, ` +
		`"workload": [{"name": "a", "schedule": {"at": ["0s"]}, "runtime": {"constant": 1}}]}}`
	for _, length := range []int{4095, 4096, 8192} {
		if objects, err := manifest.Parse("f", []byte(run+strings.Repeat(" ", length-len(run)))); len(objects) != 1 {
			t.Errorf("%d bytes: %v", length, err)
		}
	}
}
