package v1alpha1

import "k8s.io/apimachinery/pkg/api/resource"

// Provider is a kind of worker.
// +kubebuilder:validation:Enum=KubeVirt;Pod;Local
type Provider string

// The providers.
const (
	ProviderKubeVirt Provider = "KubeVirt"
	ProviderPod      Provider = "Pod"
	ProviderLocal    Provider = "Local"
)

// Spread says how hard the scheduler tries to give each worker a node of its own.
// +kubebuilder:validation:Enum=None;Preferred;Required
type Spread string

// The degrees of spreading.
const (
	SpreadNone      Spread = "None"
	SpreadPreferred Spread = "Preferred"
	SpreadRequired  Spread = "Required"
)

// Workers are the machines that the application is measured on. The validation rules for quantities also accept the
// forms in which Kubernetes writes them back, such as 1288490188800m for 1.2Gi.
// +kubebuilder:validation:XValidation:rule="!has(self.resources)",message="workers take cpu and memory, and not resources"
// +kubebuilder:validation:XValidation:rule="self.provider != 'KubeVirt' || !has(self.volumes) && !has(self.gpus) && !has(self.serviceAccountName) && !has(self.runAsUser) && !has(self.fsGroup)",message="volumes, gpus, serviceAccountName, runAsUser and fsGroup are for Pods; VMs take vm.dataDisks and vm.gpus"
// +kubebuilder:validation:XValidation:rule="self.provider == 'Local' || has(self.image) || has(self.vm) && (has(self.vm.bootVolume) || has(self.vm.pattern))",message="image is required for the providers KubeVirt and Pod, unless vm has a bootVolume or a pattern"
// +kubebuilder:validation:XValidation:rule="self.provider != 'KubeVirt' && !(has(self.dedicatedCPUs) && self.dedicatedCPUs) || type(self.cpu) == int || string(self.cpu).matches('^[0-9]+(000m|k)?$')",message="cpu must be a whole number for VMs and for dedicatedCPUs"
// +kubebuilder:validation:XValidation:rule="self.provider == 'KubeVirt' || !has(self.cloudInit) && !has(self.memoryOverhead)",message="cloudInit and memoryOverhead need the provider KubeVirt"
// +kubebuilder:validation:XValidation:rule="!has(self.vm) || self.provider == 'KubeVirt'",message="vm needs the provider KubeVirt"
// +kubebuilder:validation:XValidation:rule="!has(self.vm) || !has(self.vm.bootVolume) || !has(self.image)",message="set image or vm.bootVolume, and not both"
// +kubebuilder:validation:XValidation:rule="!has(self.vm) || !has(self.vm.instancetype) && !has(self.vm.pattern) || string(self.cpu) == '1' && string(self.memory) == '1Gi'",message="an instancetype or a pattern gives the workers their size, so leave out cpu and memory"
type Workers struct {
	// provider is KubeVirt or Pod in a cluster. The command line always uses local processes; Local marks a manifest that
	// is only for the command line.
	Provider Provider `json:"provider"`

	// image holds the application: a containerDisk with cloud-init for KubeVirt, a container image for Pod.
	// +kubebuilder:validation:MaxLength=512
	// +kubebuilder:validation:Pattern=`^[A-Za-z0-9][A-Za-z0-9._:/@-]*$`
	// +optional
	Image string `json:"image,omitempty"`

	// cpu is the CPU that each worker gets and cannot exceed: a whole number of cores, or a fraction such as 250m.
	// +kubebuilder:default=1
	// +kubebuilder:validation:XValidation:rule="type(self) == int ? self >= 1 && self <= 9999 : self.matches('^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$')",message="must be a number of cores from 10m up, such as 2 or 250m"
	// +optional
	CPU *resource.Quantity `json:"cpu,omitempty"`

	// memory is each worker's memory. It is not enforced for local processes.
	// +kubebuilder:default="1Gi"
	// +kubebuilder:validation:XValidation:rule="type(self) == string && self.matches('^[1-9][0-9]{0,21}([.][0-9]{1,3})?([mkMGTPE]|[KMGTP]i)?$') && !quantity(self).isLessThan(quantity('1M')) && quantity(self).isLessThan(quantity('1Ei'))",message="must be a size such as 512Mi or 2Gi"
	// +optional
	Memory *resource.Quantity `json:"memory,omitempty"`

	// shapes makes an Experiment profile the application on several kinds of worker, one after another.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=6
	// +listType=map
	// +listMapKey=name
	// +optional
	Shapes []Shape `json:"shapes,omitempty"`

	// memoryOverhead is extra memory to request for a VM, beyond its own and KubeVirt's estimate of the overhead. Set it
	// if virt-launcher pods run out of memory.
	// +kubebuilder:validation:XValidation:rule="type(self) == string && self.matches('^[1-9][0-9]{0,21}([.][0-9]{1,3})?([mkMGTPE]|[KMGTP]i)?$') && !quantity(self).isLessThan(quantity('1M')) && quantity(self).isLessThan(quantity('1Ei'))",message="must be a size such as 512Mi or 2Gi"
	// +optional
	MemoryOverhead *resource.Quantity `json:"memoryOverhead,omitempty"`

	// ephemeralStorage is requested on the node for what tasks write.
	// +kubebuilder:validation:XValidation:rule="type(self) == string && self.matches('^[1-9][0-9]{0,21}([.][0-9]{1,3})?([mkMGTPE]|[KMGTP]i)?$') && !quantity(self).isLessThan(quantity('1M')) && quantity(self).isLessThan(quantity('1Ei'))",message="must be a size such as 512Mi or 2Gi"
	// +optional
	EphemeralStorage *resource.Quantity `json:"ephemeralStorage,omitempty"`

	// dedicatedCPUs pins each VM to cores of its own. It needs the kubelet's static CPU manager, which pins Pods with a
	// whole number of cores even without this field.
	// +optional
	DedicatedCPUs bool `json:"dedicatedCPUs,omitempty"`

	// spread says how strictly workers are kept on separate nodes: None, Preferred or Required.
	// +kubebuilder:default=Preferred
	// +optional
	Spread Spread `json:"spread,omitempty"`

	// vm sets what only a VM has: its volumes, its instance type and its hardware.
	// +optional
	VM *VM `json:"vm,omitempty"`

	// volumes are mounted in each Pod.
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=mountPath
	// +optional
	Volumes []Volume `json:"volumes,omitempty"`

	// gpus lists the resource name of each GPU of a Pod, such as nvidia.com/gpu.
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:MaxLength=253
	// +kubebuilder:validation:items:Pattern=`^[a-z0-9][-a-z0-9.]*/[A-Za-z0-9][-A-Za-z0-9_.]*$`
	// +listType=atomic
	// +optional
	GPUs []string `json:"gpus,omitempty"`

	// serviceAccountName is the Pods' service account. It must have the label emusim.io/workers: "true".
	// +optional
	ServiceAccountName ObjectName `json:"serviceAccountName,omitempty"`

	// cloudInit runs in each VM before emusim's agent starts.
	// +optional
	CloudInit *CloudInit `json:"cloudInit,omitempty"`

	// startTimeout is the longest time from requesting a worker until emusim's agent in it answers.
	// +kubebuilder:default="10m"
	// +optional
	StartTimeout Duration `json:"startTimeout,omitempty"`

	// sites put the workers behind slow links, so that transfers take as long as in production. Workers are
	// assigned to the sites in turn.
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	Sites []Site `json:"sites,omitempty"`

	PodOptions `json:",inline"`
}

// Volume is storage that all Pods mount.
// +kubebuilder:validation:XValidation:rule="[has(self.persistentVolumeClaim), has(self.configMap), has(self.secret)].exists_one(x, x)",message="set exactly one of persistentVolumeClaim, configMap and secret"
// +kubebuilder:validation:XValidation:rule="has(self.persistentVolumeClaim) || !(has(self.writable) && self.writable)",message="writable needs persistentVolumeClaim"
type Volume struct {
	// mountPath is where tasks find the volume's files.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^(/[A-Za-z0-9_][-A-Za-z0-9_.]*)+$`
	// +kubebuilder:validation:XValidation:rule="!self.matches('^/emusim(/|$)')",message="/emusim is taken by the agent"
	MountPath string `json:"mountPath"`

	// persistentVolumeClaim holds the files.
	// +optional
	PersistentVolumeClaim ObjectName `json:"persistentVolumeClaim,omitempty"`

	// configMap holds the files.
	// +optional
	ConfigMap ObjectName `json:"configMap,omitempty"`

	// secret holds the files.
	// +optional
	Secret ObjectName `json:"secret,omitempty"`

	// writable lets tasks write to the PersistentVolumeClaim, which must have the label emusim.io/workers: "true".
	// +optional
	Writable bool `json:"writable,omitempty"`
}

// CloudInit is the user's own cloud-init user data: a #cloud-config document or a script.
// +kubebuilder:validation:XValidation:rule="has(self.userData) != has(self.secret) || has(self.networkData) && !has(self.secret)",message="set exactly one of userData and secret, or networkData alone"
type CloudInit struct {
	// userData is a #cloud-config document or a script, given inline.
	// +kubebuilder:validation:MaxLength=65536
	// +kubebuilder:validation:XValidation:rule="self.startsWith('#')",message="must begin with #cloud-config, #! or another cloud-init header"
	// +optional
	UserData string `json:"userData,omitempty"`

	// secret names a Secret that holds the user data under the key userdata.
	// +optional
	Secret ObjectName `json:"secret,omitempty"`

	// networkData is cloud-init's network configuration. It must leave the first interface on DHCP.
	// +kubebuilder:validation:MaxLength=16384
	// +optional
	NetworkData string `json:"networkData,omitempty"`
}

// Site is a group of workers that share one link to the driver, the process that sends them tasks.
type Site struct {
	// name of the site.
	Name Name `json:"name"`

	// latency is the delay in each direction.
	// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]{1,3}([.][0-9]+)?ms|0[.][0-9]+s)$')",message="must be under one second, such as 40ms"
	// +optional
	Latency Duration `json:"latency,omitempty"`

	// bandwidthMbps is the link's megabits per second in each direction.
	// +kubebuilder:validation:Minimum=0.1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	BandwidthMbps float64 `json:"bandwidthMbps,omitempty"`
}
