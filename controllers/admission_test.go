package controllers_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/testkit"
)

func TestTheServerAndTheCommandLineRefuseInTheSameWords(t *testing.T) {
	s := newNamespace(t)
	text, err := os.ReadFile(testkit.Root("test/contract/experiment.yaml"))
	testkit.Must(t, errors.Join(err, s.tryApply(string(text))))

	for _, test := range []struct{ from, to, want string }{
		{"maxConcurrency", "maxConcurency", `unknown field "spec.emulation.sweep.maxConcurency"`},
		{"maxConcurrency: 5", "maxConcurrency: 0", "spec.emulation.sweep.maxConcurrency"},
		{"[1, 5, 10]", "[1, 5, 257]", "should be less than or equal to 256"},
		{"[1, 5, 10]", "[1, 5, 5]", "Duplicate value"},
		{"rounds: 30", "rounds: 10001", "spec.simulation.rounds"},
		{"rounds: 30", "rounds: 99999999999999999999", "spec.simulation.rounds"},
		{"[20, 30, 40, 50, 60, 70]", "[" + strings.Repeat("1,", 64) + "2]", "must have at most 64 items"},
		{"items: 480", "items: 9", "at least the largest parallelism"},
		{"duration: 24h", "duration: 24", "spec.simulation.duration"},
		{"duration: 24h", "duration: 1 day", "such as 500ms, 90s, 1h30m or 30d"},
		{"duration: 24h", "duration: 0s", "above zero"},
		{"    duration: 24h\n", "", "duration is required"},
		{"0.99", "99", "spec.simulation.objectives.minAcceptanceRatio"},
		{"cpu: 1", "cpu: 500m", "whole number for VMs"},
		{"cpu: 1", "cpu: '1e1.5'", "spec.emulation.workers.cpu"},
		{"memory: 1Gi", "memory: '1e999999999'", "spec.emulation.workers.memory"},
		{"memory: 1Gi", "memory: 512m", "such as 512Mi"},
		{"provider: KubeVirt", "provider: Docker", `supported values: "KubeVirt", "Pod", "Local"`},
		{"[scene.pov]", "[../scene.pov]", "stays inside its folder"},
		{"[slice.png]", "[/etc/passwd]", "stays inside its folder"},
		{"configMap: povray-scene", "configMap: other/scene", "spec.data.configMap"},
		{"preset: BagOfTasksDay", "interarrival: {constant: 1, exponential: {mean: 1}}", "exactly one of constant"},
		{"maxRounds: 3", "live: {workers: 10, maxTasksPerVM: 1, interarrival: {constant: 1}, duration: 1m}", "must exceed the largest parallelism"},
	} {
		testkit.Contains(t, string(text), test.from)
		bad := strings.Replace(string(text), test.from, test.to, 1)
		object := &unstructured.Unstructured{}
		testkit.Must(t, yaml.Unmarshal([]byte(bad), object))
		object.SetNamespace(s.name)
		object.SetName("bad")
		refused, isStatus := errors.AsType[*apierrors.StatusError](admin.Create(t.Context(), object))
		_, local := manifest.Parse("f", []byte(bad))
		if !isStatus || local == nil {
			t.Fatalf("%s: the server says %v, and the command line %v", test.to, refused, local)
		}
		testkit.Contains(t, refused.Error(), test.want)
		testkit.Contains(t, local.Error(), test.want)
		if details := refused.ErrStatus.Details; details != nil {
			testkit.Contains(t, local.Error(), details.Causes[0].Field+": "+details.Causes[0].Message)
		}
	}
}

func TestOnlySuspendOfARunCanChange(t *testing.T) {
	s := newNamespace(t)
	for kind, test := range map[string]struct{ spec, from, to string }{
		"EmulationRun":  {emulation, "maxConcurrency: 2", "maxConcurrency: 3"},
		"SimulationRun": {simulation, "sizes: [10", "sizes: [11"},
	} {
		s.apply(kind, "run", test.spec)
		s.apply(kind, "run", test.spec+"\nsuspend: true")
		for _, edited := range []string{strings.Replace(test.spec, test.from, test.to, 1), test.spec + "\ndata: {configMap: a}"} {
			if err := s.tryApply(testkit.Manifest(kind, "run", edited)); err == nil || !strings.Contains(err.Error(), "cannot change") {
				t.Errorf("%s: got %v", kind, err)
			}
		}
	}
}
