package v1alpha1

// Distribution describes a random amount. Times are in seconds.
// +kubebuilder:validation:XValidation:rule="[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)",message="set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical"
type Distribution struct {
	// constant always gives this value.
	// +optional
	Constant *Amount `json:"constant,omitempty"`

	// uniform draws evenly from min to max. For a count, it draws whole numbers.
	// +optional
	Uniform *Uniform `json:"uniform,omitempty"`

	// exponential has the given mean. As the gaps between arrivals, it gives a Poisson stream.
	// +optional
	Exponential *Exponential `json:"exponential,omitempty"`

	// normal has the given mean and stdDev. A draw below zero is repeated.
	// +optional
	Normal *MeanAndSpread `json:"normal,omitempty"`

	// logNormal takes the mean and stdDev of the values themselves, not of their logarithms.
	// +optional
	LogNormal *MeanAndSpread `json:"logNormal,omitempty"`

	// gamma has a mean of shape times scale.
	// +optional
	Gamma *ShapeAndScale `json:"gamma,omitempty"`

	// weibull with shape 1 is exponential.
	// +optional
	Weibull *ShapeAndScale `json:"weibull,omitempty"`

	// pareto has a heavy tail. Its smallest value is scale.
	// +optional
	Pareto *ShapeAndScale `json:"pareto,omitempty"`

	// empirical draws from a list of observed values, each equally likely.
	// +optional
	Empirical *Empirical `json:"empirical,omitempty"`
}

// Amount is a number from zero up.
// +kubebuilder:validation:Minimum=0
// +kubebuilder:validation:Maximum=1000000000
type Amount float64

// Positive is a number above zero.
// +kubebuilder:validation:Minimum=0
// +kubebuilder:validation:ExclusiveMinimum=true
// +kubebuilder:validation:Maximum=1000000000
type Positive float64

// Uniform is a range.
// +kubebuilder:validation:XValidation:rule="self.min <= self.max",message="min must not exceed max"
type Uniform struct {
	Min Amount `json:"min"`
	Max Amount `json:"max"`
}

// Exponential is given by its mean.
type Exponential struct {
	Mean Positive `json:"mean"`
}

// MeanAndSpread are the parameters of a bell-shaped distribution.
type MeanAndSpread struct {
	Mean   Positive `json:"mean"`
	StdDev Amount   `json:"stdDev"`
}

// ShapeAndScale are the parameters of a skewed distribution.
type ShapeAndScale struct {
	Shape Positive `json:"shape"`
	Scale Positive `json:"scale"`
}

// Empirical is a list of equally likely values.
type Empirical struct {
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1000
	// +listType=atomic
	Values []Amount `json:"values"`
}
