package build

import (
	"cmp"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/vmtemplate"
)

// unprivilegedUser runs every container, whatever its image says, unless the spec or the namespace names another.
const unprivilegedUser = 65532

// restrictedPod passes the restricted Pod Security profile.
func (r Run) restrictedPod(options v1alpha1.PodOptions) corev1.PodSpec {
	security := &corev1.PodSecurityContext{
		RunAsNonRoot: new(true), RunAsUser: new(cmp.Or(int64(options.RunAsUser), r.Namespace.User, unprivilegedUser)),
		SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
	}
	// Images that are made for OpenShift expect the group that its runtime gives them.
	if r.Namespace.User == 0 {
		security.RunAsGroup = security.RunAsUser
	}
	if group := cmp.Or(int64(options.FSGroup), r.Namespace.Group); group != 0 {
		security.FSGroup, security.FSGroupChangePolicy = &group, new(corev1.FSGroupChangeOnRootMismatch)
	}
	spec := corev1.PodSpec{
		RestartPolicy: corev1.RestartPolicyNever, EnableServiceLinks: new(false), SecurityContext: security,
		NodeSelector: options.NodeSelector, Tolerations: vmtemplate.Tolerations(options), PriorityClassName: string(options.PriorityClassName),
		Affinity: &corev1.Affinity{NodeAffinity: r.architecture(options)},
	}
	for _, name := range options.ImagePullSecrets {
		spec.ImagePullSecrets = append(spec.ImagePullSecrets, corev1.LocalObjectReference{Name: string(name)})
	}
	return spec
}

// architecture keeps a pod on nodes that can run emusim's image. A user who picks the nodes may have an image for more.
func (r Run) architecture(options v1alpha1.PodOptions) *corev1.NodeAffinity {
	term := corev1.NodeSelectorTerm{MatchExpressions: []corev1.NodeSelectorRequirement{
		{Key: corev1.LabelArchStable, Operator: corev1.NodeSelectorOpIn, Values: []string{r.Architecture}},
	}}
	if len(options.NodeSelector) > 0 {
		return &corev1.NodeAffinity{PreferredDuringSchedulingIgnoredDuringExecution: []corev1.PreferredSchedulingTerm{{Weight: 100, Preference: term}}}
	}
	return &corev1.NodeAffinity{RequiredDuringSchedulingIgnoredDuringExecution: &corev1.NodeSelector{NodeSelectorTerms: []corev1.NodeSelectorTerm{term}}}
}

// beside keeps a pod on the node of those with some labels. The scheduler lets the first of them go anywhere.
func beside(labels map[string]string) *corev1.PodAffinity {
	term := corev1.PodAffinityTerm{LabelSelector: &metav1.LabelSelector{MatchLabels: labels}, TopologyKey: corev1.LabelHostname}
	return &corev1.PodAffinity{RequiredDuringSchedulingIgnoredDuringExecution: []corev1.PodAffinityTerm{term}}
}

// restrictedContainer repeats the pod's settings, for policies that look at containers alone.
func restrictedContainer(name, image string, command ...string) corev1.Container {
	return corev1.Container{
		Name: name, Image: image, Command: command,
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
		SecurityContext: &corev1.SecurityContext{
			RunAsNonRoot: new(true), AllowPrivilegeEscalation: new(false),
			Capabilities:   &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
	}
}

func (r Run) ownContainer(name string, command ...string) corev1.Container {
	container := restrictedContainer(name, r.Image, command...)
	container.ImagePullPolicy, container.SecurityContext.ReadOnlyRootFilesystem = r.PullPolicy, new(true)
	return container
}

// mount adds a volume to a pod, and mounts it in containers. All but scratch space is read-only.
func mount(pod *corev1.PodSpec, name, path string, source corev1.VolumeSource, containers ...*corev1.Container) {
	pod.Volumes = append(pod.Volumes, corev1.Volume{Name: name, VolumeSource: source})
	for _, container := range containers {
		container.VolumeMounts = append(container.VolumeMounts, corev1.VolumeMount{Name: name, MountPath: path, ReadOnly: source.EmptyDir == nil})
	}
}

func scratch() corev1.VolumeSource {
	return corev1.VolumeSource{EmptyDir: &corev1.EmptyDirVolumeSource{}}
}

// configMapVolume makes every file executable, since a ConfigMap cannot say which are scripts.
func (r Run) configMapVolume(role Role) corev1.VolumeSource {
	return corev1.VolumeSource{ConfigMap: &corev1.ConfigMapVolumeSource{
		LocalObjectReference: corev1.LocalObjectReference{Name: r.Name(role)}, DefaultMode: new(int32(0o555)),
	}}
}

// secretVolume shows one key of the run's Secret, so that an agent never sees the driver's identity.
func (r Run) secretVolume(key string) corev1.VolumeSource {
	return corev1.VolumeSource{Secret: &corev1.SecretVolumeSource{SecretName: r.Name(Access), Items: []corev1.KeyToPath{{Key: key, Path: key}}}}
}
