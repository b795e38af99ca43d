package v1alpha1

// Scaling starts and stops VMs. Those that boot count as there.
// +kubebuilder:validation:XValidation:rule="[has(self.utilization), has(self.deadline), has(self.schedule), has(self.queue)].exists_one(set, set)",message="set exactly one of utilization, deadline, schedule and queue"
type Scaling struct {
	// minVMs is the fewest VMs, and the number at the start. Scaling by utilization keeps at least 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	MinVMs int32 `json:"minVMs,omitempty"`

	// utilization follows a target as the HorizontalPodAutoscaler does.
	// +optional
	Utilization *UtilizationScaling `json:"utilization,omitempty"`

	// deadline starts a VM when none would end a task in time.
	// +optional
	Deadline *DeadlineScaling `json:"deadline,omitempty"`

	// queue launches VMs for the tasks that wait, from zero if need be. Requests then wait, whatever whenFull says.
	// +optional
	Queue *QueueScaling `json:"queue,omitempty"`

	// schedule holds each size for its duration, and then repeats.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=168
	// +kubebuilder:validation:XValidation:rule="self.exists(step, step.vms > 0)",message="some step needs a VM"
	// +listType=atomic
	// +optional
	Schedule []ScheduleStep `json:"schedule,omitempty"`

	// scaleIn delays the stop of an idle VM that is not needed. Without it, the VM stops at once.
	// +optional
	ScaleIn *ScaleIn `json:"scaleIn,omitempty"`
}

// UtilizationScaling has the settings of a HorizontalPodAutoscaler on CPU, and its defaults.
type UtilizationScaling struct {
	// target is the share of the cores to keep busy.
	// +kubebuilder:validation:Minimum=0.01
	// +kubebuilder:validation:Maximum=1
	Target float64 `json:"target"`

	// tolerance is the relative distance from the target that changes nothing.
	// +kubebuilder:default=0.1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	Tolerance *float64 `json:"tolerance,omitempty"`

	// period between decisions.
	// +kubebuilder:default="15s"
	// +optional
	Period Duration `json:"period,omitempty"`

	// stabilizationWindow is how long the highest recommendation holds.
	// +kubebuilder:default="5m"
	// +optional
	StabilizationWindow Duration `json:"stabilizationWindow,omitempty"`

	// behavior limits how fast the size changes. It takes the field of a HorizontalPodAutoscaler as it is.
	// +optional
	Behavior *ScalingBehavior `json:"behavior,omitempty"`
}

// VMChoice is what to look for in a type of VM.
// +kubebuilder:validation:Enum=Cost;Speed;Balance
type VMChoice string

// The choices of a type.
const (
	VMChoiceCost    VMChoice = "Cost"
	VMChoiceSpeed   VMChoice = "Speed"
	VMChoiceBalance VMChoice = "Balance"
)

// DeadlineScaling is the scaling of PICS.
type DeadlineScaling struct {
	// vmChoice picks among the mix's types that would be in time, by the least price, runtime, or their product.
	// +kubebuilder:default=Cost
	// +optional
	VMChoice VMChoice `json:"vmChoice,omitempty"`

	// vertical lets a fleet at its cap swap a VM for a type that suits its queue better.
	// +optional
	Vertical bool `json:"vertical,omitempty"`
}

// ScheduleStep is a size, held for a time.
type ScheduleStep struct {
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	VMs      int32    `json:"vms"`
	Duration Duration `json:"duration"`
}

// ScaleIn says how long an idle VM is kept.
// +kubebuilder:validation:XValidation:rule="[has(self.afterIdle), self.?afterBootTime.orValue(false), has(self.afterPredictedGap)].filter(set, set).size() <= 1",message="set only one of afterIdle, afterBootTime and afterPredictedGap"
type ScaleIn struct {
	// afterIdle is a fixed wait.
	// +optional
	AfterIdle Duration `json:"afterIdle,omitempty"`

	// afterBootTime waits as long as the type takes to boot.
	// +optional
	AfterBootTime bool `json:"afterBootTime,omitempty"`

	// afterPredictedGap waits as long as the next gap between arrivals is expected to be.
	// +optional
	AfterPredictedGap *GapPrediction `json:"afterPredictedGap,omitempty"`

	// atBillingBoundary then waits until the time paid for is over.
	// +optional
	AtBillingBoundary bool `json:"atBillingBoundary,omitempty"`
}

// PredictionMethod is a way to predict the next gap between arrivals.
// +kubebuilder:validation:Enum=Mean;Max;Regression;ExponentialSmoothing;Autoregression;WeightedMean;Brown;ARMA;ARIMA
type PredictionMethod string

// The methods of prediction.
const (
	PredictionMean                 PredictionMethod = "Mean"
	PredictionMax                  PredictionMethod = "Max"
	PredictionRegression           PredictionMethod = "Regression"
	PredictionExponentialSmoothing PredictionMethod = "ExponentialSmoothing"
	PredictionAutoregression       PredictionMethod = "Autoregression"
	PredictionWeightedMean         PredictionMethod = "WeightedMean"
	PredictionBrown                PredictionMethod = "Brown"
	PredictionARMA                 PredictionMethod = "ARMA"
	PredictionARIMA                PredictionMethod = "ARIMA"
)

// GapPrediction predicts the next gap between arrivals from the latest ones.
// +kubebuilder:validation:XValidation:rule="!has(self.order) || self.method in ['Regression', 'Autoregression', 'ARMA', 'ARIMA']",message="order is for Regression, Autoregression, ARMA and ARIMA"
// +kubebuilder:validation:XValidation:rule="!has(self.alpha) && !has(self.beta) || self.method == 'ExponentialSmoothing' || self.method == 'Brown' && !has(self.beta)",message="alpha and beta are for ExponentialSmoothing, and alpha for Brown"
type GapPrediction struct {
	Method PredictionMethod `json:"method"`

	// window is the number of gaps to look at.
	// +kubebuilder:default=50
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Window int32 `json:"window,omitempty"`

	// order is the polynomial's degree, or the number of lags: 1 when left out.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=3
	// +optional
	Order int32 `json:"order,omitempty"`

	// alpha is the weight of the latest gap: 0.5 when left out.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	Alpha float64 `json:"alpha,omitempty"`

	// beta is the weight of the latest change, to follow a trend.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	Beta float64 `json:"beta,omitempty"`

	// min is the shortest wait.
	// +optional
	Min Duration `json:"min,omitempty"`

	// max is the longest wait, whatever min says.
	// +optional
	Max Duration `json:"max,omitempty"`
}
