//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
)

// sixCells take about 18 s in all.
const sixCells = "parallelism: [1, 2], maxConcurrency: 3, repetitions: 2, warmup: 0"

// signal reaches the first process of each of a pod's containers, as a fault of its node would.
func signal(t *testing.T, pod corev1.Pod, signal syscall.Signal) {
	t.Helper()
	_, container, _ := strings.Cut(pod.Status.ContainerStatuses[0].ContainerID, "://")
	text, err := os.ReadFile(filepath.Join("/run/containerd/io.containerd.runtime.v2.task/k8s.io", container, "init.pid"))
	testkit.Must(t, err)
	id, err := strconv.Atoi(string(text))
	testkit.Must(t, err)
	testkit.Must(t, syscall.Kill(id, signal))
}

// awaitCells leaves out a cell that has only the first of its two repetitions.
func (s subject) awaitCells() []v1alpha1.Sample {
	s.Helper()
	whole := func(status v1alpha1.ExperimentStatus) []v1alpha1.Sample {
		return slices.DeleteFunc(slices.Clone(status.Samples), func(cell v1alpha1.Sample) bool { return cell.Repetitions < 2 })
	}
	return whole(s.await("a cell", func(status v1alpha1.ExperimentStatus, _ conditions.State) bool { return len(whole(status)) > 0 }))
}

// checkCells holds that the cells from before a fault are the very same, since no two measurements
// agree to the nanosecond, and that no cell holds a disturbed time.
func checkCells(t *testing.T, before, after []v1alpha1.Sample) {
	t.Helper()
	if len(before) == 0 || len(before) == 6 || len(after) != 6 || !slices.Equal(before, after[:len(before)]) {
		t.Fatalf("before the fault: %+v\nafter: %+v", before, after)
	}
	for _, sample := range after {
		if want := 2 / float64(sample.Parallelism); sample.Repetitions != 2 || float64(sample.MeanSeconds) < want || float64(sample.MeanSeconds) > want+0.7 {
			t.Errorf("got %+v, want two repetitions of about %v s", sample, want)
		}
	}
}

func TestFaultsDuringASweep(t *testing.T) {
	tests := map[string]struct {
		inject   func(subject)
		discards bool
	}{
		"driver killed":  {func(s subject) { signal(s.T, s.runningPod("driver"), syscall.SIGKILL) }, false},
		"Job deleted":    {func(s subject) { s.kubectl("delete", "jobs", "--all") }, false},
		"worker deleted": {func(s subject) { s.kubectl("delete", "pod", s.runningPod("worker").Name, "--wait=false") }, true},
		"worker silent":  {func(s subject) { signal(s.T, s.runningPod("worker"), syscall.SIGSTOP) }, true},
		"worker stalled": {func(s subject) {
			worker := s.runningPod("worker")
			signal(s.T, worker, syscall.SIGSTOP)
			time.Sleep(6 * time.Second)
			signal(s.T, worker, syscall.SIGCONT)
		}, true},
		"suspended": {func(s subject) {
			s.kubectl("patch", "emrun", s.object, "--type=merge", "-p", `{"spec":{"suspend":true}}`)
			s.reaches(v1alpha1.ReasonSuspended)
			s.awaitNone("pods,jobs")
			s.kubectl("patch", "emrun", s.object, "--type=merge", "-p", `{"spec":{"suspend":false}}`)
		}, false},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSpace(t).apply("EmulationRun", "sweep", sleeper("", sixCells))
			before := s.awaitCells()
			test.inject(s)
			status := s.ends(v1alpha1.ReasonSucceeded)
			checkCells(t, before, status.Samples)
			if test.discards && status.DiscardedRepetitions == 0 {
				t.Error("no repetition was discarded")
			}
			s.awaitNothingLeft()
		})
	}
}

func leaseHolder(t *testing.T) string {
	t.Helper()
	return run(t, "", "kubectl", "get", "lease", "emusim", "-n", operatorNamespace, "-o", "jsonpath={.spec.holderIdentity}")
}

func leader(t *testing.T) string {
	t.Helper()
	name, _, _ := strings.Cut(leaseHolder(t), "_")
	return name
}

// killLeader returns once another process holds the lease.
func killLeader(t *testing.T) {
	t.Helper()
	before := leaseHolder(t)
	pod := corev1.Pod{}
	testkit.Eventually(t, patience, "the leader's pod", func() (bool, any) {
		err := cluster.Get(t.Context(), client.ObjectKey{Namespace: operatorNamespace, Name: leader(t)}, &pod)
		return err == nil && pod.Status.ContainerStatuses[0].State.Running != nil, err
	})
	signal(t, pod, syscall.SIGKILL)
	run(t, "", "kubectl", "delete", "pod", "-n", operatorNamespace, pod.Name, "--wait=false")
	testkit.Eventually(t, patience, "a new leader", func() (bool, any) {
		time.Sleep(500 * time.Millisecond)
		return leaseHolder(t) != before, before
	})
}

const threeStages = `
validation: {maxError: 10, maxRounds: 1}
simulation:
  workload: [{name: a, interarrival: {exponential: {mean: 1}}}]
  fleet: {sizes: [2, 4]}
  duration: 1h`

func TestOperatorKilledInEveryStage(t *testing.T) {
	s := newSpace(t).apply("Experiment", "survivor", "emulation:"+indent(sleeper("", sixCells))+threeStages)
	before := s.awaitCells()
	killLeader(t)
	for _, stage := range []v1alpha1.Stage{v1alpha1.StageValidating, v1alpha1.StageSimulating} {
		s.await(string(stage), func(status v1alpha1.ExperimentStatus, _ conditions.State) bool { return status.Stage == stage })
		killLeader(t)
	}
	status := s.ends(v1alpha1.ReasonSucceeded, "2 scenarios")
	checkCells(t, before, status.Samples)
	if runs := strings.Fields(s.kubectl("get", "emrun,simrun", "-o", "name")); len(runs) != 3 {
		t.Errorf("got the runs %v", runs)
	}
	s.awaitNothingLeft()
}

func TestAPIServerAwayDuringARun(t *testing.T) {
	s := newSpace(t).apply("Experiment", "survivor", "emulation:"+indent(sleeper("", sixCells))+threeStages)
	before := s.awaitCells()
	run(t, "", testkit.Root("hack/cluster/apiserver.sh"), "stop")
	time.Sleep(20 * time.Second) // beyond the lease, so the operator gives up leading too
	run(t, "", testkit.Root("hack/cluster/apiserver.sh"), "start")
	checkCells(t, before, s.ends(v1alpha1.ReasonSucceeded).Samples)
	s.awaitNothingLeft()
}

// A long scenario is spread over all shards, of which one is then evicted.
func TestSimulationPodEvicted(t *testing.T) {
	s := newSpace(t).apply("SimulationRun", "erlang", `
workload: [{name: a, interarrival: {exponential: {mean: 10}}, runtime: {exponential: {mean: 80}}}]
fleet: {sizes: [10]}
duration: 150d
rounds: 60`)
	var pod corev1.Pod
	testkit.Eventually(t, patience, "a team", func() (bool, any) {
		pod = s.runningPod("sim")
		return strings.Count(strings.Join(pod.Spec.Containers[0].Args, " "), "--answers") == 4, pod.Name
	})
	testkit.Must(t, cluster.SubResource("eviction").Create(t.Context(), &pod, &policyv1.Eviction{}))
	testkit.Near(t, "acceptance", s.ends(v1alpha1.ReasonSucceeded).Scenarios[0].AcceptanceRatio.Mean, 0.87834, 0.001)
	testkit.Contains(t, s.kubectl("describe", "simrun", "erlang"), "spreading the rounds over 4 pods")
	s.awaitNothingLeft()
}

func TestSimulationPodOutOfMemory(t *testing.T) {
	s := newSpace(t).apply("SimulationRun", "large", `
workload: [{name: a, interarrival: {constant: 10}, tasks: {constant: 1000000}, runtime: {constant: 5}}]
fleet: {sizes: [1000000]}
duration: 25s`)
	testkit.Near(t, "mean", s.ends(v1alpha1.ReasonSucceeded).Scenarios[0].MeanResponseSeconds.Mean, 5, 1e-9)
	testkit.Contains(t, s.kubectl("get", "events", "--field-selector", "reason=PodFailurePolicy"), "exit code 137")
	s.awaitNothingLeft()
}

func TestRunsThatCannotStartSayWhy(t *testing.T) {
	const oneCell, soon = "parallelism: [1]", "startTimeout: 15s, "
	tests := map[string]struct {
		quota, spec, reason string
		fragments           []string
	}{
		"an image that cannot be pulled": {"", strings.Replace(sleeper(soon, oneCell), "debian:stable-slim", "localhost/nowhere:1", 1),
			v1alpha1.ReasonWorkersUnavailable, []string{"did not start within 15s", "localhost/nowhere:1"}},
		"no node fits": {"", sleeper(soon+"nodeSelector: {disk: gold}", oneCell),
			v1alpha1.ReasonWorkersUnavailable, []string{"cannot be scheduled", "node affinity/selector"}},
		"a quota stops the worker": {"pods=1", sleeper(soon, oneCell), v1alpha1.ReasonWorkersUnavailable, []string{"exceeded quota"}},
		"a quota stops the driver": {"pods=0", sleeper(soon, oneCell), v1alpha1.ReasonFailed, []string{"no working pod", "exceeded quota"}},
		"a label that is none":     {"", sleeper("labels: {'a b': c}", oneCell), v1alpha1.ReasonInvalidInput, []string{"metadata.labels", "a b"}},
		"a task that fails": {"", strings.Replace(sleeper("", oneCell), "'sleep ", "'echo no licence >&2; exit 3; ", 1),
			v1alpha1.ReasonTaskFailed, []string{"exit code 3", "no licence"}},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSpace(t)
			if test.quota != "" {
				s.kubectl("create", "quota", "few", "--hard", test.quota)
				s.kubectl("wait", "quota/few", "--for", "jsonpath={.status.used.pods}=0")
			}
			if status := s.apply("EmulationRun", "doomed", test.spec).ends(test.reason, test.fragments...); len(status.Samples) > 0 {
				t.Errorf("got %+v", status.Samples)
			}
			s.awaitNothingLeft()
		})
	}
}

func TestDeletionDuringARunLeavesNothing(t *testing.T) {
	s := newSpace(t).apply("Experiment", "doomed", "emulation:"+indent(sleeper("labels: {team: blue}", sixCells)))
	worker, driver := s.runningPod("worker"), s.runningPod("driver")
	if worker.Labels["team"] != "blue" || worker.Status.QOSClass != corev1.PodQOSGuaranteed {
		t.Errorf("the worker has the labels %v and the class %s", worker.Labels, worker.Status.QOSClass)
	}
	rights := s.kubectl("auth", "can-i", "--list", "--no-headers", "--as", "system:serviceaccount:"+s.name+":"+driver.Spec.ServiceAccountName)
	for line := range strings.Lines(rights) {
		everyones := strings.HasPrefix(line, " ") || strings.HasPrefix(line, "selfsubject") || strings.HasPrefix(line, "clustertrustbundles")
		if !everyones && (!strings.HasPrefix(line, "configmaps") || !strings.Contains(line, "[doomed-")) {
			t.Errorf("the driver may: %s", line)
		}
	}
	s.kubectl("delete", "emx", "doomed")
	s.awaitNothingLeft()
	s.awaitNone("configmaps,emrun")
}
