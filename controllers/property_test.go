package controllers_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/util/diff"
	"pgregory.net/rapid"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/app/manifest"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/pipeline"
	"emusim.io/emusim/internal/model/profile"
	"emusim.io/emusim/internal/testkit"
)

type schemaProps = apiextensionsv1.JSONSchemaProps

// mutator draws values from the CRD itself, so it knows every field that there is or will be.
type mutator struct{ *rand.Rand }

func pick[T any](m mutator, choices ...T) T { return choices[m.IntN(len(choices))] }

var rulePattern = regexp.MustCompile(`self\.matches\('(\^[^']*\$)'\)`)

func (m mutator) draw(s schemaProps) any {
	pattern := s.Pattern
	if match := rulePattern.FindStringSubmatch(fmt.Sprint(s.XValidations)); match != nil {
		pattern = match[1]
	}
	switch {
	case len(s.Enum) > 0:
		return pick(m, s.Enum...)
	case s.XIntOrString && m.IntN(3) == 0:
		return pick[any](m, 1000, "1.2Gi", "0.5", "1.001M", "1000G", "1024Ti")
	case pattern != "":
		return rapid.StringMatching(pattern).Example(m.Int())
	case s.Type == "string":
		return pick(m, "", "a", "#a", "null", "1", "$(a) é\n")
	case s.Type == "boolean":
		return pick(m, true, false)
	case s.Type == "integer":
		return int64(pick(m, *s.Minimum, *s.Maximum, 0, 2, 7))
	case s.Type == "number":
		return pick(m, *s.Minimum, *s.Maximum, 0, 0.015, 1.5, 1000)
	case s.Type == "array":
		items := make([]any, m.IntN(3))
		for i := range items {
			items[i] = m.draw(*s.Items.Schema)
		}
		return items
	case s.AdditionalProperties != nil:
		return pick(m, map[string]any{}, map[string]any{"a": m.draw(*s.AdditionalProperties.Schema)})
	}
	fields := map[string]any{}
	for _, name := range slices.Sorted(maps.Keys(s.Properties)) {
		if slices.Contains(s.Required, name) || m.IntN(len(s.Properties)) == 0 {
			fields[name] = m.draw(s.Properties[name])
		}
	}
	return fields
}

// mutate returns a value with one field drawn anew, at some depth. It leaves the one that it is given as it is.
func (m mutator) mutate(s schemaProps, value any) any {
	switch value := value.(type) {
	case []any:
		if len(value) > 0 && m.IntN(4) > 0 {
			items, i := slices.Clone(value), m.IntN(len(value))
			items[i] = m.mutate(*s.Items.Schema, items[i])
			return items
		}
	case map[string]any:
		if names := slices.Sorted(maps.Keys(s.Properties)); len(names) > 0 {
			// Most fields lie below those that are there.
			name, fields := pick(m, names...), maps.Clone(value)
			if len(value) > 0 && m.IntN(3) > 0 {
				name = pick(m, slices.Sorted(maps.Keys(value))...)
			}
			fields[name] = m.mutate(s.Properties[name], value[name])
			return fields
		}
	}
	return m.draw(s)
}

// readsBack holds that an object, as we write it, is admitted again and means the same.
func readsBack(t *testing.T, object kinds.Object) {
	text, err := json.Marshal(object)
	testkit.Must(t, err)
	again, err := manifest.Parse("the saved result", text)
	if err != nil {
		t.Errorf("%v\n%s", err, text)
	} else if again[0].SetManagedFields(object.GetManagedFields()); !equality.Semantic.DeepEqual(object, again[0]) {
		t.Errorf("reading it back changes it:\n%s", diff.Diff(object, again[0]))
	}
}

func TestWhateverIsAdmittedGetsItsRunsAndReadsBack(t *testing.T) {
	s, m := newNamespace(t), mutator{rand.New(rand.NewPCG(1, 2))}
	var crd apiextensionsv1.CustomResourceDefinition
	definition, err := os.ReadFile(testkit.Root("config/crd/emusim.io_experiments.yaml"))
	testkit.Must(t, errors.Join(err, yaml.Unmarshal(definition, &crd)))
	bases := []string{
		strings.Replace(experiment, "cpu: 1000m", "cpu: 1000m, memory: 1Gi, ephemeralStorage: 1Gi", 1) + "\nvalidation: {live: {workers: 256, maxTasksPerVM: 1}}",
		strings.Replace(experiment, "provider: Pod", "provider: KubeVirt, memoryOverhead: 1Gi, vm: {}, shapes: [{name: a, cpu: 2, memory: 1Gi}]", 1),
	}
	changes, runs := 0, 0
	for i := range 40 {
		x, spec := &v1alpha1.Experiment{}, any(nil)
		testkit.Must(t, yaml.Unmarshal([]byte(bases[i%len(bases)]), &spec))
		for attempt := range 30 {
			next := spec
			if attempt > 0 {
				next = m.mutate(crd.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"], spec)
			}
			object := &unstructured.Unstructured{Object: map[string]any{
				"apiVersion": v1alpha1.GroupVersion.String(), "kind": "Experiment", "metadata": map[string]any{"name": "x", "namespace": s.name}, "spec": next,
			}}
			err := admin.Create(t.Context(), object, client.DryRunAll)
			if err != nil && attempt > 0 {
				continue
			}
			testkit.Must(t, err)
			admitted := &v1alpha1.Experiment{}
			text, err := object.MarshalJSON()
			testkit.Must(t, errors.Join(err, json.Unmarshal(text, admitted)))
			// What the schema cannot see is refused with its cause, before any run.
			if pipeline.Check(admitted.Spec) == nil {
				spec, x, changes = next, admitted, changes+1
			}
		}
		runs += takeThroughItsRuns(t, x)
		readsBack(t, x)
	}
	if changes < 300 || runs < 80 {
		t.Errorf("only %d changes were admitted, and led to %d runs", changes, runs)
	}
}

// takeThroughItsRuns has the API server admit each run that an Experiment asks for, and gives it a result. It returns their number.
func takeThroughItsRuns(t *testing.T, x *v1alpha1.Experiment) int {
	emulations, simulations := map[string]*v1alpha1.EmulationRun{}, map[string]*v1alpha1.SimulationRun{}
	for {
		plan := pipeline.Next(x, pipeline.Digests{}, pipeline.Runs{
			Emulation:  func(name string) *v1alpha1.EmulationRun { return emulations[name] },
			Simulation: func(name string) *v1alpha1.SimulationRun { return simulations[name] },
		}, time.Now())
		x.Status = plan.Status
		if plan.State.Apply(&x.Status.RunStatus, 1, time.Now()); plan.Current == nil {
			return len(emulations) + len(simulations)
		}
		kind := plan.Current.GetObjectKind().GroupVersionKind()
		if err := admin.Create(t.Context(), plan.Current, client.DryRunAll); err != nil {
			t.Errorf("%v\n%s", err, asYAML(t, x.Spec))
			return 0
		}
		plan.Current.GetObjectKind().SetGroupVersionKind(kind)
		switch run := plan.Current.(type) {
		case *v1alpha1.EmulationRun:
			if emulations[run.Name] = run; run.Spec.Load != nil {
				run.Status.Load = &v1alpha1.LoadResult{}
				break
			}
			for _, cell := range profile.Cells(*run.Spec.Sweep) {
				run.Status.Samples = append(run.Status.Samples, v1alpha1.Sample{Parallelism: cell.Parallelism, Concurrency: cell.Concurrency, MeanSeconds: 1, Repetitions: 1})
			}
		case *v1alpha1.SimulationRun:
			simulations[run.Name], run.Status.Validation = run, &v1alpha1.ValidationResult{Passed: true}
		}
		conditions.Succeeded("done").Apply(kinds.RunStatusOf(plan.Current), 1, time.Now())
	}
}
