package v1alpha1

// Shape is one kind of worker: the settings of workers, with some fields overridden.
type Shape struct {
	// name of the shape. A simulated VM type uses this shape's profile if it has the same name, or
	// names it in its shape field.
	Name Name `json:"name"`

	// cpu overrides workers.cpu. It is a whole number of cores, or a fraction such as 0.25.
	// +kubebuilder:validation:Minimum=0.01
	// +kubebuilder:validation:Maximum=9999
	// +optional
	CPU float64 `json:"cpu,omitempty"`

	// memory overrides workers.memory.
	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// instancetype gives a VM its CPUs and memory, in place of cpu and memory.
	// +optional
	Instancetype *Instancetype `json:"instancetype,omitempty"`

	// nodeSelector overrides workers.nodeSelector.
	// +kubebuilder:validation:MaxProperties=32
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// maxConcurrency overrides sweep.maxConcurrency.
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

	// validation is the result of validating this shape's profile alone.
	// +optional
	Validation *ValidationResult `json:"validation,omitempty"`
}
