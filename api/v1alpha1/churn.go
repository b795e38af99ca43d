package v1alpha1

// Churn is a scenario in which application instances arrive and depart on real workers. Every time in it is scenario
// time, which timeScale compresses. A run holds at most 10000 events, and requests at most 10000 VMs in all.
// +kubebuilder:validation:XValidation:rule="has(self.replay) != (has(self.generators) || has(self.traces))",message="set generators or traces, or else replay"
// +kubebuilder:validation:XValidation:rule="has(self.replay) != has(self.duration)",message="duration is required, except in a replay, which lasts as long as its record"
// +kubebuilder:validation:XValidation:rule="!has(self.replay) || !has(self.tolerance)",message="a replay keeps the recorded times; leave tolerance out"
type Churn struct {
	// applications describe the kinds of instance that can arrive. An instance is a group of VMs created together.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=name
	Applications []ChurnApplication `json:"applications"`

	// generators produce random arrivals during the run.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=16
	// +listType=map
	// +listMapKey=name
	// +optional
	Generators []ChurnGenerator `json:"generators,omitempty"`

	// traces are recorded arrivals, which are merged with those of the generators.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=name
	// +optional
	Traces []ChurnTrace `json:"traces,omitempty"`

	// replay repeats the instances, dropped arrivals and failures of an earlier run, with no random draws.
	// +optional
	Replay *ChurnReplay `json:"replay,omitempty"`

	// duration is how long instances keep arriving. Any that remain at its end depart then.
	// +optional
	Duration Duration `json:"duration,omitempty"`

	// timeScale is the number of scenario seconds that pass in one real second. Every time under churn is scenario time.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	// +optional
	TimeScale float64 `json:"timeScale,omitempty"`

	// maxVMs is the most VMs that may be active at once. An arrival that would exceed it is dropped. A VM is active from
	// when it is requested until it is gone, including while it boots or is paused.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=512
	MaxVMs int32 `json:"maxVMs"`

	// pools are groups of nodes to place VMs on. When left out, the Kubernetes scheduler places every VM.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=8
	// +listType=map
	// +listMapKey=name
	// +optional
	Pools []NodePool `json:"pools,omitempty"`

	// placement picks each VM's pool among those with room, and its node in that pool: RoundRobin or Random.
	// +kubebuilder:default=RoundRobin
	// +optional
	Placement ChurnPlacement `json:"placement,omitempty"`

	// maxParallelEvents is the most events in progress at once; 1 runs them in sequence. When left out, there is no limit.
	// The clean-up after a failure is exempt from the limit.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=10000
	// +optional
	MaxParallelEvents int32 `json:"maxParallelEvents,omitempty"`

	// tolerance batches events: when an event is due, those planned up to this long after it are dispatched with it.
	// +optional
	Tolerance Duration `json:"tolerance,omitempty"`

	// seed makes the random draws repeatable.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=9007199254740991
	// +optional
	Seed *int64 `json:"seed,omitempty"`
}

// ChurnApplication is a kind of instance: a group of VMs that are created together and know each other's addresses.
// +kubebuilder:validation:XValidation:rule="self.roles.map(role, role.vms).sum() <= 32",message="an instance must not have more than 32 VMs"
type ChurnApplication struct {
	// name of the application.
	Name Name `json:"name"`

	// roles divide an instance's VMs by function, such as database and client.
	// +kubebuilder:default={{name: main}}
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=6
	// +listType=map
	// +listMapKey=name
	// +optional
	Roles []ChurnRole `json:"roles,omitempty"`
}

// ChurnRole is a group of an instance's VMs that run the same commands. The commands' environment has EMUSIM_INSTANCE,
// EMUSIM_ROLE, EMUSIM_LOAD_LEVEL, EMUSIM_STATE_FOLDER and EMUSIM_ADDRESS. For each role it also has EMUSIM_PEERS_
// followed by the role's name in capitals, which lists the addresses of that role's VMs, separated by commas.
// +kubebuilder:validation:XValidation:rule="!self.?service.orValue(false) || !has(self.interval)",message="a service runs once, so it has no interval"
type ChurnRole struct {
	// name of the role, in lower-case letters and digits.
	// +kubebuilder:validation:MaxLength=32
	// +kubebuilder:validation:Pattern=`^[a-z][a-z0-9]*$`
	Name string `json:"name"`

	// vms is how many VMs have the role.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=32
	// +optional
	VMs int32 `json:"vms,omitempty"`

	// command runs repeatedly while the instance lives, and each run is timed. Defaults to application.command.
	// +optional
	Command Command `json:"command,omitempty"`

	// service marks a command that runs for the instance's whole life, as a server does. It is not timed, and the
	// instance fails if it exits.
	// +optional
	Service bool `json:"service,omitempty"`

	// interval is the minimum time from the start of one run of the command to the start of the next.
	// +optional
	Interval Duration `json:"interval,omitempty"`

	// setup runs once in each VM, after all the instance's VMs are up and before any command starts.
	// +optional
	Setup Command `json:"setup,omitempty"`

	// teardown runs once in each VM when the instance departs, before any of its VMs is destroyed.
	// +optional
	Teardown Command `json:"teardown,omitempty"`

	// ports are the TCP and UDP ports at which the instance's VMs can reach this role in a cluster. Port 7878 is
	// reserved for emusim's agent.
	// +kubebuilder:validation:MaxItems=8
	// +kubebuilder:validation:items:Minimum=1
	// +kubebuilder:validation:items:Maximum=65535
	// +kubebuilder:validation:XValidation:rule="!(7878 in self)",message="port 7878 is the agent's"
	// +listType=set
	// +optional
	Ports []int32 `json:"ports,omitempty"`

	// pool names the only pool that these VMs may be placed in.
	// +optional
	Pool Name `json:"pool,omitempty"`
}

// Command is a program and its arguments, as in application.command.
// +kubebuilder:validation:MinItems=1
// +kubebuilder:validation:MaxItems=128
// +kubebuilder:validation:items:MaxLength=8192
// +kubebuilder:validation:XValidation:rule="size(self) == 0 || size(self[0]) > 0",message="the program must not be empty"
// +listType=atomic
type Command []string

// ChurnPlacement is a way to choose among pools and nodes.
// +kubebuilder:validation:Enum=RoundRobin;Random
type ChurnPlacement string

// The ways to place a VM.
const (
	ChurnRoundRobin ChurnPlacement = "RoundRobin"
	ChurnRandom     ChurnPlacement = "Random"
)

// NodePool is a group of nodes with its own limit on VMs. Local processes respect the limit, but all run on one machine.
type NodePool struct {
	// name of the pool.
	Name Name `json:"name"`

	// nodes are the names of the nodes that placement chooses from. When left out, the scheduler chooses.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +listType=set
	// +optional
	Nodes []ObjectName `json:"nodes,omitempty"`

	// nodeSelector is added to workers.nodeSelector.
	// +kubebuilder:validation:MaxProperties=32
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// maxVMs is the most VMs that are active in the pool at once.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=512
	// +optional
	MaxVMs int32 `json:"maxVMs,omitempty"`
}
