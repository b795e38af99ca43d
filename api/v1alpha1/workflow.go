package v1alpha1

// Workflow is a sequence of phases, which a request goes through on one host.
type Workflow struct {
	Name Name `json:"name"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=32
	// +listType=atomic
	Phases []Phase `json:"phases"`

	// measured response times calibrate its compute and delay times.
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
	// computeSeconds on one core.
	// +optional
	ComputeSeconds *Distribution `json:"computeSeconds,omitempty"`

	// ioMegabytes are read or written on one disk.
	// +optional
	IOMegabytes *Distribution `json:"ioMegabytes,omitempty"`

	// transferMegabytes cross the network.
	// +optional
	TransferMegabytes *Distribution `json:"transferMegabytes,omitempty"`

	// delaySeconds pass without using a resource.
	// +optional
	DelaySeconds *Distribution `json:"delaySeconds,omitempty"`

	// call runs another workflow.
	// +optional
	Call Name `json:"call,omitempty"`

	// server runs the phase, in place of the machine that the workflow is on.
	// +optional
	Server Name `json:"server,omitempty"`

	// from names the server that sends: the workflow's machine when left out.
	// +optional
	From Name `json:"from,omitempty"`

	// to names the server that receives: the workflow's machine when left out.
	// +optional
	To Name `json:"to,omitempty"`

	// holding makes the phase a critical section.
	// +optional
	Holding *TokenClaim `json:"holding,omitempty"`
}

// TokenClaim takes tokens for the length of a phase.
type TokenClaim struct {
	Pool Name `json:"pool"`

	// server has the pool: the machine that runs the phase when left out.
	// +optional
	Server Name `json:"server,omitempty"`

	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000000
	// +optional
	Tokens int32 `json:"tokens,omitempty"`
}

// MeasuredBatch is the response time of requests that came together to an idle infrastructure.
// +kubebuilder:validation:XValidation:rule="has(self.meanSeconds) != has(self.p50Seconds)",message="set exactly one of meanSeconds and p50Seconds"
type MeasuredBatch struct {
	// batch is how many came at once, with nothing else running.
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

	// interarrival makes it open: the seconds between batches.
	// +optional
	Interarrival *Distribution `json:"interarrival,omitempty"`

	// concurrency makes it closed: the number of clients. Each value is a scenario.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=32
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=1000000
	// +listType=set
	// +optional
	Concurrency []int32 `json:"concurrency,omitempty"`

	// thinkTime is the seconds that a client waits before each batch.
	// +optional
	ThinkTime *Distribution `json:"thinkTime,omitempty"`

	// batch is the number of requests that come together.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	// +optional
	Batch int32 `json:"batch,omitempty"`
}
