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
	// hostPlacement picks a VM's host: Spread when left out.
	// +optional
	HostPlacement HostPlacement `json:"hostPlacement,omitempty"`

	// vcpusPerCore limits overcommitment: 10 when left out.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	VCPUsPerCore float64 `json:"vcpusPerCore,omitempty"`

	// consolidation migrates VMs off light hosts, and powers those off.
	// +optional
	Consolidation *Consolidation `json:"consolidation,omitempty"`
}

// Consolidation keeps the hosts' CPU load between two marks.
// +kubebuilder:validation:XValidation:rule="self.lowLoad < self.highLoad",message="lowLoad must be below highLoad"
type Consolidation struct {
	// interval between reviews, over which load is averaged.
	// +kubebuilder:default="5m"
	// +optional
	Interval Duration `json:"interval,omitempty"`

	// lowLoad is the load below which a host is emptied.
	// +kubebuilder:default=0.3
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	LowLoad float64 `json:"lowLoad,omitempty"`

	// highLoad is the load above which a host sheds VMs.
	// +kubebuilder:default=0.8
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	HighLoad float64 `json:"highLoad,omitempty"`
}

// Power is what a host draws.
// +kubebuilder:validation:XValidation:rule="has(self.idleWatts) == has(self.maxWatts) && [has(self.maxWatts), has(self.table), has(self.measured)].exists_one(set, set)",message="set idleWatts and maxWatts, or table, or measured"
type Power struct {
	// idleWatts and maxWatts are the ends of a line.
	// +optional
	IdleWatts *Amount `json:"idleWatts,omitempty"`
	// +optional
	MaxWatts *Amount `json:"maxWatts,omitempty"`

	// table holds watts at even steps from idle to full load, such as SPECpower's eleven.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=101
	// +listType=atomic
	// +optional
	Table []Amount `json:"table,omitempty"`

	// measured pairs get a line fitted to them.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	// +optional
	Measured []PowerReading `json:"measured,omitempty"`

	// offWatts is drawn while powered off.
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

	// pue multiplies cost and carbon, for cooling and losses.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10
	// +optional
	PUE float64 `json:"pue,omitempty"`
}
