package v1alpha1

// Trace is a file of requests. Its clock starts at its first arrival.
type Trace struct {
	// path names a CSV file with the column arrival, and perhaps tasks and runtime.
	Path Path `json:"path"`
}

// TraceSummary says what was read from a trace.
type TraceSummary struct {
	// source names the source that the trace belongs to.
	Source Name `json:"source"`

	// requests counts the rows that were used.
	Requests int64 `json:"requests"`
}
