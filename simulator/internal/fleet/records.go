package fleet

import (
	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/simulator/internal/kernel"
)

// Recorder is told of each request and each lease as it ends.
type Recorder interface {
	Request(RequestRecord)
	Lease(LeaseRecord)
}

// State is how a request ended.
type State string

// The states. Every request ends in exactly one.
const (
	Completed State = "Completed"
	Rejected  State = "Rejected"
	Failed    State = "Failed"
)

// RequestRecord is a request that has ended.
type RequestRecord struct {
	Request
	// Number counts arrivals from 1.
	Number int64
	State  State
	// Start is when its first task began, and negative if none did.
	Start, End  kernel.Time
	Retries     int
	MetDeadline bool
}

// Cause is why a lease began or ended.
type Cause int

// The causes.
const (
	Initial Cause = iota
	ScaleOut
	Replacement
	ScaleUp
	ScaleDown
	ScaleIn
	Failure
	Interruption
	EndOfRun
	// UnusedReservation marks the charge for reserved time in which no VM ran.
	UnusedReservation
	causes
)

func (c Cause) String() string {
	return [causes]string{
		"Initial", "ScaleOut", "Replacement", "ScaleUp", "ScaleDown", "ScaleIn", "Failure", "Interruption", "EndOfRun", "UnusedReservation",
	}[c]
}

// LeaseRecord is one line of the bill.
type LeaseRecord struct {
	// VM is an index that a later lease may take again, and negative for an unused reservation.
	VM   int32
	Type *v1alpha1.VMType
	// Ready is negative for a VM that never finished its boot.
	Start, Ready, End    kernel.Time
	StartCause, EndCause Cause
	BilledHours, Cost    float64
}
