package v1alpha1

// TimelineEvent is one action on the infrastructure.
// +kubebuilder:validation:XValidation:rule="has(self.at) != has(self.after)",message="set exactly one of at and after"
// +kubebuilder:validation:XValidation:rule="[has(self.startVM), has(self.stopVM), has(self.startApplication), has(self.stopApplication), has(self.migrateVM), has(self.pauseVM), has(self.resumeVM), has(self.powerOff), has(self.powerOn)].exists_one(set, set)",message="set exactly one of startVM, stopVM, startApplication, stopApplication, migrateVM, pauseVM, resumeVM, powerOff and powerOn"
type TimelineEvent struct {
	Name Name `json:"name"`

	// at is when the event begins, counted from the start of the run.
	// +optional
	At Offset `json:"at,omitempty"`

	// after begins the event when another event is complete, plus an optional delay.
	// +optional
	After *AfterEvent `json:"after,omitempty"`

	// startVM starts a VM. The event is complete when all its copies are running.
	// +optional
	StartVM *TimelineVM `json:"startVM,omitempty"`
	// stopVM stops a VM that an earlier event started.
	// +optional
	StopVM *Target `json:"stopVM,omitempty"`

	// startApplication starts a group of VMs. The event is complete when all are running.
	// +optional
	StartApplication *TimelineApplication `json:"startApplication,omitempty"`
	// stopApplication stops all the VMs of an application that an earlier event started.
	// +optional
	StopApplication *Target `json:"stopApplication,omitempty"`

	// migrateVM moves a VM to another host by transferring its memory.
	// +optional
	MigrateVM *Migration `json:"migrateVM,omitempty"`
	// pauseVM pauses a VM, which keeps its place on the host.
	// +optional
	PauseVM *Target `json:"pauseVM,omitempty"`
	// resumeVM resumes a paused VM.
	// +optional
	ResumeVM *Target `json:"resumeVM,omitempty"`

	// powerOff takes a host out of service. The event is complete when the host is empty and off.
	// +optional
	PowerOff *PowerOff `json:"powerOff,omitempty"`
	// powerOn brings a host back into service. The event is complete when its powerOnTime has passed.
	// +optional
	PowerOn *PowerOn `json:"powerOn,omitempty"`
}

// AfterEvent is a time relative to another event.
type AfterEvent struct {
	Event Name `json:"event"`
	// +optional
	Delay Offset `json:"delay,omitempty"`
}

// Target names a VM or application that an earlier event started.
type Target struct {
	Name Name `json:"name"`
}

// TimelineVM is a VM whose activity is described only by its CPU load.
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

	// host names the host to start on, overriding hostPlacement.
	// +optional
	Host Name `json:"host,omitempty"`

	// cpuLoad is the share of its cores that the VM demands over time, counted from when it starts running.
	CPULoad CPULoad `json:"cpuLoad"`
}

// TimelineApplication is a group of VMs that start and stop together.
type TimelineApplication struct {
	Name Name `json:"name"`

	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	VMs []TimelineVM `json:"vms"`
}

// CPULoad is a CPU load over time.
// +kubebuilder:validation:XValidation:rule="[has(self.constant), has(self.phases), has(self.series)].exists_one(set, set)",message="set exactly one of constant, phases and series"
type CPULoad struct {
	// constant is a fixed share of the VM's cores, from 0 to 1.
	// +optional
	Constant *Share `json:"constant,omitempty"`

	// phases lists loads, each a share of the VM's cores that holds for its duration.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=256
	// +listType=atomic
	// +optional
	Phases []LoadPhase `json:"phases,omitempty"`

	// series reads a recorded load from a file. Each sample holds until the next.
	// +optional
	Series *LoadSeries `json:"series,omitempty"`

	// repeat restarts the phases or series when they end. Without it, the VM is idle from then on.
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
	// path names a table of time and load, or a Bitbrains or PlanetLab trace.
	Path Path `json:"path"`

	// column names the column of loads. A % in its heading marks percentages.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Column string `json:"column,omitempty"`

	// unit of the loads, if the file does not say: Percent, or Share for 0 to 1.
	// +kubebuilder:validation:Enum=Percent;Share
	// +optional
	Unit string `json:"unit,omitempty"`

	// interval is the time between samples, for a file without times.
	// +optional
	Interval Offset `json:"interval,omitempty"`

	// decimalMark says how to read numbers such as 1,234 if the file is ambiguous.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// dateOrder says how to read dates such as 01/02/2024 if the file is ambiguous.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`
}

// Migration moves a VM, or all its copies.
type Migration struct {
	Name Name `json:"name"`

	// to names the destination host, overriding hostPlacement.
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
