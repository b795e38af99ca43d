package v1alpha1

// Scaling starts and stops VMs. VMs that are still booting count towards the fleet's size.
// +kubebuilder:validation:XValidation:rule="[has(self.utilization), has(self.deadline), has(self.schedule), has(self.queue)].exists_one(set, set)",message="set exactly one of utilization, deadline, schedule and queue"
type Scaling struct {
	// minVMs is the minimum and initial number of VMs. Scaling by utilization keeps at least 1.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	MinVMs int32 `json:"minVMs,omitempty"`

	// utilization scales towards a target CPU utilization, as the HorizontalPodAutoscaler does.
	// +optional
	Utilization *UtilizationScaling `json:"utilization,omitempty"`

	// deadline starts a VM when no existing VM would finish a task by its deadline.
	// +optional
	Deadline *DeadlineScaling `json:"deadline,omitempty"`

	// queue launches VMs for waiting tasks, even from zero VMs. Requests then queue, whatever whenFull says.
	// +optional
	Queue *QueueScaling `json:"queue,omitempty"`

	// schedule lists fleet sizes, each held for its duration. The list then repeats.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=168
	// +kubebuilder:validation:XValidation:rule="self.exists(step, step.vms > 0)",message="some step needs a VM"
	// +listType=atomic
	// +optional
	Schedule []ScheduleStep `json:"schedule,omitempty"`

	// scaleIn delays stopping an idle VM that is not needed. Without it, the VM stops at once.
	// +optional
	ScaleIn *ScaleIn `json:"scaleIn,omitempty"`
}

// UtilizationScaling has the settings of a HorizontalPodAutoscaler on CPU, and its defaults.
type UtilizationScaling struct {
	// target is the share of the cores to keep busy.
	// +kubebuilder:validation:Minimum=0.01
	// +kubebuilder:validation:Maximum=1
	Target float64 `json:"target"`

	// tolerance is the relative deviation from the target within which the size does not change.
	// +kubebuilder:default=0.1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	Tolerance *float64 `json:"tolerance,omitempty"`

	// period is the time between scaling decisions.
	// +kubebuilder:default="15s"
	// +optional
	Period Duration `json:"period,omitempty"`

	// stabilizationWindow delays scaling in: the highest size recommended within this window applies.
	// +kubebuilder:default="5m"
	// +optional
	StabilizationWindow Duration `json:"stabilizationWindow,omitempty"`

	// behavior limits how fast the size changes. It has the same form as in a HorizontalPodAutoscaler.
	// +optional
	Behavior *ScalingBehavior `json:"behavior,omitempty"`
}

// VMChoice is the criterion for choosing a type of VM.
// +kubebuilder:validation:Enum=Cost;Speed;Balance
type VMChoice string

// The criteria for choosing a VM type.
const (
	VMChoiceCost    VMChoice = "Cost"
	VMChoiceSpeed   VMChoice = "Speed"
	VMChoiceBalance VMChoice = "Balance"
)

// DeadlineScaling is scaling by deadline, as in the PICS simulator.
type DeadlineScaling struct {
	// vmChoice picks among the mix's types that would meet the deadline: by lowest price for each task (Cost), shortest
	// runtime (Speed), or the lowest product of the two (Balance).
	// +kubebuilder:default=Cost
	// +optional
	VMChoice VMChoice `json:"vmChoice,omitempty"`

	// vertical lets a fleet at its maximum size replace a VM with a type that better suits that VM's queued tasks.
	// +optional
	Vertical bool `json:"vertical,omitempty"`
}

// ScheduleStep is a fleet size, held for a time.
type ScheduleStep struct {
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	VMs      int32    `json:"vms"`
	Duration Duration `json:"duration"`
}

// ScaleIn says how long an idle VM is kept.
// +kubebuilder:validation:XValidation:rule="[has(self.afterIdle), self.?afterBootTime.orValue(false), has(self.afterPredictedGap)].filter(set, set).size() <= 1",message="set only one of afterIdle, afterBootTime and afterPredictedGap"
type ScaleIn struct {
	// afterIdle keeps an idle VM for this long.
	// +optional
	AfterIdle Duration `json:"afterIdle,omitempty"`

	// afterBootTime keeps an idle VM for as long as its type takes to boot.
	// +optional
	AfterBootTime bool `json:"afterBootTime,omitempty"`

	// afterPredictedGap keeps an idle VM for the predicted length of the next gap between arrivals.
	// +optional
	AfterPredictedGap *GapPrediction `json:"afterPredictedGap,omitempty"`

	// atBillingBoundary also keeps the VM, after any other wait, until the time already paid for is over.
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

	// window is the number of recent gaps that the prediction uses.
	// +kubebuilder:default=50
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	Window int32 `json:"window,omitempty"`

	// order is the polynomial's degree for Regression, and otherwise the number of lags. Defaults to 1.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=3
	// +optional
	Order int32 `json:"order,omitempty"`

	// alpha is the smoothing weight of the latest gap. Defaults to 0.5.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1
	// +optional
	Alpha float64 `json:"alpha,omitempty"`

	// beta is the smoothing weight of the latest change between gaps, to follow a trend.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1
	// +optional
	Beta float64 `json:"beta,omitempty"`

	// min is the shortest wait.
	// +optional
	Min Duration `json:"min,omitempty"`

	// max is the longest wait. It takes precedence over min.
	// +optional
	Max Duration `json:"max,omitempty"`
}
