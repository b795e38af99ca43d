//go:build e2e

package e2e

import (
	"fmt"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

// sizedBag runs twelve item files that each name their sleep, and have 10 pages for each second of it. Their bytes say nothing.
// Nine take so many tenths of a second, and three ten times as long.
func sizedBag(t *testing.T, workers string, tenths int) {
	s := newSpace(t)
	files, pages := []string{"create", "configmap", "files"}, "file,pages\n"
	for i := 1; i <= 12; i++ {
		size := tenths * map[bool]int{false: 1, true: 10}[i%4 == 0]
		files, pages = append(files, fmt.Sprintf("--from-literal=%d.in=%03de-1", i, size)), fmt.Sprintf("%s%d.in,%d\n", pages, i, size)
	}
	s.kubectl(append(files, "--from-literal=pages.csv="+pages)...)
	status := s.apply("Experiment", "sized", `
data: {configMap: files}
emulation:
  application:
    command: [sh, -c, 'for f; do read -r seconds <"$f"; sleep "$seconds" || exit; done', sh, $(EMUSIM_ITEM_FILES)]
    itemFiles: {folder: ., pattern: "*.in"}
    itemSizes: {path: pages.csv}
  workers: {`+workers+`}
  sweep: {parallelism: [1], sampleItems: 5, repetitions: 1, adaptive: true}
validation: {maxRounds: 1, maxError: 0.25}
simulation:
  workload: [{name: bag, dispatch: Pull, schedule: {at: [0s]}, itemsPerTask: 1, order: LargestFirst}]
  fleet: {sizes: [4], whenFull: Queue, shareNothing: true}
  objectives: {maxMeanResponse: 10m}`).ends(v1alpha1.ReasonSucceeded)

	bag, job := status.Bags[0], status.Recommendation.Fleet.Job
	testkit.Near(t, "the work", bag.WorkSeconds, 3.9*float64(tenths), 0.2)
	if !strings.HasPrefix(job.FirstTasks, "4 8 12 1 2 3") || bag.SampledItems != 5 || status.Settled == nil || status.WorkerSeconds == 0 {
		t.Errorf("got %+v from %+v, and %v", job, bag, status.Settled)
	}
	s.awaitNothingLeft()
}

func TestSizesAndItemFilesOnPods(t *testing.T) {
	sizedBag(t, "provider: Pod, image: 'debian:stable-slim', cpu: 200m, memory: 64Mi", 3)
}
