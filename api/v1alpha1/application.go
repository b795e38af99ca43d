package v1alpha1

// Application is the user's bag-of-tasks program. Each request is one bag: a set of independent tasks.
// +kubebuilder:validation:XValidation:rule="self.groupSize <= self.tasksPerWorker",message="groupSize must not exceed tasksPerWorker, or some workers would get no task"
// +kubebuilder:validation:XValidation:rule="!has(self.items) || !has(self.itemFiles)",message="itemFiles gives the number of items; leave items out"
type Application struct {
	// command runs one task, without a shell. Its environment has EMUSIM_TASK_INDEX (from 0), EMUSIM_TASK_COUNT,
	// EMUSIM_FIRST_ITEM and EMUSIM_LAST_ITEM (from 1, inclusive). As in a Pod, $(NAME) in an argument expands to one of
	// these variables or one from env, $$(NAME) escapes the expansion, and an unknown name stays as typed.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=128
	// +kubebuilder:validation:items:MaxLength=8192
	// +kubebuilder:validation:XValidation:rule="size(self) == 0 || self[0] != ''",message="the program must not be empty"
	// +listType=atomic
	Command []string `json:"command"`

	// items is the number of units of work in a request, such as frames or rows. They are split evenly over the tasks.
	// When left out, each task gets one item.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	Items int32 `json:"items,omitempty"`

	// itemFiles makes each file of a folder or list an item. A task is sent only its own files. An argument that is
	// exactly $(EMUSIM_ITEM_FILES) expands to their paths, and EMUSIM_ITEM_LIST names a file with one path on each line.
	// +optional
	ItemFiles *ItemFiles `json:"itemFiles,omitempty"`

	// itemSizes gives a number for each item that says something of its cost, such as its pages or last week's time. A
	// sampled sweep learns how the cost follows it, and predicts each item from its own. Defaults to the bytes of itemFiles.
	// +optional
	ItemSizes *ItemSizes `json:"itemSizes,omitempty"`

	// sharedInputs are files or folders that are sent to each worker once, outside all measured times. Each task finds
	// them in its working folder, and must not change them.
	// +kubebuilder:validation:MaxItems=64
	// +listType=set
	// +optional
	SharedInputs []TaskPath `json:"sharedInputs,omitempty"`

	// inputs are files or folders that are sent to each task's working folder, for each request.
	// +kubebuilder:validation:MaxItems=64
	// +listType=set
	// +optional
	Inputs []TaskPath `json:"inputs,omitempty"`

	// outputs are files or folders that each task must leave in its working folder. They are
	// collected as part of the request. $(NAME) works as in command.
	// +kubebuilder:validation:MaxItems=64
	// +listType=set
	// +optional
	Outputs []TaskPath `json:"outputs,omitempty"`

	// env is added to each task's environment.
	// +kubebuilder:validation:MaxItems=64
	// +listType=map
	// +listMapKey=name
	// +optional
	Env []EnvVar `json:"env,omitempty"`

	// envFromSecrets names Secrets whose keys are added to each task's environment; env takes precedence. On the command
	// line, tasks inherit the caller's environment instead.
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	// +optional
	EnvFromSecrets []ObjectName `json:"envFromSecrets,omitempty"`

	// timeout is the longest that a task may run. A task that exceeds it is killed, and the run fails.
	// +kubebuilder:default="1h"
	// +optional
	Timeout Duration `json:"timeout,omitempty"`

	// tasksPerWorker above 1 splits a request into more tasks than workers. Each worker takes the next task when it is
	// free, which evens out tasks of unequal length.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	TasksPerWorker int32 `json:"tasksPerWorker,omitempty"`

	// groupSize is the number of tasks that a worker takes at once. A group shares one transfer of the inputs.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GroupSize int32 `json:"groupSize,omitempty"`
}

// ItemFiles selects the files that are the items of a request.
// +kubebuilder:validation:XValidation:rule="has(self.folder) != has(self.list)",message="set exactly one of folder and list"
// +kubebuilder:validation:XValidation:rule="has(self.folder) || !has(self.pattern)",message="pattern goes with folder"
type ItemFiles struct {
	// folder holds the files, at any depth. They are sorted by name, with frame9 before frame10. Hidden files are skipped.
	// +optional
	Folder TaskPath `json:"folder,omitempty"`

	// pattern keeps only the files whose base name matches it, such as *.png.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Pattern string `json:"pattern,omitempty"`

	// list names a text file with the path of one file on each line.
	// +optional
	List Path `json:"list,omitempty"`
}

// ItemSizes is a file with a row for each item.
type ItemSizes struct {
	// path names a table, or a list with one size on each line. Its rows are in the order of the items, unless a column
	// such as item numbers them, or one such as file names their itemFiles.
	Path Path `json:"path"`

	// column names the column of sizes. Defaults to the one with a name such as size, bytes, pages or seconds.
	// +optional
	Column ColumnName `json:"column,omitempty"`

	// decimalMark says how to read numbers such as 1,234 if the file is ambiguous.
	// +optional
	DecimalMark DecimalMark `json:"decimalMark,omitempty"`
}

// EnvVar is one environment variable.
type EnvVar struct {
	// name of the variable.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[A-Za-z_][A-Za-z0-9_.-]*$`
	Name string `json:"name"`

	// value of the variable, taken literally.
	// +kubebuilder:validation:MaxLength=4096
	// +optional
	Value string `json:"value,omitempty"`
}
