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

// Path names a file, relative to the manifest on the command line and to spec.data in a cluster.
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
	// configMap names a ConfigMap with one file in each key. An Experiment treats a changed file as an edit.
	// +optional
	ConfigMap ObjectName `json:"configMap,omitempty"`

	// persistentVolumeClaim holds the files, and is mounted read-only. Changes to the files are not detected: after a
	// change, set the emusim.io/rerun annotation.
	// +optional
	PersistentVolumeClaim ObjectName `json:"persistentVolumeClaim,omitempty"`
}

// PodOptions say how pods and VMs are labelled and placed, and how their images are pulled.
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

	// imagePullSecrets names Secrets with registry credentials. A VM uses only the first two.
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	// +optional
	ImagePullSecrets []ObjectName `json:"imagePullSecrets,omitempty"`

	// priorityClassName is the pods' PriorityClass.
	// +kubebuilder:validation:XValidation:rule="!self.startsWith('system-')",message="priority classes that begin with system- are not allowed"
	// +optional
	PriorityClassName ObjectName `json:"priorityClassName,omitempty"`

	// runAsUser is the pods' user ID. Defaults to 65532, or on OpenShift to the first ID of the namespace's range.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	RunAsUser int32 `json:"runAsUser,omitempty"`

	// fsGroup is a group ID that the pods join, to access the files on a PersistentVolumeClaim.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2147483647
	// +optional
	FSGroup int32 `json:"fsGroup,omitempty"`

	// resources apply to each pod of a Job. A simulation uses as many cores as it requests.
	// +optional
	Resources *JobResources `json:"resources,omitempty"`
}

// JobResources are the requests and limits of a Job's container.
type JobResources struct {
	// requests default to the limits, or without limits to the operator's defaults.
	// +optional
	Requests ResourceAmounts `json:"requests,omitzero"`

	// limits are the most that a pod gets. With a memory limit, a simulation that runs out of memory is not given more.
	// +optional
	Limits ResourceAmounts `json:"limits,omitzero"`
}

// ResourceAmounts are CPU and memory.
type ResourceAmounts struct {
	// cpu is a number of cores.
	// +kubebuilder:validation:XValidation:rule="type(self) == int ? self >= 1 && self <= 9999 : self.matches('^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$')",message="must be a number of cores from 10m up, such as 2 or 250m"
	// +optional
	CPU *resource.Quantity `json:"cpu,omitempty"`

	// memory is a size such as 2Gi.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`
}

// Toleration matches a node's taint, as in a Pod.
type Toleration struct {
	// key of the taint. An empty key with the operator Exists matches all taints.
	// +kubebuilder:validation:MaxLength=317
	// +optional
	Key string `json:"key,omitempty"`

	// operator defaults to Equal.
	// +kubebuilder:validation:Enum=Equal;Exists
	// +optional
	Operator string `json:"operator,omitempty"`

	// value of the taint, for the operator Equal.
	// +kubebuilder:validation:MaxLength=63
	// +optional
	Value string `json:"value,omitempty"`

	// effect of the taint. When left out, all effects match.
	// +kubebuilder:validation:Enum=NoSchedule;PreferNoSchedule;NoExecute
	// +optional
	Effect string `json:"effect,omitempty"`
}
