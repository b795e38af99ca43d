package v1alpha1

// TraceFormat is the layout of a trace file.
// +kubebuilder:validation:Enum=CSV;SWF;Sacct;PICS;JSON;PBS;GridEngine;LSF;HTCondor
type TraceFormat string

// The formats of a trace.
const (
	// TraceFormatCSV is delimited text with named columns.
	TraceFormatCSV TraceFormat = "CSV"
	// TraceFormatSWF is the Standard Workload Format of the Parallel Workloads Archive.
	TraceFormatSWF TraceFormat = "SWF"
	// TraceFormatSacct is the output of Slurm's sacct, with -P or with --json, or its jobcomp file.
	TraceFormatSacct TraceFormat = "Sacct"
	// TraceFormatPICS is the workload file of the PICS simulator.
	TraceFormatPICS TraceFormat = "PICS"
	// TraceFormatJSON is a list of JSON objects, or one object on each line.
	TraceFormatJSON TraceFormat = "JSON"
	// TraceFormatPBS is the accounting log of PBS or Torque.
	TraceFormatPBS TraceFormat = "PBS"
	// TraceFormatGridEngine is Grid Engine's accounting file.
	TraceFormatGridEngine TraceFormat = "GridEngine"
	// TraceFormatLSF is LSF's lsb.acct.
	TraceFormatLSF TraceFormat = "LSF"
	// TraceFormatHTCondor is HTCondor's history file, or the output of condor_history.
	TraceFormatHTCondor TraceFormat = "HTCondor"
)

// DecimalMark is the sign between the whole part of a number and its fraction.
// +kubebuilder:validation:Enum=Point;Comma
type DecimalMark string

// The decimal marks.
const (
	DecimalMarkPoint DecimalMark = "Point"
	DecimalMarkComma DecimalMark = "Comma"
)

// DateOrder says how to read a date such as 01/02/2024.
// +kubebuilder:validation:Enum=DayFirst;MonthFirst
type DateOrder string

// The orders of a date that ends in its year.
const (
	DateOrderDayFirst   DateOrder = "DayFirst"
	DateOrderMonthFirst DateOrder = "MonthFirst"
)

// TimeUnit is the unit of a time that is written as a plain number.
// +kubebuilder:validation:Enum=ns;us;ms;s;m;h;d
type TimeUnit string

// SizeUnit is the unit of an amount of data.
// +kubebuilder:validation:Enum=B;kB;MB;GB;KiB;MiB;GiB
type SizeUnit string

// ColumnName is the heading of a column, or the path of a JSON field such as time.start. Case, spaces and punctuation do not matter.
// +kubebuilder:validation:MinLength=1
// +kubebuilder:validation:MaxLength=128
type ColumnName string

// Trace is a file of requests. Its clock starts at its first arrival.
type Trace struct {
	// path names the file, plain or gzipped.
	Path Path `json:"path"`

	// format is detected from the content when left out.
	// +optional
	Format TraceFormat `json:"format,omitempty"`

	// header names the columns, in order, of a file that has no header row.
	// +kubebuilder:validation:MaxItems=256
	// +listType=atomic
	// +optional
	Header []ColumnName `json:"header,omitempty"`

	// list is the path to the array of requests, such as data.jobs, in a JSON file that has several arrays.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	// +optional
	List string `json:"list,omitempty"`

	// columns names the file's columns, if its headings are not the usual ones.
	// +optional
	Columns *TraceColumns `json:"columns,omitempty"`

	// units gives the units of the file's plain numbers, if they are not seconds and bytes.
	// +optional
	Units *TraceUnits `json:"units,omitempty"`

	// decimalMark says how to read numbers such as 1,234 if the file is ambiguous.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// dateOrder says how to read dates such as 01/02/2024 if the file is ambiguous.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	// filter keeps only the rows that have certain values in a column.
	// +optional
	Filter *TraceFilter `json:"filter,omitempty"`

	// window keeps only the requests that arrive in one part of the trace. It is applied before timeScale.
	// +optional
	Window *TraceWindow `json:"window,omitempty"`

	// timeScale multiplies the gaps between arrivals: 0.5 doubles the load. Runtimes and deadlines do not change.
	// +optional
	TimeScale *Positive `json:"timeScale,omitempty"`
}

// TraceColumns maps the parts of a request to the headings of a file.
// +kubebuilder:validation:XValidation:rule="!has(self.runtime) || !has(self.end) || !has(self.arrival) && !has(self.start)",message="set runtime or end, not both, unless they are to give the arrival"
// +kubebuilder:validation:XValidation:rule="!has(self.start) || has(self.end)",message="start needs end"
type TraceColumns struct {
	// arrival is the column of arrival times, as numbers or timestamps.
	// +optional
	Arrival ColumnName `json:"arrival,omitempty"`

	// tasks is the column with the number of tasks.
	// +optional
	Tasks ColumnName `json:"tasks,omitempty"`

	// runtime is the column with the time that each task takes.
	// +optional
	Runtime ColumnName `json:"runtime,omitempty"`

	// start is the column with the time when work began. Defaults to the arrival.
	// +optional
	Start ColumnName `json:"start,omitempty"`

	// end is the column with the time when work ended. The runtime is then end minus start. If runtime is also set, the
	// arrival is end minus runtime.
	// +optional
	End ColumnName `json:"end,omitempty"`

	// bag is the column that groups rows into requests. Rows with the same value form one request, which arrives
	// with the earliest of them.
	// +optional
	Bag ColumnName `json:"bag,omitempty"`

	// cores is the column with the cores that each task requests.
	// +optional
	Cores ColumnName `json:"cores,omitempty"`

	// gpus is the column with the GPUs that each task requests.
	// +optional
	GPUs ColumnName `json:"gpus,omitempty"`

	// memory is the column with the memory that each task requests. Plain numbers are in units.size.
	// +optional
	Memory ColumnName `json:"memory,omitempty"`

	// deadline is the column with the time allowed from arrival.
	// +optional
	Deadline ColumnName `json:"deadline,omitempty"`

	// priority is the column of priorities, as whole numbers. Higher priorities go first.
	// +optional
	Priority ColumnName `json:"priority,omitempty"`

	// requestedTime is the column with the runtime that the request declared, which backfill uses.
	// +optional
	RequestedTime ColumnName `json:"requestedTime,omitempty"`

	// input is the column with the size of the request's input.
	// +optional
	Input ColumnName `json:"input,omitempty"`

	// output is the column with the size of the request's output.
	// +optional
	Output ColumnName `json:"output,omitempty"`
}

// TraceUnits gives the units of plain numbers.
type TraceUnits struct {
	// instant is the unit of arrival, start and end.
	// +optional
	Instant TimeUnit `json:"instant,omitempty"`

	// duration is the unit of runtime, deadline and requestedTime.
	// +optional
	Duration TimeUnit `json:"duration,omitempty"`

	// size is the unit of input, output and memory.
	// +optional
	Size SizeUnit `json:"size,omitempty"`
}

// TraceFilter keeps the rows whose value in a column is one of those listed.
type TraceFilter struct {
	// column names the column to test.
	Column ColumnName `json:"column"`

	// values lists the values to keep. Case is ignored.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=32
	// +kubebuilder:validation:items:MaxLength=128
	// +listType=atomic
	Values []string `json:"values"`
}

// TraceWindow is a part of a trace.
type TraceWindow struct {
	// start is where the window begins, measured from the first usable request. Defaults to zero.
	// +optional
	Start Duration `json:"start,omitempty"`

	// duration is the length of the window. When left out, the window reaches to the end of the trace.
	// +optional
	Duration Duration `json:"duration,omitempty"`
}

// TraceSummary says what was read from a trace.
type TraceSummary struct {
	// source names the source that the trace belongs to.
	Source Name `json:"source"`

	// format that the file was read as.
	// +optional
	Format TraceFormat `json:"format,omitempty"`

	// requests counts the requests that were read: one for each row used, or for each group of
	// rows that columns.bag joins.
	Requests int64 `json:"requests"`

	// rowsInBags counts the rows that were grouped into bags, each of which is one request.
	// +optional
	RowsInBags int64 `json:"rowsInBags,omitempty"`

	// reordered counts the requests that were out of arrival order in the file.
	// +optional
	Reordered int64 `json:"reordered,omitempty"`

	// withoutTasks counts the requests whose row gives no number of tasks.
	// +optional
	WithoutTasks int64 `json:"withoutTasks,omitempty"`

	// withoutRuntime counts the requests whose row gives no runtime.
	// +optional
	WithoutRuntime int64 `json:"withoutRuntime,omitempty"`

	// skipped counts the rows that were not used, by reason.
	// +kubebuilder:validation:MaxItems=32
	// +listType=atomic
	// +optional
	Skipped []SkippedRows `json:"skipped,omitempty"`

	// columns says which columns were read as what, such as "arrival=Submit, tasks=NCPUS".
	// +kubebuilder:validation:MaxLength=2048
	// +optional
	Columns string `json:"columns,omitempty"`
}

// SkippedRows counts the rows of a trace that were left out for one reason.
type SkippedRows struct {
	// reason is a word such as NoRuntime, JobStep or OutsideWindow.
	// +kubebuilder:validation:MaxLength=63
	Reason string `json:"reason"`

	// rows is the number of rows skipped for this reason.
	Rows int64 `json:"rows"`

	// firstLine is the line number of the first such row.
	FirstLine int64 `json:"firstLine"`
}
