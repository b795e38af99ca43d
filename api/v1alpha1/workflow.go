package v1alpha1

// Workflow is a sequence of phases, which a request goes through on one host.
type Workflow struct {
	Name Name `json:"name"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=32
	// +listType=atomic
	Phases []Phase `json:"phases"`

	// measured lists real response times. The workflow's compute and delay times are scaled to match them.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=batch
	// +optional
	Measured []MeasuredBatch `json:"measured,omitempty"`
}

// Phase is one step of a workflow.
// +kubebuilder:validation:XValidation:rule="[has(self.computeSeconds), has(self.ioMegabytes), has(self.transferMegabytes), has(self.delaySeconds), has(self.call)].exists_one(set, set)",message="set exactly one of computeSeconds, ioMegabytes, transferMegabytes, delaySeconds and call"
// +kubebuilder:validation:XValidation:rule="has(self.transferMegabytes) == (has(self.from) || has(self.to))",message="transferMegabytes goes with from, to or both"
// +kubebuilder:validation:XValidation:rule="!has(self.server) || has(self.computeSeconds) || has(self.ioMegabytes) || has(self.call)",message="server goes with computeSeconds, ioMegabytes or call"
type Phase struct {
	// computeSeconds is a time spent computing on one core.
	// +optional
	ComputeSeconds *Distribution `json:"computeSeconds,omitempty"`

	// ioMegabytes is an amount of data read or written on one disk.
	// +optional
	IOMegabytes *Distribution `json:"ioMegabytes,omitempty"`

	// transferMegabytes is an amount of data sent over the network.
	// +optional
	TransferMegabytes *Distribution `json:"transferMegabytes,omitempty"`

	// delaySeconds is a wait that uses no resource.
	// +optional
	DelaySeconds *Distribution `json:"delaySeconds,omitempty"`

	// call runs another workflow.
	// +optional
	Call Name `json:"call,omitempty"`

	// server names the server that runs the phase, in place of the machine that the workflow is on.
	// +optional
	Server Name `json:"server,omitempty"`

	// from names the server that sends. Defaults to the workflow's machine.
	// +optional
	From Name `json:"from,omitempty"`

	// to names the server that receives. Defaults to the workflow's machine.
	// +optional
	To Name `json:"to,omitempty"`

	// holding makes the phase a critical section, which holds tokens from a pool while it runs.
	// +optional
	Holding *TokenClaim `json:"holding,omitempty"`
}

// TokenClaim takes tokens for the length of a phase.
type TokenClaim struct {
	Pool Name `json:"pool"`

	// server names the server that has the pool. Defaults to the machine that runs the phase.
	// +optional
	Server Name `json:"server,omitempty"`

	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Tokens int32 `json:"tokens,omitempty"`
}

// MeasuredBatch is the response time of requests that arrived together at an idle infrastructure.
// +kubebuilder:validation:XValidation:rule="has(self.meanSeconds) != has(self.p50Seconds)",message="set exactly one of meanSeconds and p50Seconds"
type MeasuredBatch struct {
	// batch is the number of requests that arrived at once, with nothing else running.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	Batch int32 `json:"batch"`
	// +optional
	MeanSeconds Positive `json:"meanSeconds,omitempty"`
	// +optional
	P50Seconds Positive `json:"p50Seconds,omitempty"`
}

// Stream is an open or closed source of requests for a workflow.
// +kubebuilder:validation:XValidation:rule="has(self.interarrival) != has(self.concurrency)",message="set exactly one of interarrival and concurrency"
// +kubebuilder:validation:XValidation:rule="has(self.concurrency) || !has(self.thinkTime)",message="thinkTime goes with concurrency"
type Stream struct {
	Name     Name `json:"name"`
	Workflow Name `json:"workflow"`

	// interarrival is the gap between batches, in seconds. It makes an open stream, which does not wait for responses.
	// +optional
	Interarrival *Distribution `json:"interarrival,omitempty"`

	// concurrency is the number of clients of a closed stream, in which each waits for its responses. Each
	// value is simulated as a scenario.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=32
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=1000000
	// +listType=set
	// +optional
	Concurrency []int32 `json:"concurrency,omitempty"`

	// thinkTime is the time that a client waits before each batch, in seconds.
	// +optional
	ThinkTime *Distribution `json:"thinkTime,omitempty"`

	// batch is the number of requests that are sent together.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	// +optional
	Batch int32 `json:"batch,omitempty"`
}
