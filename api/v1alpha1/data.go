package v1alpha1

import "k8s.io/apimachinery/pkg/api/resource"

// ObjectName names another object in the same namespace.
// +kubebuilder:validation:MaxLength=253
// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$`
type ObjectName string

// Name labels one entry of a list.
// +kubebuilder:validation:MaxLength=63
// +kubebuilder:validation:Pattern=`^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$`
type Name string

// Path names a file: beside the manifest for the command line, and inside data in a cluster.
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=1024
type Path string

// TaskPath names a file or folder inside a task's working folder.
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=253
// +kubebuilder:validation:XValidation:rule="!self.matches('^/|(^|/)[.][.](/|$)')",message="must be a relative path that stays inside its folder"
type TaskPath string

// DataSource says where a cluster finds the files that a spec names.
// The command line looks beside the manifest instead.
// +kubebuilder:validation:XValidation:rule="has(self.configMap) != has(self.persistentVolumeClaim)",message="set exactly one of configMap and persistentVolumeClaim"
type DataSource struct {
	// configMap holds the files, one for each key. An Experiment treats a changed file as an edit.
	// +optional
	ConfigMap ObjectName `json:"configMap,omitempty"`

	// persistentVolumeClaim holds the files, and is mounted read-only. Changes to them are not
	// noticed: set the emusim.io/rerun annotation after one.
	// +optional
	PersistentVolumeClaim ObjectName `json:"persistentVolumeClaim,omitempty"`
}

// PodOptions say how pods and VMs are labelled, placed and pulled.
type PodOptions struct {
	// labels are added to the pods.
	// +kubebuilder:validation:MaxProperties=32
	// +optional
	Labels map[string]string `json:"labels,omitempty"`

	// annotations are added to the pods.
	// +kubebuilder:validation:MaxProperties=32
	// +optional
	Annotations map[string]string `json:"annotations,omitempty"`

	// nodeSelector restricts the pods to nodes with these labels.
	// +kubebuilder:validation:MaxProperties=32
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// tolerations let the pods run on tainted nodes.
	// +kubebuilder:validation:MaxItems=16
	// +listType=atomic
	// +optional
	Tolerations []Toleration `json:"tolerations,omitempty"`

	// imagePullSecrets name Secrets with registry credentials. A VM takes the first two.
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	// +optional
	ImagePullSecrets []ObjectName `json:"imagePullSecrets,omitempty"`

	// priorityClassName is that of the pods.
	// +kubebuilder:validation:XValidation:rule="!self.startsWith('system-')",message="the classes of the system cannot be used"
	// +optional
	PriorityClassName ObjectName `json:"priorityClassName,omitempty"`

	// runAsUser is 65532 when left out, or on OpenShift the first user of the namespace.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	RunAsUser int32 `json:"runAsUser,omitempty"`

	// fsGroup is a group that the pods join, to reach the files of a claim.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	FSGroup int32 `json:"fsGroup,omitempty"`

	// resources are those of each pod of a Job. A simulation uses the cores that it requests.
	// +optional
	Resources *JobResources `json:"resources,omitempty"`
}

// JobResources are as a container's.
type JobResources struct {
	// requests are the limits, or else the operator's defaults, when left out.
	// +optional
	Requests ResourceAmounts `json:"requests,omitzero"`

	// limits are the most that a pod gets. With one on memory, a simulation that runs out gets no more.
	// +optional
	Limits ResourceAmounts `json:"limits,omitzero"`
}

// ResourceAmounts are CPU and memory.
type ResourceAmounts struct {
	// cpu is a number of cores.
	// +kubebuilder:validation:XValidation:rule="type(self) == int ? self >= 1 && self <= 9999 : self.matches('^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$')",message="must be a number of cores from 10m up, such as 2 or 250m"
	// +optional
	CPU *resource.Quantity `json:"cpu,omitempty"`

	// memory is a size.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`
}

// Toleration matches a node's taint, as in a Pod.
type Toleration struct {
	// key of the taint. Empty, with the operator Exists, matches all.
	// +kubebuilder:validation:MaxLength=317
	// +optional
	Key string `json:"key,omitempty"`

	// operator is Equal when left out.
	// +kubebuilder:validation:Enum=Equal;Exists
	// +optional
	Operator string `json:"operator,omitempty"`

	// value of the taint, for the operator Equal.
	// +kubebuilder:validation:MaxLength=63
	// +optional
	Value string `json:"value,omitempty"`

	// effect of the taint. Empty matches all.
	// +kubebuilder:validation:Enum=NoSchedule;PreferNoSchedule;NoExecute
	// +optional
	Effect string `json:"effect,omitempty"`
}
