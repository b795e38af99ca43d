//go:build e2e

package e2e

import (
	"bytes"
	"fmt"
	"os/exec"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/testkit"
)

const (
	restricted = "pod-security.kubernetes.io/enforce=restricted"
	patience   = 8 * time.Minute
	// kubectl refreshes its discovery cache for an unknown kind, but not for an unknown category such as emusim.
	allKinds = "experiments,emulationruns,simulationruns"
)

var spaces atomic.Int32

// space is a test's own namespace. It enforces the restricted Pod Security profile on all that the operator creates.
type space struct {
	*testing.T
	name string
}

func newSpace(t *testing.T) space {
	s := space{t, fmt.Sprintf("test-%d", spaces.Add(1))}
	s.kubectl("create", "namespace", s.name)
	s.kubectl("label", "namespace", s.name, restricted)
	t.Cleanup(func() {
		if t.Failed() {
			output, _ := exec.Command("kubectl", "get", allKinds+",jobs,pods", "-o", "wide", "-n", s.name).CombinedOutput()
			vms, _ := exec.Command("kubectl", "get", "vmi,pvc", "-n", s.name).Output()
			warnings, _ := exec.Command("kubectl", "get", "events", "--field-selector", "type=Warning,reason!=MissingClusterDNS", "-n", s.name).CombinedOutput()
			t.Logf("%s%s%.5000s", output, vms, warnings)
		}
		s.kubectl("delete", allKinds, "--all", "--wait=false")
	})
	return s
}

func run(t *testing.T, input string, command ...string) string {
	t.Helper()
	process := exec.Command(command[0], command[1:]...)
	var stderr bytes.Buffer
	process.Stdin, process.Stderr = strings.NewReader(input), &stderr
	output, err := process.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", strings.Join(command, " "), err, output, &stderr)
	}
	return string(output)
}

func (s space) kubectl(args ...string) string {
	s.Helper()
	return run(s.T, "", append([]string{"kubectl", "-n", s.name}, args...)...)
}

func (s space) applyText(text string) {
	s.Helper()
	run(s.T, text, "kubectl", "-n", s.name, "apply", "-f", "-")
}

// subject is an object under test.
type subject struct {
	space
	kind, object string
}

func (s space) apply(kind, name, spec string) subject {
	s.Helper()
	s.applyText(testkit.Manifest(kind, name, spec))
	return subject{s, kind, name}
}

// await polls the status until it describes the latest spec and passes a test.
func (s subject) await(what string, test func(v1alpha1.ExperimentStatus, conditions.State) bool) (status v1alpha1.ExperimentStatus) {
	s.Helper()
	testkit.Eventually(s.T, patience, what, func() (bool, any) {
		blank, err := cluster.Scheme().New(v1alpha1.GroupVersion.WithKind(s.kind))
		testkit.Must(s.T, err)
		object, _ := blank.(kinds.Object)
		if err := cluster.Get(s.Context(), client.ObjectKey{Namespace: s.name, Name: s.object}, object); err != nil {
			return false, err
		}
		status = kinds.StatusOf(object)
		current := conditions.Of(status.RunStatus)
		if status.ObservedGeneration != object.GetGeneration() {
			return false, current
		}
		passed := test(status, current)
		if !passed && current.Final && !current.Completed() {
			s.Fatalf("waiting for %s: %+v", what, current)
		}
		return passed, current
	})
	return status
}

func isFinal(_ v1alpha1.ExperimentStatus, current conditions.State) bool { return current.Final }

// ends waits for the end, which must have the reason and hold the fragments in its message.
func (s subject) ends(reason string, fragments ...string) v1alpha1.ExperimentStatus {
	s.Helper()
	status := s.await("the end", isFinal)
	final := conditions.Of(status.RunStatus)
	if final.Reason != reason {
		s.Fatalf("ended as %+v, want %s", final, reason)
	}
	testkit.Contains(s.T, final.Message, fragments...)
	return status
}

func (s subject) reaches(reason string, fragments ...string) {
	s.Helper()
	status := s.await(reason, func(_ v1alpha1.ExperimentStatus, current conditions.State) bool { return current.Reason == reason })
	testkit.Contains(s.T, conditions.Of(status.RunStatus).Message, fragments...)
}

func (s subject) awaitMessage(fragment string) {
	s.Helper()
	s.await(fragment, func(_ v1alpha1.ExperimentStatus, current conditions.State) bool {
		return strings.Contains(current.Message, fragment)
	})
}

// runningPod waits for a pod with a role, and returns the first.
func (s space) runningPod(role string) (found corev1.Pod) {
	s.Helper()
	testkit.Eventually(s.T, patience, "a running "+role, func() (bool, any) {
		var pods corev1.PodList
		err := cluster.List(s.Context(), &pods, client.InNamespace(s.name), client.MatchingLabels{"app.kubernetes.io/component": role})
		for _, found = range pods.Items {
			if found.Status.Phase == corev1.PodRunning && found.DeletionTimestamp == nil {
				return true, nil
			}
		}
		return false, err
	})
	return found
}

func (s space) awaitNone(kinds string) {
	s.Helper()
	testkit.Eventually(s.T, patience, "no "+kinds, func() (bool, any) {
		left := s.kubectl("get", kinds, "-l", "app.kubernetes.io/managed-by=emusim", "-o", "name")
		if left != "" {
			time.Sleep(time.Second) // kubectl is costly to start
		}
		return left == "", left
	})
}

func (s space) awaitNothingLeft() {
	s.Helper()
	s.awaitNone("pods,jobs,secrets,serviceaccounts,roles,rolebindings,networkpolicies")
}

// sleeper is an emulation whose request takes 2 s divided by its parallelism, and no CPU.
func sleeper(workers, sweep string) string {
	return fmt.Sprintf(`
application: {command: [sh, -c, 'sleep "$((EMUSIM_LAST_ITEM - EMUSIM_FIRST_ITEM + 1))e-1"'], items: 20}
workers: {provider: Pod, image: 'debian:stable-slim', cpu: 150m, memory: 64Mi, %s}
sweep: {%s}`, workers, sweep)
}

func indent(text string) string { return strings.ReplaceAll(text, "\n", "\n  ") }
