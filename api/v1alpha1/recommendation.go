package v1alpha1

// Recommendation is the cheapest fleet that meets the objectives with confidence, or the smallest
// where there are no prices.
type Recommendation struct {
	// message is the answer in words, or which objective cannot be met and why.
	Message string `json:"message"`

	// scenario names the recommended entry of scenarios. It is absent when no fleet meets the objectives.
	// +optional
	Scenario string `json:"scenario,omitempty"`

	// variant that the fleet belongs to.
	// +optional
	Variant Name `json:"variant,omitempty"`

	// vms is the size of the fleet, or its maximum if it scales.
	// +optional
	VMs int32 `json:"vms,omitempty"`

	// vmType is the type of the fleet's VMs.
	// +optional
	VMType Name `json:"vmType,omitempty"`

	Tuning `json:",inline"`

	// cost of the fleet over the simulated time.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`

	// chance is the probability that the fleet meets all objectives.
	// +optional
	Chance *float64 `json:"chance,omitempty"`

	// confidence is the chance that a fleet had to reach. It is absent where fleets were judged by their mean results.
	// +optional
	Confidence *float64 `json:"confidence,omitempty"`

	// certainty lists the fleets for even odds, for 90% and for 99%, and for confidence if that is none of these.
	// +listType=atomic
	// +optional
	Certainty []Certainty `json:"certainty,omitempty"`

	// doubts says what each thing that the measurements leave open adds to the fleet, the costliest first.
	// +listType=atomic
	// +optional
	Doubts []Doubt `json:"doubts,omitempty"`

	// storageBytesPerSecond is the rate at which the fleet's tasks read and write their files while all its VMs are busy.
	// +optional
	StorageBytesPerSecond float64 `json:"storageBytesPerSecond,omitempty"`

	// closest is set when no fleet meets the objectives. It names the smallest entry of scenarios that does about as
	// well as any.
	// +optional
	Closest string `json:"closest,omitempty"`

	// limitedBy says why the next smaller fleet that was tried is not recommended.
	// +optional
	LimitedBy string `json:"limitedBy,omitempty"`

	// vmsIfModelExact is the size needed if the predicted runtimes are exact. The difference from vms is what
	// better measurements could save.
	// +optional
	VMsIfModelExact int32 `json:"vmsIfModelExact,omitempty"`

	// headroom is how much more work can arrive in the same time before an objective is missed: 0.25 is 25%. The
	// search stops at 15 (1500%).
	// +optional
	Headroom *float64 `json:"headroom,omitempty"`

	// validated is true when the profile passed validation, and the checks covered each way in which the fleet goes
	// beyond the measured range.
	Validated bool `json:"validated"`

	// unmeasuredType is set when the fleet has a VM type that differs from the profiled workers.
	// validated is then always false.
	// +optional
	UnmeasuredType bool `json:"unmeasuredType,omitempty"`

	// missedObjectives names the objectives that even the best fleet misses.
	// +listType=atomic
	// +optional
	MissedObjectives []string `json:"missedObjectives,omitempty"`

	// costPerBag is the cost divided among the bags, where the whole load is bags on a schedule.
	// +optional
	CostPerBag *float64 `json:"costPerBag,omitempty"`

	// costPerMonth is the cost of 730 hours of a load that goes on.
	// +optional
	CostPerMonth *float64 `json:"costPerMonth,omitempty"`

	// currency is that of the costs.
	// +optional
	Currency Currency `json:"currency,omitempty"`

	// fleet holds what "emusim export --as" turns into configuration.
	// +optional
	Fleet *ResolvedFleet `json:"fleet,omitempty"`
}

// WhatIf is the result of a fleet with its load or its runtimes multiplied.
type WhatIf struct {
	// factor multiplies the load in loadSweep, and the runtimes in sensitivity.
	Factor float64 `json:"factor"`

	// vms is the size of the fleet.
	VMs int32 `json:"vms"`

	// submitted counts the requests that arrived.
	Submitted Estimate `json:"submitted"`

	Service `json:",inline"`

	// cost is the whole bill.
	// +optional
	Cost *Estimate `json:"cost,omitempty"`

	// chance is the probability that the fleet still meets all objectives.
	// +optional
	Chance *float64 `json:"chance,omitempty"`

	// meetsObjectives says whether it does so with the confidence that is asked for.
	// +optional
	MeetsObjectives *bool `json:"meetsObjectives,omitempty"`

	// vmsNeeded is the smallest size (or scaling maximum) of the same fleet that meets the objectives at this
	// factor. It is absent if none does.
	// +optional
	VMsNeeded int32 `json:"vmsNeeded,omitempty"`
}
