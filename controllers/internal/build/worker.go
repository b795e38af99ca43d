package build

import (
	"path"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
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
	// Equal requests and limits, in both containers, are what gives a Pod its CPU and no more.
	worker.Resources = corev1.ResourceRequirements{
		Requests: requests(workers),
		Limits:   corev1.ResourceList{corev1.ResourceCPU: *workers.CPU, corev1.ResourceMemory: *workers.Memory},
	}
	installer.Resources = worker.Resources

	spec := restrictedPod(workers.PodOptions)
	spec.AutomountServiceAccountToken, spec.TerminationGracePeriodSeconds = new(false), new(int64(workerGrace))
	spec.Affinity = r.spread(workers.Spread)
	mount(&spec, "agent", agentFolder, scratch(), &installer, &worker)
	mount(&spec, "work", workFolder, scratch(), &worker)
	mount(&spec, "secret", exchange.SecretFolder, r.secretVolume(exchange.AgentKey), &worker)
	spec.InitContainers, spec.Containers = []corev1.Container{installer}, []corev1.Container{worker}
	return &corev1.Pod{ObjectMeta: decorate(r.Meta(Worker, id.Slot, id.Attempt), workers.PodOptions), Spec: spec}
}

func requests(workers v1alpha1.Workers) corev1.ResourceList {
	list := corev1.ResourceList{corev1.ResourceCPU: *workers.CPU, corev1.ResourceMemory: *workers.Memory}
	if workers.EphemeralStorage != nil {
		list[corev1.ResourceEphemeralStorage] = *workers.EphemeralStorage
	}
	return list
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
