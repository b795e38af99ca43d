package build

import (
	"path"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kubevirtv1 "kubevirt.io/api/core/v1"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/control/exchange"
	"emusim.io/emusim/internal/worker/agent"
	"emusim.io/emusim/internal/worker/provider"
)

const (
	// Network is the name of a VM's one interface.
	Network = "default"
	// agentDiskSerial must not exceed the 20 characters that a virtio guest sees.
	agentDiskSerial = "emusim-agent"
	agentDiskPath   = "/disk/agent.iso"
	// workerGrace is short, since a worker holds nothing worth saving.
	workerGrace = 2
)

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

// WorkerVMI returns a bare VMI, which nothing restarts or migrates behind a measurement's back.
func (r Run) WorkerVMI(id provider.ID, workers v1alpha1.Workers) *kubevirtv1.VirtualMachineInstance {
	// Without a request, KubeVirt asks for a tenth of a core for each virtual one.
	resources := requests(workers)
	if workers.MemoryOverhead != nil {
		memory := workers.Memory.DeepCopy()
		memory.Add(*workers.MemoryOverhead)
		resources[corev1.ResourceMemory] = memory
	}
	root := &kubevirtv1.ContainerDiskSource{Image: workers.Image}
	agentDisk := &kubevirtv1.ContainerDiskSource{Image: r.Image, ImagePullPolicy: r.PullPolicy, Path: agentDiskPath}
	// Each disk carries one pull secret, and the launcher pod gets them all.
	for i, disk := range []*kubevirtv1.ContainerDiskSource{root, agentDisk} {
		if i < len(workers.ImagePullSecrets) {
			disk.ImagePullSecret = string(workers.ImagePullSecrets[i])
		}
	}
	virtio := kubevirtv1.DiskDevice{Disk: &kubevirtv1.DiskTarget{Bus: kubevirtv1.DiskBusVirtio}}
	return &kubevirtv1.VirtualMachineInstance{
		ObjectMeta: decorate(r.Meta(Worker, id.Slot, id.Attempt), workers.PodOptions),
		Spec: kubevirtv1.VirtualMachineInstanceSpec{
			NodeSelector: workers.NodeSelector, Tolerations: tolerations(workers.PodOptions), Affinity: r.spread(workers.Spread),
			EvictionStrategy: new(kubevirtv1.EvictionStrategyNone), TerminationGracePeriodSeconds: new(int64(0)),
			Domain: kubevirtv1.DomainSpec{
				CPU:       &kubevirtv1.CPU{Sockets: 1, Cores: uint32(workers.CPU.Value()), Threads: 1, DedicatedCPUPlacement: workers.DedicatedCPUs},
				Memory:    &kubevirtv1.Memory{Guest: workers.Memory},
				Resources: kubevirtv1.ResourceRequirements{Requests: resources},
				Devices: kubevirtv1.Devices{
					AutoattachGraphicsDevice: new(false), LogSerialConsole: new(true), Rng: &kubevirtv1.Rng{},
					Disks: []kubevirtv1.Disk{
						{Name: "root", DiskDevice: virtio, BootOrder: new(uint(1))},
						{Name: "agent", DiskDevice: virtio, Serial: agentDiskSerial},
						{Name: "cloudinit", DiskDevice: virtio},
					},
					Interfaces: []kubevirtv1.Interface{{
						Name: Network, Ports: []kubevirtv1.Port{{Name: "agent", Protocol: "TCP", Port: agent.Port}},
						InterfaceBindingMethod: kubevirtv1.InterfaceBindingMethod{Masquerade: &kubevirtv1.InterfaceMasquerade{}},
					}},
				},
			},
			Networks: []kubevirtv1.Network{{Name: Network, NetworkSource: kubevirtv1.NetworkSource{Pod: &kubevirtv1.PodNetwork{}}}},
			Volumes: []kubevirtv1.Volume{
				{Name: "root", VolumeSource: kubevirtv1.VolumeSource{ContainerDisk: root}},
				{Name: "agent", VolumeSource: kubevirtv1.VolumeSource{ContainerDisk: agentDisk}},
				{Name: "cloudinit", VolumeSource: kubevirtv1.VolumeSource{CloudInitNoCloud: &kubevirtv1.CloudInitNoCloudSource{
					UserDataSecretRef: &corev1.LocalObjectReference{Name: r.Name(Access)},
				}}},
			},
		},
	}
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
