// Package gitops checks what Flux, Argo CD, Helm and Prometheus make of what emusim ships.
package gitops

import (
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	lua "github.com/yuin/gopher-lua"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/testkit"
)

func argoScripts(t *testing.T) map[string]string {
	var settings corev1.ConfigMap
	text, err := os.ReadFile(testkit.Root("config/argocd/argocd-cm.yaml"))
	testkit.Must(t, errors.Join(err, yaml.Unmarshal(text, &settings)))
	return settings.Data
}

func TestFluxAndArgoReadEveryState(t *testing.T) {
	missed := conditions.OfResults(v1alpha1.SimulationResult{Recommendation: &v1alpha1.Recommendation{Message: "too slow", MissedObjectives: []string{"a"}}}, nil)

	tests := map[string]struct {
		states     []conditions.State
		generation int64
		flux       kstatus.Status
		argo       string
	}{
		"new":                 {nil, 1, kstatus.InProgressStatus, "Progressing"},
		"running":             {[]conditions.State{conditions.Working(v1alpha1.ReasonRunning, "a")}, 1, kstatus.InProgressStatus, "Progressing"},
		"finished":            {[]conditions.State{conditions.Working(v1alpha1.ReasonRunning, "a"), conditions.Succeeded("b")}, 1, kstatus.CurrentStatus, "Healthy"},
		"edited when done":    {[]conditions.State{conditions.Succeeded("b")}, 2, kstatus.InProgressStatus, "Progressing"},
		"edited when failed":  {[]conditions.State{missed}, 2, kstatus.InProgressStatus, "Progressing"},
		"rerunning":           {[]conditions.State{missed, conditions.Working(v1alpha1.ReasonRunning, "a")}, 1, kstatus.InProgressStatus, "Progressing"},
		"failed":              {[]conditions.State{conditions.Working(v1alpha1.ReasonRunning, "a"), conditions.Failed(errors.New("c"))}, 1, kstatus.FailedStatus, "Degraded"},
		"missed an objective": {[]conditions.State{missed}, 1, kstatus.FailedStatus, "Degraded"},
		"blocked":             {[]conditions.State{conditions.Blocked(v1alpha1.ReasonKubeVirtMissing, "d")}, 1, kstatus.FailedStatus, "Degraded"},
		"suspended":           {[]conditions.State{conditions.Suspended()}, 1, kstatus.InProgressStatus, "Suspended"},
	}
	for name, test := range tests {
		// Parsing applies the CRD, which gives a new object its default status.
		experiment := testkit.Parse[*v1alpha1.Experiment](t, "Experiment", "a", "emulation: {application: {command: [a]}, workers: {provider: Local}, sweep: {parallelism: [1]}}")
		experiment.Generation = test.generation
		for _, s := range test.states {
			s.Apply(&experiment.Status.RunStatus, 1, time.Now())
		}
		content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(experiment)
		testkit.Must(t, err)
		if result, err := kstatus.Compute(&unstructured.Unstructured{Object: content}); err != nil || result.Status != test.flux {
			t.Errorf("%s: Flux reads %+v, %v", name, result, err)
		}
		for _, kind := range []string{"Experiment", "EmulationRun", "SimulationRun"} {
			script := argoScripts(t)["resource.customizations.health.emusim.io_"+kind]
			if health := argoHealth(t, script, content); !strings.HasPrefix(health, test.argo+": ") {
				t.Errorf("%s: Argo CD reads %s", name, health)
			}
			if health := argoHealth(t, script, map[string]any{"metadata": content["metadata"]}); !strings.HasPrefix(health, "Progressing") {
				t.Errorf("with no status, Argo CD reads %s", health)
			}
		}
	}
}

// argoHealth runs a script as Argo CD runs a configured one: without the string and math libraries.
func argoHealth(t *testing.T, script string, object map[string]any) string {
	vm := lua.NewState(lua.Options{SkipOpenLibs: true})
	defer vm.Close()
	lua.OpenBase(vm)
	lua.OpenTable(vm)
	vm.SetGlobal("obj", toLua(vm, object))
	testkit.Must(t, vm.DoString(script))
	return vm.GetField(vm.Get(-1), "status").String() + ": " + vm.GetField(vm.Get(-1), "message").String()
}

func toLua(vm *lua.LState, value any) lua.LValue {
	table := vm.NewTable()
	switch v := value.(type) {
	case string:
		return lua.LString(v)
	case int64:
		return lua.LNumber(v)
	case []any:
		for _, item := range v {
			table.Append(toLua(vm, item))
		}
	case map[string]any:
		for key, item := range v {
			table.RawSetString(key, toLua(vm, item))
		}
	default:
		return lua.LNil
	}
	return table
}

func TestArgoWaitsForARerunThatTheOperatorHasNotSeen(t *testing.T) {
	experiment := &v1alpha1.Experiment{}
	experiment.Kind, experiment.Generation, experiment.Annotations = "Experiment", 1, map[string]string{v1alpha1.RerunAnnotation: "b"}
	conditions.Succeeded("a").Apply(&experiment.Status.RunStatus, 1, time.Now())
	for want, seen := range map[string][]string{"Progressing": {"a"}, "Healthy": {"c", "b"}} {
		experiment.Status.Reruns = seen
		content, err := runtime.DefaultUnstructuredConverter.ToUnstructured(experiment)
		testkit.Must(t, err)
		testkit.Contains(t, argoHealth(t, argoScripts(t)["resource.customizations.health.emusim.io_Experiment"], content), want)
	}
}
