package v1alpha1

// ArrivalSchedule lists the times at which requests arrive.
type ArrivalSchedule struct {
	// at lists times from the start of the run, such as 0s or 18h.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	At []Offset `json:"at"`

	// every repeats each of the times at this interval, until the simulation's duration is over.
	// +optional
	Every Duration `json:"every,omitempty"`

	// count is the number of requests that arrive at each time: 1 when left out.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Count int32 `json:"count,omitempty"`
}

// ArrivalRate is a Poisson stream whose rate varies.
type ArrivalRate struct {
	// steps hold each rate for its duration, and then repeat.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=672
	// +listType=atomic
	Steps []RateStep `json:"steps"`
}

// RateStep is a rate, held for a time.
type RateStep struct {
	// perHour is the mean number of requests in an hour.
	PerHour  Amount   `json:"perHour"`
	Duration Duration `json:"duration"`
}
