package v1alpha1

// TraceFormat is the layout of a trace file.
// +kubebuilder:validation:Enum=CSV;SWF;Sacct;PICS;JSON;PBS
type TraceFormat string

// The formats of a trace.
const (
	// TraceFormatCSV is delimited text with named columns.
	TraceFormatCSV TraceFormat = "CSV"
	// TraceFormatSWF is the Standard Workload Format of the Parallel Workloads Archive.
	TraceFormatSWF TraceFormat = "SWF"
	// TraceFormatSacct is the output of Slurm's sacct, with -P or with --json.
	TraceFormatSacct TraceFormat = "Sacct"
	// TraceFormatPICS is the workload file of the PICS simulator.
	TraceFormatPICS TraceFormat = "PICS"
	// TraceFormatJSON is a list of JSON objects, or one object on each line.
	TraceFormatJSON TraceFormat = "JSON"
	// TraceFormatPBS is the accounting log of PBS or Torque.
	TraceFormatPBS TraceFormat = "PBS"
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

	// list is the path of the requests in a JSON file that has several lists, such as data.jobs.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=128
	// +optional
	List string `json:"list,omitempty"`

	// columns says which column holds what, where the headings are not the usual ones.
	// +optional
	Columns *TraceColumns `json:"columns,omitempty"`

	// units of the file's plain numbers, where they are not seconds and bytes.
	// +optional
	Units *TraceUnits `json:"units,omitempty"`

	// decimalMark settles numbers such as 1,234 where the file does not.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`

	// dateOrder settles dates such as 01/02/2024 where the file does not.
	// +optional
	DateOrder DateOrder `json:"dateOrder,omitempty"`

	// filter keeps only some rows.
	// +optional
	Filter *TraceFilter `json:"filter,omitempty"`

	// window keeps the requests that arrive in a part of the trace, before timeScale applies.
	// +optional
	Window *TraceWindow `json:"window,omitempty"`

	// timeScale multiplies the gaps between arrivals: 0.5 doubles the load. Runtimes and deadlines stay.
	// +optional
	TimeScale *Positive `json:"timeScale,omitempty"`
}

// TraceColumns maps the parts of a request to the headings of a file.
// +kubebuilder:validation:XValidation:rule="!has(self.runtime) || !has(self.end) || !has(self.arrival) && !has(self.start)",message="set runtime or end, not both, unless they are to give the arrival"
// +kubebuilder:validation:XValidation:rule="!has(self.start) || has(self.end)",message="start needs end"
type TraceColumns struct {
	// arrival holds a number or a timestamp.
	// +optional
	Arrival ColumnName `json:"arrival,omitempty"`

	// tasks holds the number of tasks.
	// +optional
	Tasks ColumnName `json:"tasks,omitempty"`

	// runtime holds the time that each task takes.
	// +optional
	Runtime ColumnName `json:"runtime,omitempty"`

	// start holds when the work began. It is the arrival when left out.
	// +optional
	Start ColumnName `json:"start,omitempty"`

	// end holds when the work ended. The runtime is then end less start. With runtime, the arrival is end less that.
	// +optional
	End ColumnName `json:"end,omitempty"`

	// bag names the bag of each row. The rows of one bag make one request, which arrives with the first of them.
	// +optional
	Bag ColumnName `json:"bag,omitempty"`

	// cores holds the cores that each task asks for.
	// +optional
	Cores ColumnName `json:"cores,omitempty"`

	// gpus holds the GPUs that each task asks for.
	// +optional
	GPUs ColumnName `json:"gpus,omitempty"`

	// memory holds the memory that each task asks for, in the unit of sizes.
	// +optional
	Memory ColumnName `json:"memory,omitempty"`

	// deadline holds the time allowed from arrival.
	// +optional
	Deadline ColumnName `json:"deadline,omitempty"`

	// priority holds a whole number. Requests with a higher one go first.
	// +optional
	Priority ColumnName `json:"priority,omitempty"`

	// requestedTime holds how long the request said that it would run, which backfill goes by.
	// +optional
	RequestedTime ColumnName `json:"requestedTime,omitempty"`

	// input holds the size of the request's input.
	// +optional
	Input ColumnName `json:"input,omitempty"`

	// output holds the size of the request's output.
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

// TraceFilter keeps the rows that have one of some values in a column.
type TraceFilter struct {
	// column to look at.
	Column ColumnName `json:"column"`

	// values to keep, in any case.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=32
	// +kubebuilder:validation:items:MaxLength=128
	// +listType=atomic
	Values []string `json:"values"`
}

// TraceWindow is a part of a trace.
type TraceWindow struct {
	// start is measured from the first usable request, and is zero when left out.
	// +optional
	Start Duration `json:"start,omitempty"`

	// duration reaches to the end of the trace when left out.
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

	// requests counts the requests that were read: one for each row that was used, or for each bag.
	Requests int64 `json:"requests"`

	// rowsInBags counts the rows that were joined into bags.
	// +optional
	RowsInBags int64 `json:"rowsInBags,omitempty"`

	// reordered counts the requests that were listed after one that arrives later.
	// +optional
	Reordered int64 `json:"reordered,omitempty"`

	// withoutTasks counts the requests whose row gives no tasks.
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

	// rows counts them.
	Rows int64 `json:"rows"`

	// firstLine is the line of the first.
	FirstLine int64 `json:"firstLine"`
}
