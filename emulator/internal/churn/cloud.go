package churn

import (
	"context"
	"time"

	"emusim.io/emusim/internal/data/eventlog"
)

// Cloud is the back end, which does what the events say.
type Cloud interface {
	// Open returns the handle of an instance at once, and asks for nothing yet.
	Open(Order) Instance
	// Restarts counts those of whatever provides the VMs. A step during which it changes is not timed.
	Restarts() int
}

// Order describes an instance that was admitted.
type Order struct {
	Name        string
	Application *Application
	VMs         []eventlog.VM
	// FirstSlot numbers its first VM among all of the run's, and the others follow.
	FirstSlot int
	// Level returns the load level for a run that starts now.
	Level func() float64
	// Time is called as a run starts, and what it returns when that has ended undisturbed.
	Time func(role string, level float64) func(took time.Duration)
	// Broke reports a failure that no operation was there to return.
	Broke func(error)
}

// Instance has the operations, each on the VM with an index. Those of different VMs are called at once.
// Each may be repeated by a later driver, and then finds what the first left.
type Instance interface {
	// Create returns when the VM's agent answers. It returns no times for a VM that was there before.
	Create(ctx context.Context, vm int) (eventlog.Boot, error)
	// Define tells the VM its role and its peers.
	Define(ctx context.Context, vm int) error
	// Execute starts the VM's command, which goes on until Undefine.
	Execute(ctx context.Context, vm int) error
	SetPaused(ctx context.Context, vm int, paused bool) error
	// Undefine ends the command. When orderly, it runs the teardown too.
	Undefine(ctx context.Context, vm int, orderly bool) error
	// Destroy returns when the VM is gone.
	Destroy(ctx context.Context, vm int) error
}
