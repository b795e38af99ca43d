// Package trace reads recorded requests from files, and replays them in order of arrival.
package trace

// Request is one row of a trace, or the rows of one bag.
type Request struct {
	// Arrival is in seconds from the first arrival, after window and time scale. It never decreases.
	Arrival float64
	// Tasks is 0 when the row has none.
	Tasks int32
	// Runtime is the seconds for each task, and negative when there is none. 0 is a zero-length job.
	// For unequal tasks it is the longest.
	Runtime float64
	// TaskSeconds has the time of each task, and is nil when they are equal. It is shared: never write to it.
	TaskSeconds []float64
	Needs       Needs
	// Deadline is in seconds from arrival, and negative when there is none.
	Deadline float64

	Input, Output Transfer
	// Requested is the seconds that it asked for, or zero.
	Requested float64
	Priority  int32
}

// Needs is what each task of a request asks for. Zero is none.
type Needs struct {
	Cores, GPUs int32
	Bytes       int64
}

// Transfer is data that a request reads or writes.
type Transfer struct {
	Bytes float64
	// Internal is set when the data stays inside the cloud.
	Internal bool
}

// none stands for a runtime or a deadline that a row does not have.
const none = -1

// Limits on what a trace may hold. Values beyond them are nearly always a wrong column or unit.
const (
	// MaxTasks is the most tasks that a request may have.
	MaxTasks = 1_000_000

	maxSeconds = 1e9  // of a runtime, a deadline or the whole trace: 31 years
	maxInstant = 1e11 // as seconds since 1970, the year 5138
	maxBytes   = 1e18
)
