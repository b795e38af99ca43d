package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"k8s.io/kube-openapi/pkg/validation/spec"
	"k8s.io/kube-openapi/pkg/validation/strfmt"
	"k8s.io/kube-openapi/pkg/validation/validate"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
)

func TestAStarterRunsFromAnEmptyFolder(t *testing.T) {
	s := newShell(t)
	s.write("work.sh", "#!/bin/sh\ntest -f scene.txt && sleep \"$(($3 - $2 + 1))e-3\" && touch out")
	testkit.Must(t, os.Chmod(filepath.Join(s.folder, "work.sh"), 0o755))
	s.write("scene.txt", "")
	command := []string{"./work.sh", "scene.txt", "$(EMUSIM_FIRST_ITEM)", "$(EMUSIM_LAST_ITEM)", "--flag", "a: \"b\" #c\n{{.Name}}", "no"}
	s.run(0, append([]string{"init", "--items", "1000", "--within", "1m", "--output", "out", "--"}, command...)...)
	starter := s.read("experiment.yaml")
	objects, err := manifest.Parse("starter", []byte(starter))
	testkit.Must(t, err)
	if experiment, _ := objects[0].(*v1alpha1.Experiment); !slices.Equal(experiment.Spec.Emulation.Application.Command, command) {
		t.Errorf("got %q", experiment.Spec.Emulation.Application.Command)
	}
	if s.run(2, "init", "true"); s.read("experiment.yaml") != starter {
		t.Error("the starter was overwritten")
	}

	// Whether so short a task passes validation is up to the machine's noise.
	_ = s.command("run", "experiment.yaml", "-o", "json").Run()
	if status := s.status(s.stdout.String()); status.Recommendation == nil || status.Recommendation.VMs < 1 || status.Recommendation.ItemsPerTask < 2 || status.Bags[0].SampledItems > 250 {
		t.Errorf("got %+v\n%s", status, &s.stderr)
	}
}

func TestAStarterForAFolderOfFiles(t *testing.T) {
	s := newShell(t)
	testkit.Must(t, os.Mkdir(filepath.Join(s.folder, "my: logs"), 0o755))
	start := func(status int, flags ...string) {
		s.run(status, slices.Concat([]string{"init"}, flags, []string{"--", "cat", "$(EMUSIM_ITEM_FILES)"})...)
	}
	for i, name := range []string{"a", "b", "c", "d", "e"} {
		if s.write("my: logs/"+name, name); i == 2 {
			start(2, "--item-files", "my: logs")
			testkit.Contains(t, s.stderr.String(), "holds 3 files")
		}
	}
	for want, flags := range map[string][]string{
		"with --item-files": nil, "--items must be at least 1": {"--items", "0", "--item-files", "my: logs"},
		"inside the manifest's folder": {"--item-files", "../logs"}, "absent": {"--item-files", "absent"},
	} {
		start(2, flags...)
		testkit.Contains(t, s.stderr.String(), want)
	}
	start(0, "--item-files", "./my: logs/")
	testkit.Contains(t, s.read("experiment.yaml"), `itemFiles: {folder: "my: logs"}`, "sampleItems: 5 ", "# items: ")
	s.run(0, "validate", "experiment.yaml")
	if items := parseStarter(t, s.read("experiment.yaml")).Simulation.Workload[0].Items; items != 0 {
		t.Errorf("the source has %d items, and not those of the folder", items)
	}

	// 120 is also the flag's default.
	for _, items := range []int32{2, 120, 200_000} {
		file := fmt.Sprint(items, ".yaml")
		start(0, "--item-files", "my: logs", "--items", fmt.Sprint(items), "--file", file)
		testkit.Contains(t, s.read(file), "like the 5 files", "sampleItems: 5 ")
		s.run(0, "validate", file)
		if got := parseStarter(t, s.read(file)); got.Simulation.Workload[0].Items != items || got.Emulation.Application.Items != 0 {
			t.Errorf("--items %d gave:\n%s", items, s.read(file))
		}
	}
	start(2, "--item-files", "my: logs", "--items", "2000000001", "--file", "huge.yaml")
	testkit.Contains(t, s.stderr.String(), "items", "2000000000")

	s.write("unsampled.yaml", strings.NewReplacer("sampleItems:", "# sampleItems:", "adaptive:", "# adaptive:").Replace(s.read("120.yaml")))
	s.run(2, "validate", "unsampled.yaml")
	testkit.Contains(t, s.stderr.String(), "items needs a profile of single tasks")
}

func parseStarter(t *testing.T, text string) v1alpha1.ExperimentSpec {
	t.Helper()
	objects, err := manifest.Parse("starter", []byte(text))
	testkit.Must(t, err)
	experiment, _ := objects[0].(*v1alpha1.Experiment)
	return experiment.Spec
}

func TestAStarterStatesItsConfidenceAndOffersShareNothing(t *testing.T) {
	s := newShell(t)
	s.run(0, "init", "--items", "480", "true")
	starter := s.read("experiment.yaml")
	written := parseStarter(t, starter).Simulation
	if c := written.Objectives.Confidence; c == nil || *c != 0.9 || written.Fleet.ShareNothing || written.Workload[0].Items != 0 {
		t.Errorf("got:\n%s", starter)
	}
	if !parseStarter(t, strings.Replace(starter, "# shareNothing", "shareNothing", 1)).Simulation.Fleet.ShareNothing {
		t.Errorf("the hint does not set shareNothing in:\n%s", starter)
	}
}

func TestAStarterForEveryNightHasAFleetThatIsOffBetweenBags(t *testing.T) {
	s := newShell(t)
	s.run(2, "init", "--every", "nightly", "true")
	testkit.Contains(t, s.stderr.String(), "must be a duration")
	s.run(0, "init", "--items", "480", "--every", "1d", "--within", "4h", "true")
	written := parseStarter(t, s.read("experiment.yaml")).Simulation
	scaling := written.Fleet.Scaling
	if written.Workload[0].Schedule.Every != "1d" || written.Objectives.MaxP95Response != "4h" || scaling.Queue == nil || scaling.MinVMs != 0 {
		t.Errorf("got:\n%s", s.read("experiment.yaml"))
	}
}

func TestAStarterForOneItemAtATimeIsToldToLoop(t *testing.T) {
	s := newShell(t)
	s.run(2, "init", "--", "./render", "$(EMUSIM_FIRST_ITEM)")
	testkit.Contains(t, s.stderr.String(), "not EMUSIM_LAST_ITEM", `for i in $(seq "$EMUSIM_FIRST_ITEM" "$EMUSIM_LAST_ITEM")`)
}

func TestTheSchemaForEditorsCatchesAMisspelling(t *testing.T) {
	s := newShell(t)
	var schema spec.Schema
	testkit.Must(t, json.Unmarshal([]byte(s.run(0, "schema", "simulationrun")), &schema))
	for field, valid := range map[string]bool{"rounds": true, "ronuds": false} {
		var object any
		testkit.Must(t, yaml.Unmarshal([]byte(testkit.Manifest("SimulationRun", "a", field+": 3")), &object))
		if err := validate.AgainstSchema(&schema, object, strfmt.Default); (err == nil) != valid {
			t.Errorf("%s: got %v", field, err)
		}
	}
}

func TestCompletionAndVersion(t *testing.T) {
	s := newShell(t)
	testkit.Contains(t, s.run(0, "__complete", "schema", "E"), "Experiment")
	testkit.Contains(t, s.run(0, "completion", "bash"), "__start_emusim")
	testkit.Contains(t, s.run(0, "--version"), "emusim version dev")
}
