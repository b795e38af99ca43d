// Package launcher makes the pod that holds a VMI's place on the node, and finds its way into that pod.
package launcher

import (
	"maps"
	"path"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	"k8s.io/client-go/tools/cache"
	virtv1 "kubevirt.io/api/core/v1"
	"kubevirt.io/client-go/kubecli"
	virtconfig "kubevirt.io/kubevirt/pkg/virt-config"
	"kubevirt.io/kubevirt/pkg/virt-controller/services"
)

// User is the UID and GID of the launcher and of QEMU.
const User = 107

// Files in the scratch folder, through which the pod's containers follow the guest.
const (
	ConsoleLog    = "console.log"
	MonitorSocket = "qmp.sock"
	ExitMarker    = "exited"
)

const (
	image            = "localhost/pause:test" // holds /busybox
	computeContainer = "compute"
	consoleContainer = "guest-console-log"
	scratchFolder    = "/scratch"
	volumesFolder    = "/volumes"

	// Once there is a guest, the pod outlives it, even when asked to stop.
	computeScript = "trap '[ -e " + MonitorSocket + " ] || exit 0' TERM; until [ -e " + ExitMarker + " ]; do /busybox sleep 0.5; done"
	// tail looks for new lines once a second.
	consoleScript = "trap '/busybox sleep 1; exit 0' TERM; : >>" + ConsoleLog + "; /busybox tail -n +1 -f " + ConsoleLog + " & wait"
)

// Renderer builds launcher pods.
type Renderer struct{ templates services.TemplateService }

// NewRenderer returns a Renderer that follows config.
func NewRenderer(client kubecli.KubevirtClient, config *virtconfig.ClusterConfig) Renderer {
	const startSeconds, unusedFolder = 240, "/unused"
	empty := cache.NewStore(cache.MetaNamespaceKeyFunc)
	return Renderer{services.NewTemplateService(image, startSeconds, unusedFolder, unusedFolder, unusedFolder, unusedFolder,
		"", empty, client, config, User, image, empty, empty)}
}

// Pod returns the pod that KubeVirt would create, with its programs and volumes replaced.
func (r Renderer) Pod(vmi *virtv1.VirtualMachineInstance) (*corev1.Pod, error) {
	pod, err := r.templates.RenderLaunchManifest(vmi)
	if err != nil {
		return nil, err
	}
	pod.Spec.SecurityContext.SeccompProfile = &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault}
	pod.Spec.Volumes = []corev1.Volume{{Name: "scratch", VolumeSource: corev1.VolumeSource{EmptyDir: &corev1.EmptyDirVolumeSource{}}}}

	compute := replaceProgram(pod.Spec.Containers[0], computeScript)
	for _, volume := range vmi.Spec.Volumes {
		if source, needed := podVolumeSource(volume); needed {
			name := "volume" + volume.Name
			pod.Spec.Volumes = append(pod.Spec.Volumes, corev1.Volume{Name: name, VolumeSource: source})
			compute.VolumeMounts = append(compute.VolumeMounts,
				corev1.VolumeMount{Name: name, MountPath: path.Join(volumesFolder, volume.Name), ReadOnly: true})
		}
	}
	pod.Spec.Containers = []corev1.Container{compute}

	var sidecars []corev1.Container
	for _, container := range pod.Spec.InitContainers {
		if container.Name == consoleContainer {
			sidecars = append(sidecars, replaceProgram(container, consoleScript))
		}
	}
	pod.Spec.InitContainers = sidecars
	return pod, nil
}

func replaceProgram(original corev1.Container, script string) corev1.Container {
	// No device plugin runs, and user-mode networking needs none.
	isDevice := func(name corev1.ResourceName, _ resource.Quantity) bool {
		return strings.HasPrefix(string(name), "devices.kubevirt.io/")
	}
	maps.DeleteFunc(original.Resources.Requests, isDevice)
	maps.DeleteFunc(original.Resources.Limits, isDevice)
	return corev1.Container{
		Name:            original.Name,
		Image:           image,
		ImagePullPolicy: corev1.PullNever,
		Command:         []string{"/busybox", "sh", "-c", script},
		WorkingDir:      scratchFolder,
		VolumeMounts:    []corev1.VolumeMount{{Name: "scratch", MountPath: scratchFolder}},
		Ports:           original.Ports,
		Resources:       original.Resources,
		RestartPolicy:   original.RestartPolicy,
		ReadinessProbe:  original.ReadinessProbe,
		LivenessProbe:   original.LivenessProbe,
		SecurityContext: &corev1.SecurityContext{
			RunAsUser:                new(int64(User)),
			RunAsGroup:               new(int64(User)),
			RunAsNonRoot:             new(true),
			AllowPrivilegeEscalation: new(false),
			Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
	}
}

// podVolumeSource leaves images and Secrets to the kubelet, so a missing one fails as it does under KubeVirt.
func podVolumeSource(volume virtv1.Volume) (source corev1.VolumeSource, needed bool) {
	if disk := volume.ContainerDisk; disk != nil {
		return corev1.VolumeSource{Image: &corev1.ImageVolumeSource{Reference: disk.Image, PullPolicy: disk.ImagePullPolicy}}, true
	}
	if noCloud := volume.CloudInitNoCloud; noCloud != nil && noCloud.UserDataSecretRef != nil {
		return corev1.VolumeSource{Secret: &corev1.SecretVolumeSource{SecretName: noCloud.UserDataSecretRef.Name}}, true
	}
	return corev1.VolumeSource{}, false
}
