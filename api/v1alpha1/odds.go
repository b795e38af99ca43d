package v1alpha1

// Certainty is the fleet that one level of confidence takes. It is of the same type and variant as the recommended fleet.
type Certainty struct {
	// confidence is the chance that the fleet must have of meeting the objectives.
	Confidence float64 `json:"confidence"`

	// vms is the size of the fleet. It is absent if no size has that chance.
	// +optional
	VMs int32 `json:"vms,omitempty"`

	// chance is the fleet's own chance, which is at least confidence.
	// +optional
	Chance *float64 `json:"chance,omitempty"`

	// cost is the fleet's whole bill.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`
}

// DoubtName is something that the measurements leave open.
type DoubtName string

// The doubts of a sampled profile, and DoubtRuntimes for a profile of whole requests.
const (
	DoubtItems       DoubtName = "Items"
	DoubtStartup     DoubtName = "Startup"
	DoubtConcurrency DoubtName = "Concurrency"
	DoubtContention  DoubtName = "Contention"
	DoubtSpeed       DoubtName = "Speed"
	DoubtRuntimes    DoubtName = "Runtimes"
	DoubtType        DoubtName = "Type"
)

// Doubt says what one doubt adds to the fleet.
type Doubt struct {
	// name is Items for the cost of the items that were not sampled, Startup for a task's start-up, Concurrency for the
	// slowdown from sharing a VM, Contention for the slowdown from other VMs, Speed for the machine's speed on the day,
	// Type for the speed of a catalogue's type that was not measured, or Runtimes for the predictions from a profile of whole requests.
	Name DoubtName `json:"name"`

	// vmsIfResolved is the size needed if this turns out as expected, while the other doubts remain. It is absent if no
	// size would then be enough.
	// +optional
	VMsIfResolved int32 `json:"vmsIfResolved,omitempty"`
}

// FindingKind is how a finding bears on the result.
type FindingKind string

// The kinds of finding.
const (
	FindingWarning    FindingKind = "Warning"
	FindingAdvice     FindingKind = "Advice"
	FindingAssumption FindingKind = "Assumption"
)

// Finding is one thing to know about a result.
type Finding struct {
	// code identifies the finding for a program, and does not change with the wording.
	Code string `json:"code"`

	// kind is Warning for a reason to doubt the result, Advice for something to check or improve, or Assumption for
	// something that could not be checked.
	Kind FindingKind `json:"kind"`

	// message is the finding in words.
	Message string `json:"message"`
}
