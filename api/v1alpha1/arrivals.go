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

	// count is the number of requests that arrive at each time. Defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	Count int32 `json:"count,omitempty"`
}

// ArrivalRate is a Poisson stream whose rate varies.
// +kubebuilder:validation:XValidation:rule="has(self.steps) != has(self.series)",message="set exactly one of steps and series"
type ArrivalRate struct {
	// steps lists rates, each held for its duration. The list then repeats.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=672
	// +listType=atomic
	// +optional
	Steps []RateStep `json:"steps,omitempty"`

	// series reads the steps from a file of times and values, such as a dashboard's export.
	// +optional
	Series *RateSeries `json:"series,omitempty"`
}

// RateSeries is a table with a row for each interval.
type RateSeries struct {
	// path names the file, plain or gzipped.
	Path Path `json:"path"`

	// unit of the values: Count for the number of requests in each interval, or else a rate.
	// +kubebuilder:validation:Enum=Count;PerSecond;PerMinute;PerHour
	Unit string `json:"unit"`

	// column names the column of values. It may be left out if there is only one besides the times.
	// +optional
	Column ColumnName `json:"column,omitempty"`

	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`
}

// RateStep is a rate, held for a time.
type RateStep struct {
	// perHour is the mean number of requests in an hour.
	PerHour  Amount   `json:"perHour"`
	Duration Duration `json:"duration"`
}
