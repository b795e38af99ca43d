package v1alpha1

// Cloud is a provider whose instance types emusim knows.
// +kubebuilder:validation:Enum=aws;gcp;azure;kubevirt
type Cloud string

// The clouds. CloudKubeVirt is a cluster of one's own.
const (
	CloudAWS      Cloud = "aws"
	CloudGCP      Cloud = "gcp"
	CloudAzure    Cloud = "azure"
	CloudKubeVirt Cloud = "kubevirt"
)

// Architecture is a kind of processor that a program is built for.
// +kubebuilder:validation:Enum=amd64;arm64;any
type Architecture string

// The architectures.
const (
	ArchitectureAMD64 Architecture = "amd64"
	ArchitectureARM64 Architecture = "arm64"
	ArchitectureAny   Architecture = "any"
)

// Currency is a code such as USD or EUR.
// +kubebuilder:validation:Pattern=`^[A-Z]{3}$`
// +kubebuilder:validation:MaxLength=3
type Currency string

// Catalogue is a price list to choose the fleet's type from.
// +kubebuilder:validation:XValidation:rule="has(self.cloud) || has(self.path)",message="set cloud, or path"
// +kubebuilder:validation:XValidation:rule="!has(self.market) || self.market != 'Reserved'",message="market is OnDemand or Spot; list reserved VMs in vmTypes"
// +kubebuilder:validation:XValidation:rule="!has(self.discount) || self.discount < 1.0",message="discount must be below 1; for 20%, write 0.2"
type Catalogue struct {
	// cloud picks one of the lists that come with emusim: aws, gcp, azure, or kubevirt for KubeVirt's common instance types.
	// +optional
	Cloud Cloud `json:"cloud,omitempty"`

	// path names a list of your own instead: a table, a list from SkyPilot, Vantage, AWS or Azure, or KubeVirt instance types.
	// +optional
	Path Path `json:"path,omitempty"`

	// date is the day of the prices in path, such as 2026-07-20, if the file does not say.
	// +kubebuilder:validation:MaxLength=10
	// +kubebuilder:validation:Pattern=`^[0-9]{4}-[0-9]{2}-[0-9]{2}$`
	// +optional
	Date string `json:"date,omitempty"`

	// region is where the VMs will run. It defaults to us-east-1, us-central1 or eastus, or to a file's only region.
	// +optional
	Region Name `json:"region,omitempty"`

	// families keeps only these families or types, such as c7a or c7a.xlarge. Burstable types count only if they are named here.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +listType=set
	// +optional
	Families []Name `json:"families,omitempty"`

	// architecture is amd64, arm64 or any. It defaults to that of the measured workers if they are servers, and otherwise to amd64.
	// +optional
	Architecture Architecture `json:"architecture,omitempty"`

	// minVCPUs leaves out smaller types.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MinVCPUs int32 `json:"minVCPUs,omitempty"`

	// maxVCPUs leaves out larger types.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxVCPUs int32 `json:"maxVCPUs,omitempty"`

	// market is OnDemand (the default) or Spot. The other one is shown beside the answer, if the list has prices for it.
	// +optional
	Market PricePlan `json:"market,omitempty"`

	// meanTimeToInterruption is how long a spot VM runs, on average. Defaults to 24h.
	// +optional
	MeanTimeToInterruption Duration `json:"meanTimeToInterruption,omitempty"`

	// discount is the share that you get off the on-demand prices: 0.2 is 20%.
	// +optional
	Discount Share `json:"discount,omitempty"`

	// pricePerCoreHour prices the types that the list does not, by their vCPUs.
	// +optional
	PricePerCoreHour Amount `json:"pricePerCoreHour,omitempty"`

	// pricePerGiBHour prices them by their memory too.
	// +optional
	PricePerGiBHour Amount `json:"pricePerGiBHour,omitempty"`

	// bootTime is how long a new VM takes to accept work. Defaults to 90s.
	// +optional
	BootTime Offset `json:"bootTime,omitempty"`

	// measuredOn names the type that the profile or the sources' runtimes were measured on, which narrows the doubt about all others.
	// +optional
	MeasuredOn Name `json:"measuredOn,omitempty"`
}

// CatalogueResult says which list the answer's prices are from, and what else it offers.
type CatalogueResult struct {
	// name is the list's file, or says that it comes with emusim.
	Name string `json:"name"`
	// +optional
	Cloud Cloud `json:"cloud,omitempty"`
	// +optional
	Region string `json:"region,omitempty"`
	// date is the day of the prices. It is absent if that is not known.
	// +optional
	Date string `json:"date,omitempty"`
	// types counts those that the spec allows, and that a task fits on.
	Types int32 `json:"types"`

	// offers has the cheapest fleet of each type on the shortlist, the cheapest first.
	// +listType=atomic
	// +optional
	Offers []Offer `json:"offers,omitempty"`

	// worthMeasuring lists up to three types of different families, one of which is likely to be the cheapest.
	// +listType=atomic
	// +optional
	WorthMeasuring []ResolvedVM `json:"worthMeasuring,omitempty"`
}

// Offer is one type on one plan.
type Offer struct {
	// scenario names its cheapest fleet that meets the objectives, or else its closest.
	Scenario string `json:"scenario"`

	PricedVM `json:",inline"`

	// taskTime is how many times as long as alone on the measured workers a task takes on a full VM. It is absent for a type that
	// was measured itself.
	// +optional
	TaskTime *Interval `json:"taskTime,omitempty"`
}

// Interval is an expected value, and the ends of its 90% interval.
type Interval struct {
	Expected float64 `json:"expected"`
	Low      float64 `json:"low"`
	High     float64 `json:"high"`
}
