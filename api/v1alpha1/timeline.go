package v1alpha1

// TimelineEvent is one thing that is done to the infrastructure.
// +kubebuilder:validation:XValidation:rule="has(self.at) != has(self.after)",message="set exactly one of at and after"
// +kubebuilder:validation:XValidation:rule="[has(self.startVM), has(self.stopVM), has(self.startApplication), has(self.stopApplication), has(self.migrateVM), has(self.pauseVM), has(self.resumeVM), has(self.powerOff), has(self.powerOn)].exists_one(set, set)",message="set exactly one of startVM, stopVM, startApplication, stopApplication, migrateVM, pauseVM, resumeVM, powerOff and powerOn"
type TimelineEvent struct {
	Name Name `json:"name"`

	// at is the time from the start of the run.
	// +optional
	At Offset `json:"at,omitempty"`

	// after counts from the completion of another event.
	// +optional
	After *AfterEvent `json:"after,omitempty"`

	// startVM is complete when all its copies run.
	// +optional
	StartVM *TimelineVM `json:"startVM,omitempty"`
	// +optional
	StopVM *Target `json:"stopVM,omitempty"`

	// startApplication is complete when all its VMs run.
	// +optional
	StartApplication *TimelineApplication `json:"startApplication,omitempty"`
	// +optional
	StopApplication *Target `json:"stopApplication,omitempty"`

	// migrateVM sends a VM's memory to another host.
	// +optional
	MigrateVM *Migration `json:"migrateVM,omitempty"`
	// +optional
	PauseVM *Target `json:"pauseVM,omitempty"`
	// +optional
	ResumeVM *Target `json:"resumeVM,omitempty"`

	// powerOff is complete when the host is empty and off.
	// +optional
	PowerOff *PowerOff `json:"powerOff,omitempty"`
	// +optional
	PowerOn *PowerOn `json:"powerOn,omitempty"`
}

// AfterEvent is a time relative to another event.
type AfterEvent struct {
	Event Name `json:"event"`
	// +optional
	Delay Offset `json:"delay,omitempty"`
}

// Target names what an earlier event started.
type Target struct {
	Name Name `json:"name"`
}

// TimelineVM is a black box that is known by its CPU load alone.
type TimelineVM struct {
	Component `json:",inline"`

	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	Cores int32 `json:"cores,omitempty"`

	// +kubebuilder:default="1Gi"
	// +optional
	Memory MemorySize `json:"memory,omitempty"`

	// host to start on, in place of the placement's choice.
	// +optional
	Host Name `json:"host,omitempty"`

	// cpuLoad is the share of its cores that it wants, from when it runs.
	CPULoad CPULoad `json:"cpuLoad"`
}

// TimelineApplication is VMs that start and stop together.
type TimelineApplication struct {
	Name Name `json:"name"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	VMs []TimelineVM `json:"vms"`
}

// CPULoad is a load through time.
// +kubebuilder:validation:XValidation:rule="[has(self.constant), has(self.phases), has(self.series)].exists_one(set, set)",message="set exactly one of constant, phases and series"
type CPULoad struct {
	// +optional
	Constant *Share `json:"constant,omitempty"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=256
	// +listType=atomic
	// +optional
	Phases []LoadPhase `json:"phases,omitempty"`

	// series is a recorded load. Each sample holds until the next.
	// +optional
	Series *LoadSeries `json:"series,omitempty"`

	// repeat starts phases or a series again. Without it the VM then idles.
	// +optional
	Repeat bool `json:"repeat,omitempty"`
}

// LoadPhase is a load that holds for a time.
type LoadPhase struct {
	Duration Offset `json:"duration"`
	Load     Share  `json:"load"`
}

// LoadSeries is a file of CPU loads.
type LoadSeries struct {
	// path of a table of time and load, or a Bitbrains or PlanetLab file.
	Path Path `json:"path"`

	// column with the load. A % in its heading marks percentages.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Column string `json:"column,omitempty"`

	// unit of the loads, where the file does not say: Percent, or Share for 0 to 1.
	// +kubebuilder:validation:Enum=Percent;Share
	// +optional
	Unit string `json:"unit,omitempty"`

	// interval between the samples of a file without times.
	// +optional
	Interval Offset `json:"interval,omitempty"`

	// decimalMark, where the file leaves it open.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// dateOrder, where the file leaves it open.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`
}

// Migration moves a VM, or all its copies.
type Migration struct {
	Name Name `json:"name"`

	// to names a host, in place of the placement's choice.
	// +optional
	To Name `json:"to,omitempty"`
}

// PowerOff takes a host out of service.
type PowerOff struct {
	Host Name `json:"host"`

	// force cuts the power at once. Without it, the VMs are migrated first.
	// +optional
	Force bool `json:"force,omitempty"`
}

// PowerOn brings a host back.
type PowerOn struct {
	Host Name `json:"host"`
}
