package build

import (
	corev1 "k8s.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/vmtemplate"
)

// unprivilegedUser runs every container, whatever its image says.
const unprivilegedUser = 65532

// restrictedPod passes the restricted Pod Security profile.
func restrictedPod(options v1alpha1.PodOptions) corev1.PodSpec {
	spec := corev1.PodSpec{
		RestartPolicy:      corev1.RestartPolicyNever,
		EnableServiceLinks: new(false),
		NodeSelector:       options.NodeSelector,
		Tolerations:        vmtemplate.Tolerations(options),
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot: new(true), RunAsUser: new(int64(unprivilegedUser)), RunAsGroup: new(int64(unprivilegedUser)),
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
	}
	for _, name := range options.ImagePullSecrets {
		spec.ImagePullSecrets = append(spec.ImagePullSecrets, corev1.LocalObjectReference{Name: string(name)})
	}
	return spec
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
