package v1alpha1

// Shape is the workers with some fields replaced.
type Shape struct {
	// name of the shape. A simulated VM type takes the profile of the shape that has its name, or that its field shape names.
	Name Name `json:"name"`

	// cpu replaces that of the workers, as do memory and nodeSelector. It is a whole number, or a share such as 0.25.
	// +kubebuilder:validation:Minimum=0.01
	// +kubebuilder:validation:Maximum=9999
	// +optional
	CPU float64 `json:"cpu,omitempty"`

	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// instancetype gives a VM its CPUs and memory, in place of cpu and memory.
	// +optional
	Instancetype *Instancetype `json:"instancetype,omitempty"`

	// +kubebuilder:validation:MaxProperties=32
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// maxConcurrency replaces that of the sweep.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	// +optional
	MaxConcurrency int32 `json:"maxConcurrency,omitempty"`
}

// ShapeResult is the profile of one shape.
type ShapeResult struct {
	Name Name `json:"name"`

	// +listType=atomic
	// +optional
	Samples []Sample `json:"samples,omitempty"`

	// +optional
	Tasks *TaskProfile `json:"tasks,omitempty"`

	// validation is that of this profile alone.
	// +optional
	Validation *ValidationResult `json:"validation,omitempty"`
}
