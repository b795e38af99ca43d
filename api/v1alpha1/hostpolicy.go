package v1alpha1

// HostPlacement is a way to pick the host for a VM.
// +kubebuilder:validation:Enum=Spread;FirstFit;BestFit
type HostPlacement string

// The placements on hosts.
const (
	HostPlacementSpread   HostPlacement = "Spread"
	HostPlacementFirstFit HostPlacement = "FirstFit"
	HostPlacementBestFit  HostPlacement = "BestFit"
)

// HostPolicy is how VMs are put on hosts, and moved.
type HostPolicy struct {
	// hostPlacement picks a VM's host: Spread (the default) for the smallest share of vCPUs in use, FirstFit, or BestFit
	// for the fewest vCPUs left.
	// +optional
	HostPlacement HostPlacement `json:"hostPlacement,omitempty"`

	// vcpusPerCore is the most vCPUs that may be placed on each core of a host. Defaults to 10.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	VCPUsPerCore float64 `json:"vcpusPerCore,omitempty"`

	// consolidation migrates VMs off lightly loaded hosts, and powers those hosts off.
	// +optional
	Consolidation *Consolidation `json:"consolidation,omitempty"`
}

// Consolidation keeps the hosts' CPU load between two thresholds.
// +kubebuilder:validation:XValidation:rule="self.lowLoad < self.highLoad",message="lowLoad must be below highLoad"
type Consolidation struct {
	// interval is the time between checks of the hosts' load, which is averaged over it.
	// +kubebuilder:default="5m"
	// +optional
	Interval Duration `json:"interval,omitempty"`

	// lowLoad is the CPU load, from 0 to 1, below which a host is emptied.
	// +kubebuilder:default=0.3
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	LowLoad float64 `json:"lowLoad,omitempty"`

	// highLoad is the CPU load, from 0 to 1, above which VMs are migrated off a host.
	// +kubebuilder:default=0.8
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	HighLoad float64 `json:"highLoad,omitempty"`
}

// Power is the electrical power that a host draws.
// +kubebuilder:validation:XValidation:rule="has(self.idleWatts) == has(self.maxWatts) && [has(self.maxWatts), has(self.table), has(self.measured)].exists_one(set, set)",message="set idleWatts and maxWatts, or table, or measured"
type Power struct {
	// idleWatts is the power with no load. Power rises linearly from there to maxWatts.
	// +optional
	IdleWatts *Amount `json:"idleWatts,omitempty"`
	// maxWatts is the power at full load.
	// +optional
	MaxWatts *Amount `json:"maxWatts,omitempty"`

	// table lists the watts at evenly spaced loads from idle to full, such as SPECpower's eleven values.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=101
	// +listType=atomic
	// +optional
	Table []Amount `json:"table,omitempty"`

	// measured lists readings of load and watts, to which a straight line is fitted.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	// +optional
	Measured []PowerReading `json:"measured,omitempty"`

	// offWatts is the power drawn while the host is off.
	// +optional
	OffWatts Amount `json:"offWatts,omitempty"`
}

// PowerReading is the watts that a host drew at a CPU load.
type PowerReading struct {
	Load  Share  `json:"load"`
	Watts Amount `json:"watts"`
}

// EnergyRates turn the hosts' energy into money and carbon.
// +kubebuilder:validation:XValidation:rule="has(self.pricePerKWh) || has(self.carbonGramsPerKWh)",message="set pricePerKWh, carbonGramsPerKWh or both"
type EnergyRates struct {
	// +optional
	PricePerKWh *Amount `json:"pricePerKWh,omitempty"`
	// +optional
	CarbonGramsPerKWh *Amount `json:"carbonGramsPerKWh,omitempty"`

	// pue is the power usage effectiveness. It multiplies cost and carbon, to account for cooling and losses.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10
	// +optional
	PUE float64 `json:"pue,omitempty"`
}
