package files_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/data/files"
	"emusim.io/emusim/internal/testkit"
)

func digest(t *testing.T, source fstest.MapFS, application v1alpha1.Application) string {
	sum, err := files.DigestApplication(source, application)
	testkit.Must(t, err)
	return sum
}

func TestPlainInputsKeepTheirReleasedDigest(t *testing.T) {
	want := fmt.Sprintf("%x", sha256.Sum256([]byte("\"scene\" 5\nscene")))
	if got := digest(t, holding("scene"), v1alpha1.Application{Inputs: []v1alpha1.TaskPath{"./scene"}}); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := digest(t, holding("scene"), v1alpha1.Application{}); got != "" {
		t.Errorf("got %s for no files", got)
	}
}

func TestADigestFollowsWhatTasksAreGivenAndNothingElse(t *testing.T) {
	byFolder, byList := inFolder("in", "*.png"), listed
	byList.SharedInputs = []v1alpha1.TaskPath{"model"}
	for _, test := range []struct {
		application   v1alpha1.Application
		file, content string
		changes       bool
	}{
		{byFolder, "in/a.png", "edited", true},
		{byFolder, "in/c.png", "new", true},
		{byFolder, "in/notes.txt", "new", false},
		{byFolder, "in/.a.png", "new", false},
		{byList, "in/a.png", "edited", true},
		{byList, "model", "edited", true},
		{byList, "lists/all.txt", "in/b.png\nin/a.png\n", true},
		{byList, "lists/all.txt", "in/a.png\r\nin/b.png", false},
		{byList, "in/c.png", "new", false},
	} {
		source := withList(holding("in/a.png", "in/b.png", "model"), "in/a.png\nin/b.png\n")
		before := digest(t, source, test.application)
		source[test.file] = &fstest.MapFile{Data: []byte(test.content)}
		if changed := digest(t, source, test.application) != before; changed != test.changes {
			t.Errorf("%s as %q: changed is %t", test.file, test.content, changed)
		}
	}
}

func TestEveryPathOfASpecIsKnown(t *testing.T) {
	simulation := v1alpha1.Simulation{
		Profile:  &v1alpha1.Profile{Path: "./profile.csv", TasksPath: "tasks.csv"},
		Fleet:    &v1alpha1.Fleet{VMTypes: []v1alpha1.VMType{{}, {Profile: &v1alpha1.TypeProfile{Path: "big.csv", TasksPath: "big-tasks.csv"}}}},
		Workload: []v1alpha1.Source{{TaskTimes: &v1alpha1.TaskTimes{Path: "times.csv"}}},
	}
	if got := files.OfSimulation(simulation); !slices.Equal(got, []string{"profile.csv", "tasks.csv", "big.csv", "big-tasks.csv", "times.csv"}) {
		t.Errorf("got %q", got)
	}
	application := listed
	application.Inputs, application.SharedInputs = []v1alpha1.TaskPath{"scene"}, []v1alpha1.TaskPath{"textures/"}
	if got := files.OfApplication(application); !slices.Equal(got, []string{"scene", "textures", "lists/all.txt"}) {
		t.Errorf("got %q", got)
	}
}
