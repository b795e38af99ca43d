// Package build makes the objects that a run owns. It talks to no API server.
package build

import (
	"fmt"
	"maps"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/names"
	"emusim.io/emusim/internal/control/policy"
)

// What marks the objects of a run.
const (
	ManagedByLabel = "app.kubernetes.io/managed-by"
	Manager        = "emusim"
	RoleLabel      = "app.kubernetes.io/component"
	// RunLabel holds the run's UID, since its name may be too long for a label.
	RunLabel = "emusim.io/run-uid"
	// RunAnnotation holds the run's kind and name, joined by a slash.
	RunAnnotation = "emusim.io/run"
	// SpecAnnotation is on ConfigMaps. It holds a digest of the run's spec, by which a restored run knows them for its own.
	SpecAnnotation = "emusim.io/spec"
)

// Role is what an object is to its run. It is part of its name.
type Role string

// The roles.
const (
	Input          Role = "input"
	Data           Role = "data"
	Record         Role = "record"
	WorkerStatuses Role = "roster"
	Answers        Role = "answers"
	Outputs        Role = "outputs"
	Access         Role = "access"
	Driver         Role = "driver"
	Simulator      Role = "sim"
	Worker         Role = "worker"
	Disk           Role = "disk"
)

// Run builds the objects of one EmulationRun or SimulationRun.
type Run struct {
	Kind    string
	Object  metav1.Object
	Options v1alpha1.RunOptions
	// Image holds emusim's programs, and the agent's disk.
	Image      string
	PullPolicy corev1.PullPolicy
	// Architecture is one that the image is known to have.
	Architecture string
	// Namespace and Claims are needed only for pods.
	Namespace policy.Namespace
	Claims    map[v1alpha1.ObjectName]policy.Sharing
}

// Name returns the name of the object with a role. Numbers tell several apart.
func (r Run) Name(role Role, numbers ...int) string {
	name := names.Derive(r.Object.GetName(), string(role), string(r.Object.GetUID()))
	for _, number := range numbers {
		name += fmt.Sprintf("-%d", number)
	}
	return name
}

// Meta takes nothing over from the run's own metadata, where GitOps tools keep their tracking labels.
func (r Run) Meta(role Role, numbers ...int) metav1.ObjectMeta {
	return metav1.ObjectMeta{
		Namespace: r.Object.GetNamespace(), Name: r.Name(role, numbers...),
		Labels:          r.labels(role),
		Annotations:     map[string]string{RunAnnotation: r.Kind + "/" + r.Object.GetName()},
		OwnerReferences: []metav1.OwnerReference{*metav1.NewControllerRef(r.Object, v1alpha1.GroupVersion.WithKind(r.Kind))},
	}
}

func (r Run) labels(role Role) map[string]string {
	return map[string]string{ManagedByLabel: Manager, RunLabel: string(r.Object.GetUID()), RoleLabel: string(role)}
}

// ConfigMap returns one with text under each key.
func (r Run) ConfigMap(role Role, data map[string]string, numbers ...int) *corev1.ConfigMap {
	configMap := &corev1.ConfigMap{ObjectMeta: r.Meta(role, numbers...), Data: data}
	configMap.Annotations[SpecAnnotation] = r.SpecDigest()
	if role == Outputs {
		delete(configMap.Labels, ManagedByLabel) // which keeps it out of the operator's cache
	}
	return configMap
}

// SpecDigest leaves out the options, on which no result depends.
func (r Run) SpecDigest() string {
	switch run := r.Object.(type) {
	case *v1alpha1.EmulationRun:
		spec := run.Spec
		spec.RunOptions = v1alpha1.RunOptions{}
		return names.Digest(spec)
	case *v1alpha1.SimulationRun:
		spec := run.Spec
		spec.RunOptions = v1alpha1.RunOptions{}
		return names.Digest(spec)
	}
	return ""
}

// A mesh would keep a Job from ending, and sit in the path that is measured.
var (
	unmeshedLabels      = map[string]string{"sidecar.istio.io/inject": "false", "istio.io/dataplane-mode": "none"}
	unmeshedAnnotations = map[string]string{"linkerd.io/inject": "disabled"}
	// undisturbed asks node autoscalers to spare a pod.
	undisturbed = map[string]string{"cluster-autoscaler.kubernetes.io/safe-to-evict": "false", "karpenter.sh/do-not-disrupt": "true"}
)

// decorate adds the user's labels and annotations. They replace our defaults, and not our marks.
func decorate(meta metav1.ObjectMeta, options v1alpha1.PodOptions) metav1.ObjectMeta {
	var measuring map[string]string
	if meta.Labels[RoleLabel] != string(Simulator) {
		measuring = undisturbed
	}
	meta.Labels = merge(unmeshedLabels, options.Labels, meta.Labels)
	meta.Annotations = merge(unmeshedAnnotations, measuring, options.Annotations, meta.Annotations)
	return meta
}

func merge(layers ...map[string]string) map[string]string {
	merged := map[string]string{}
	for _, layer := range layers {
		maps.Copy(merged, layer)
	}
	return merged
}
