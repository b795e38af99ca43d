package pipeline

import (
	"cmp"
	"maps"
	"regexp"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/conditions"
	"emusim.io/emusim/internal/control/kinds"
	"emusim.io/emusim/internal/control/names"
)

// The annotations of an Experiment's runs. They hold no UID, so they outlast a restore.
const (
	// ExperimentAnnotation names the Experiment.
	ExperimentAnnotation = "emusim.io/experiment"
	// InputsAnnotation is a digest of all that the result depends on.
	InputsAnnotation = "emusim.io/inputs"
	// ResumesAnnotation names an unfinished run with the same inputs, whose cells this one starts with.
	ResumesAnnotation = "emusim.io/resumes"
	// settingsAnnotation is a digest of the spec, with the fields that no result depends on.
	settingsAnnotation = "emusim.io/settings"
)

// identity tells a run from the others. Its specs have no RunOptions. A field that is added to a spec
// must leave the JSON as it is when unset, or an upgrade would look like an edit.
type identity struct {
	role string
	// essence is the part of the spec that the result depends on.
	spec, essence any
	others        []string
}

// slowing matches the labels and annotations that put something in a worker's way, or change its hardware.
var slowing = regexp.MustCompile(`(istio\.io|linkerd\.io|consul\.hashicorp\.com|kubevirt\.io|cncf\.io|crio\.io)/|-bandwidth$`)

// timingOf leaves out what decides whether workers start, and not how fast they are.
func timingOf(spec v1alpha1.EmulationRunSpec) v1alpha1.EmulationRunSpec {
	spec = *spec.DeepCopy()
	w := &spec.Workers
	for _, metadata := range []map[string]string{w.Labels, w.Annotations} {
		maps.DeleteFunc(metadata, func(key, _ string) bool { return !slowing.MatchString(key) })
	}
	w.PodOptions = v1alpha1.PodOptions{Labels: w.Labels, Annotations: w.Annotations, NodeSelector: w.NodeSelector}
	w.StartTimeout, w.MemoryOverhead, w.EphemeralStorage, spec.Application.Timeout = "", nil, nil, ""
	return spec
}

// find returns the run that does what is wanted, or nil. It gives wanted the name of that run, or else the name to create it under.
func (p *planner) find(wanted kinds.Object, id identity) kinds.Object {
	parts := slices.Concat(id.others, []string{names.JSON(id.spec), string(p.experiment.UID)}, p.occasion())
	marks := map[string]string{
		ExperimentAnnotation: p.experiment.Name, settingsAnnotation: names.Digest(id.spec),
		InputsAnnotation: names.Digest([]any{id.role, id.essence, id.others, p.occasion()}),
	}
	wanted.GetObjectKind().SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kinds.KindOf(wanted)))
	wanted.SetNamespace(p.experiment.Namespace)
	wanted.SetName(names.Derive(p.experiment.Name, id.role, parts...))

	alike := p.alike(wanted, marks[InputsAnnotation])
	isNamed := func(run kinds.Object) bool { return run.GetName() == wanted.GetName() }
	i := slices.IndexFunc(alike, func(run kinds.Object) bool { return conditions.Of(*kinds.RunStatusOf(run)).Completed() })
	if i < 0 {
		slices.SortStableFunc(alike, func(a, b kinds.Object) int { return cmp.Compare(measured(b), measured(a)) })
		i = slices.IndexFunc(alike, func(run kinds.Object) bool {
			return (isNamed(run) || run.GetAnnotations()[settingsAnnotation] == marks[settingsAnnotation]) && !mended(run, p.spec.RunOptions)
		})
	}
	if i >= 0 {
		run := alike[i]
		if run.GetAnnotations()[InputsAnnotation] == "" {
			p.Marks[run.GetName()] = marks
		}
		if kinds.RunStatusOf(run).Progress == nil {
			p.Resumed = run.GetAnnotations()[ResumesAnnotation]
		}
		wanted.SetName(run.GetName())
		return run
	}

	if slices.ContainsFunc(alike, isNamed) {
		wanted.SetName(names.Derive(p.experiment.Name, id.role, append(parts, names.JSON([]any{p.spec.Data, p.spec.Jobs}))...))
	}
	if len(alike) > 0 && measured(alike[0]) > 0 {
		p.Resumed, marks[ResumesAnnotation] = alike[0].GetName(), alike[0].GetName()
	}
	wanted.SetAnnotations(marks)
	return nil
}

// measured says how far a run has got, beside others with the same inputs.
func measured(run kinds.Object) float64 {
	status := kinds.StatusOf(run)
	return status.SpentSeconds + float64(len(status.Samples))
}

// alike returns the runs with some inputs. The one with the wanted name comes first, and then the others by name.
func (p *planner) alike(wanted kinds.Object, inputs string) (runs []kinds.Object) {
	for _, run := range p.runs.Own {
		if run.GetAnnotations()[InputsAnnotation] == inputs && run.GetName() != wanted.GetName() {
			runs = append(runs, run)
		}
	}
	slices.SortFunc(runs, func(a, b kinds.Object) int { return cmp.Compare(a.GetName(), b.GetName()) })
	if _, emulates := wanted.(*v1alpha1.EmulationRun); emulates {
		if run := p.runs.Emulation(wanted.GetName()); run != nil {
			return slices.Insert(runs, 0, kinds.Object(run))
		}
	} else if run := p.runs.Simulation(wanted.GetName()); run != nil {
		return slices.Insert(runs, 0, kinds.Object(run))
	}
	return runs
}

// mended reports whether a run is stuck or has failed, and the user has since changed options that may be the cause.
func mended(run kinds.Object, wanted v1alpha1.RunOptions) bool {
	has, status := kinds.OptionsOf(run), kinds.RunStatusOf(run)
	switch conditions.Of(*status).Reason {
	case v1alpha1.ReasonWaitingForInput, v1alpha1.ReasonWaitingForJob, v1alpha1.ReasonInvalidInput, v1alpha1.ReasonFailed:
		return !equality.Semantic.DeepEqual(has.Data, wanted.Data) && status.StartTime == nil || !equality.Semantic.DeepEqual(has.Jobs, wanted.Jobs)
	}
	return false
}
