//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

// povray returns the flagship Experiment, cut down to fit two cores. Accuracy is not what it tests.
func povray(s space, workers string) subject {
	s.kubectl("create", "configmap", "scene", "--from-file", testkit.Root("examples/povray/scene.pov"))
	return s.apply("Experiment", "povray", `
data: {configMap: scene}
emulation:
  application:
    command: [povray, +Iscene.pov, +Oslice.png, +W48, +H36, +WT1, -D, "+SR$(EMUSIM_FIRST_ITEM)", "+ER$(EMUSIM_LAST_ITEM)"]
    items: 36
    inputs: [scene.pov]
    outputs: [slice.png]
  workers: {`+workers+`}
  sweep: {parallelism: [1, 2], maxConcurrency: 2, repetitions: 1}
validation: {maxError: 10}
simulation:
  workload: [{name: day, preset: BagOfTasksDay}]
  fleet: {sizes: [20, 30, 40, 50, 60, 70], maxTasksPerVM: 5}
  duration: 24h
  rounds: 5
  objectives: {minAcceptanceRatio: 0.5}`)
}

func checkPovray(t *testing.T, status v1alpha1.ExperimentStatus) {
	t.Helper()
	if len(status.Samples) != 4 || len(status.Scenarios) != 6 || status.Recommendation.VMs == 0 || len(status.Workers) < 2 {
		t.Fatalf("got %+v", status)
	}
	for _, scenario := range status.Scenarios {
		testkit.Near(t, "submitted", scenario.Submitted.Mean, 5156, 0.03)
	}
	for _, worker := range status.Workers {
		if worker.Node != "node0" || worker.CPUModel == "" || worker.BootSeconds == 0 {
			t.Errorf("got %+v", worker)
		}
	}
	t.Logf("profile: %+v\nworkers: %+v", status.Samples, status.Workers)
}

func TestPovrayOnPods(t *testing.T) {
	s := newSpace(t)
	status := povray(s, "provider: Pod, image: 'localhost/povray:test', cpu: 500m, memory: 256Mi").ends(v1alpha1.ReasonSucceeded)
	checkPovray(t, status)
	testkit.Contains(t, s.kubectl("get", "emx"), "VALIDATED", "Finished", "Succeeded")
	testkit.Contains(t, s.kubectl("get", "events", "--field-selector", "involvedObject.kind=Experiment"), "Emulating", "Succeeded")
	testkit.Contains(t, s.kubectl("explain", "emx.spec.emulation.sweep.maxParallelism"), "three levels")
	s.awaitNothingLeft()

	// The shards merge to exactly what one process gives.
	saved := s.kubectl("get", "simrun", status.Runs[len(status.Runs)-1].Name, "-o", "json")
	var results []v1alpha1.SimulationResult
	for _, text := range []string{saved, run(t, saved, testkit.Root("bin", "linux-"+runtime.GOARCH, "emusim"), "run", "-", "-o", "json")} {
		objects, err := manifest.Parse("result", []byte(text))
		testkit.Must(t, err)
		results = append(results, kinds.StatusOf(objects[0]).SimulationResult)
	}
	if len(results[0].Sensitivity) == 0 || !reflect.DeepEqual(results[0], results[1]) {
		t.Errorf("in the cluster: %+v\nhere: %+v", results[0], results[1])
	}
}

func TestContractManifests(t *testing.T) {
	s := newSpace(t)
	s.kubectl("apply", "--dry-run=server", "-f", testkit.Root("test/contract/experiment.yaml"))
	s.kubectl("apply", "-f", testkit.Root("test/contract/sleep.yaml"))
	status := subject{s, "EmulationRun", "sleep"}.ends(v1alpha1.ReasonSucceeded, "6 cells")
	testkit.CheckSleepProfile(t, status.Samples)

	// The profile is reusable by reference, and as the CSV that outlives the pods.
	s.awaitNothingLeft()
	record := strings.TrimSpace(s.kubectl("get", "configmap", "-l", "app.kubernetes.io/component=record", "-o", "jsonpath={.items[0].metadata.name}"))
	const load = "\nworkload: [{name: a, interarrival: {constant: 10}, tasks: {constant: 2}}]\nfleet: {sizes: [2]}\nduration: 1h"
	for _, reuse := range []subject{
		s.apply("SimulationRun", "by-name", "profile: {emulationRun: sleep}"+load),
		s.apply("SimulationRun", "by-file", "data: {configMap: "+record+"}\nprofile: {path: profile.csv}"+load),
	} {
		testkit.Near(t, "mean", reuse.ends(v1alpha1.ReasonSucceeded).Scenarios[0].MeanResponseSeconds.Mean, float64(status.Samples[2].MeanSeconds), 1e-8)
	}
}

func TestFilesOnAClaimAndALongName(t *testing.T) {
	s := newSpace(t)
	folder := filepath.Join(os.Getenv("CLUSTER_STATE"), s.name)
	run(t, "", "install", "-D", "-m", "644", testkit.Root("test/contract/trace.csv"), filepath.Join(folder, "nested/trace.csv"))
	testkit.Must(t, os.Symlink("/var/run/secrets/kubernetes.io/serviceaccount/token", filepath.Join(folder, "link.csv")))
	s.applyText(`---
{apiVersion: v1, kind: PersistentVolume, metadata: {name: ` + s.name + `},
 spec: {capacity: {storage: 1Gi}, accessModes: [ReadOnlyMany], hostPath: {path: ` + folder + `}}}
---
{apiVersion: v1, kind: PersistentVolumeClaim, metadata: {name: files},
 spec: {accessModes: [ReadOnlyMany], resources: {requests: {storage: 1Gi}}, volumeName: ` + s.name + `}}`)
	s.kubectl("create", "secret", "generic", "licence", "--from-literal", `KEY=a'b" $(c)`)

	long := s.apply("Experiment", "9"+strings.Repeat("a.b-c", 50)+".z", `
data: {persistentVolumeClaim: files}
emulation:
  application:
    command: [sh, -c, 'sleep 0.2; test -f nested/trace.csv && test "${#KEY}" = 9']
    inputs: [nested]
    envFromSecrets: [licence]
  workers: {provider: Pod, image: 'debian:stable-slim', cpu: 150m, memory: 64Mi}
  sweep: {parallelism: [1], maxConcurrency: 2, repetitions: 1}
validation: {maxError: 10, maxRounds: 1}`)
	const fleet = "\nfleet: {sizes: [2], maxTasksPerVM: 2}\ndata: {persistentVolumeClaim: files}"
	trace := s.apply("SimulationRun", "trace", "workload: [{name: a, trace: {path: nested/trace.csv}}]"+fleet)
	link := s.apply("SimulationRun", "link", "workload: [{name: a, trace: {path: link.csv}}]"+fleet)

	testkit.Near(t, "mean", trace.ends(v1alpha1.ReasonSucceeded).Scenarios[0].MeanResponseSeconds.Mean, 11, 1e-9)
	link.ends(v1alpha1.ReasonInvalidInput, "link.csv", "escapes")
	if status := long.await("the end", isFinal); len(status.Samples) != 2 || status.Validation == nil {
		t.Errorf("got %+v", status)
	}
	s.awaitNothingLeft()
}

func TestLiveValidation(t *testing.T) {
	s := newSpace(t)
	status := s.apply("Experiment", "live", "emulation:"+indent(sleeper("", "parallelism: [1, 2], repetitions: 1"))+`
validation:
  maxError: 0.5
  live: {workers: 4, maxTasksPerVM: 1, whenFull: Queue, interarrival: {uniform: {min: 1.5, max: 2.5}}, duration: 20s}`).ends(v1alpha1.ReasonSucceeded)
	live := status.Validation.Checks[len(status.Validation.Checks)-1]
	if live.Name != v1alpha1.CheckLive || len(live.Comparisons) != 4 || status.Load.Completed < 7 {
		t.Errorf("got %+v for %+v", live, status.Load)
	}
	t.Logf("%+v", live)
}
