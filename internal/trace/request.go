// Package trace reads recorded requests from files, and replays them in order of arrival.
package trace

// Request is one row of a trace.
type Request struct {
	// Arrival is in seconds from the first arrival, after window and time scale. It never decreases.
	Arrival float64
	// Tasks is 0 when the row has none.
	Tasks int32
	// Runtime is the seconds for each task, and negative when there is none. 0 is a zero-length job.
	Runtime float64
	// Deadline is in seconds from arrival, and negative when there is none.
	Deadline float64

	Input, Output Transfer
}

// Transfer is data that a request reads or writes.
type Transfer struct {
	Bytes float64
	// Internal is set when the data stays inside the cloud.
	Internal bool
}

// none stands for a runtime or a deadline that a row does not have.
const none = -1
