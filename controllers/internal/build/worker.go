package build

import (
	"fmt"
	"path"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/control/policy"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

// workerGrace is short, since a worker holds nothing worth saving.
const workerGrace = 2

// WorkerName returns the name of a Pod or VMI. A replacement has another, since deletion takes time.
func (r Run) WorkerName(id provider.ID) string { return r.Name(Worker, id.Slot, id.Attempt) }

// WorkerPod returns a worker that runs the user's image, into which the agent copies itself.
func (r Run) WorkerPod(id provider.ID, workers v1alpha1.Workers) *corev1.Pod {
	const agentFolder, workFolder = "/emusim/bin", "/emusim/work"
	installer := r.ownContainer("install-agent", "/bin/agent", "install", path.Join(agentFolder, "agent"))
	worker := restrictedContainer("worker", workers.Image, path.Join(agentFolder, "agent"), "serve", path.Join(exchange.SecretFolder, exchange.AgentKey))
	worker.Env = []corev1.EnvVar{{Name: "TMPDIR", Value: workFolder}, {Name: "HOME", Value: workFolder}}
	worker.Ports = []corev1.ContainerPort{{Name: "agent", ContainerPort: agent.Port}}
	// An init container with less would cost the Pod its guaranteed class.
	worker.Resources = policy.WorkerResources(workers)
	installer.Resources = worker.Resources

	spec := r.restrictedPod(workers.PodOptions)
	spec.ServiceAccountName, spec.TerminationGracePeriodSeconds = string(workers.ServiceAccountName), new(int64(workerGrace))
	if workers.ServiceAccountName == "" {
		spec.AutomountServiceAccountToken = new(false)
	}
	if apart := r.spread(workers.Spread); apart != nil {
		spec.Affinity.PodAntiAffinity = apart.PodAntiAffinity
	}
	r.mountVolumes(&spec, &worker, workers.Volumes)
	mount(&spec, "agent", agentFolder, scratch(), &installer, &worker)
	mount(&spec, "work", workFolder, scratch(), &worker)
	mount(&spec, "secret", exchange.SecretFolder, r.secretVolume(exchange.AgentKey), &worker)
	spec.InitContainers, spec.Containers = []corev1.Container{installer}, []corev1.Container{worker}
	return &corev1.Pod{ObjectMeta: decorate(r.Meta(Worker, id.Slot, id.Attempt), workers.PodOptions), Spec: spec}
}

func (r Run) mountVolumes(pod *corev1.PodSpec, worker *corev1.Container, volumes []v1alpha1.Volume) {
	var together map[string]string
	for i, volume := range volumes {
		var source corev1.VolumeSource
		switch claim := volume.PersistentVolumeClaim; {
		case volume.ConfigMap != "":
			source.ConfigMap = &corev1.ConfigMapVolumeSource{LocalObjectReference: corev1.LocalObjectReference{Name: string(volume.ConfigMap)}}
		case volume.Secret != "":
			source.Secret = &corev1.SecretVolumeSource{SecretName: string(volume.Secret)}
		default:
			source.PersistentVolumeClaim = &corev1.PersistentVolumeClaimVolumeSource{ClaimName: string(claim), ReadOnly: !volume.Writable}
			if narrow := r.Claims[claim] != policy.AnyPods; narrow && claim == r.dataClaim() {
				together = map[string]string{RunLabel: string(r.Object.GetUID())} // the driver has it too
			} else if narrow && together == nil {
				together = r.labels(Worker)
			}
		}
		name := fmt.Sprint("volume-", i)
		pod.Volumes = append(pod.Volumes, corev1.Volume{Name: name, VolumeSource: source})
		worker.VolumeMounts = append(worker.VolumeMounts, corev1.VolumeMount{Name: name, MountPath: volume.MountPath, ReadOnly: !volume.Writable})
	}
	if together != nil {
		pod.Affinity.PodAffinity, pod.Affinity.PodAntiAffinity = beside(together), nil
	}
}

func (r Run) spread(spread v1alpha1.Spread) *corev1.Affinity {
	apart := corev1.PodAffinityTerm{LabelSelector: &metav1.LabelSelector{MatchLabels: r.labels(Worker)}, TopologyKey: corev1.LabelHostname}
	switch spread {
	case v1alpha1.SpreadPreferred:
		return &corev1.Affinity{PodAntiAffinity: &corev1.PodAntiAffinity{
			PreferredDuringSchedulingIgnoredDuringExecution: []corev1.WeightedPodAffinityTerm{{Weight: 100, PodAffinityTerm: apart}},
		}}
	case v1alpha1.SpreadRequired:
		return &corev1.Affinity{PodAntiAffinity: &corev1.PodAntiAffinity{RequiredDuringSchedulingIgnoredDuringExecution: []corev1.PodAffinityTerm{apart}}}
	default:
		return nil
	}
}
