package controllers_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/api/equality"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/testkit"
)

func TestASweepThatItsBudgetCutSucceedsWithItsTasks(t *testing.T) {
	s, run := newSpace(t), &v1alpha1.EmulationRun{}
	s.apply("EmulationRun", "a", strings.NewReplacer("env: []", "items: 100", "maxConcurrency: 2", "sampleItems: 2, budget: 10m").Replace(emulation))
	job := s.awaitJob("driver")
	record := exchange.Record{Done: 1, SecondsLeft: 90, Result: v1alpha1.EmulationResult{
		SpentSeconds: 510, Samples: []v1alpha1.Sample{{Parallelism: 1, Concurrency: 1, MeanSeconds: 60, Repetitions: 1}},
		Tasks: &v1alpha1.TaskProfile{Items: 100, ReferenceItems: []int32{7}, Times: []v1alpha1.TaskTime{{Purpose: v1alpha1.PurposeSample, FirstItem: 7, Items: 1, Seconds: 60}}},
	}}
	s.startDriver(job, record)
	testkit.Eventually(t, patience, "the time left", func() (bool, any) {
		testkit.Must(t, s.get("a", run))
		return run.Status.Progress != nil && *run.Status.Progress == v1alpha1.Progress{Done: 1, Total: 3, Text: "1/3", SecondsLeft: 90}, run.Status.Progress
	})
	record.Finished, record.SecondsLeft = true, 0
	s.writeRecord(job, record)
	if s.await("a", run, v1alpha1.ReasonSucceeded); !equality.Semantic.DeepEqual(run.Status.EmulationResult, record.Result) {
		t.Errorf("got %+v", run.Status.EmulationResult)
	}
}

func TestTheFilesThatAListNamesAreWaitedForAndCopied(t *testing.T) {
	const files = `{apiVersion: v1, kind: ConfigMap, metadata: {name: files}, data: {list: "a\nb\n", model: m, unused: u, a: a`
	withList := "data: {configMap: files}\n" + strings.NewReplacer("env: []", "itemFiles: {list: list}, sharedInputs: [model]", "[1, 5, 10]", "[1, 2]").Replace("emulation:"+indent(emulation))
	s, x := newSpace(t), &v1alpha1.Experiment{}
	testkit.Must(t, s.tryApply(files+"}}"))
	s.apply("Experiment", "x", withList)
	testkit.Contains(t, s.await("x", x, v1alpha1.ReasonInvalidInput).Message, "ConfigMap files", `list: line 2: the file "b" is missing`)

	testkit.Must(t, s.tryApply(files+", b: b}}"))
	folder, _ := s.mount(s.awaitJob("driver"), "data")
	entries, err := os.ReadDir(folder)
	testkit.Must(t, err)
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if !slices.Equal(names, []string{"a", "b", "list", "model"}) {
		t.Errorf("the driver sees %q", names)
	}

	first := s.runNames()[0]
	testkit.Must(t, s.tryApply(files+", b: edited}}"))
	testkit.Eventually(t, patience, "another run", func() (bool, any) {
		names := s.runNames()
		return len(names) == 1 && names[0] != first, names
	})
}

func TestAConfigMapHasNoFolderOfItems(t *testing.T) {
	s := newSpace(t)
	s.apply("EmulationRun", "a", "data: {configMap: files}"+strings.Replace(emulation, "env: []", "itemFiles: {folder: frames}", 1))
	testkit.Contains(t, s.await("a", &v1alpha1.EmulationRun{}, v1alpha1.ReasonInvalidInput).Message, "no folder frames", "persistentVolumeClaim")
}
