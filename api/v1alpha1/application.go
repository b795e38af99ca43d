package v1alpha1

// Application is the user's bag-of-tasks program. One request is one bag.
// +kubebuilder:validation:XValidation:rule="self.groupSize <= self.tasksPerWorker",message="groupSize must not exceed tasksPerWorker, or some workers would get no task"
// +kubebuilder:validation:XValidation:rule="!has(self.items) || !has(self.itemFiles)",message="itemFiles gives the number of items; leave items out"
type Application struct {
	// command runs one task, without a shell. EMUSIM_TASK_INDEX (from 0), EMUSIM_TASK_COUNT,
	// EMUSIM_FIRST_ITEM and EMUSIM_LAST_ITEM (from 1, inclusive) are in its environment. As in a Pod,
	// $(NAME) in an argument stands for one of these or of env, $$(NAME) escapes it, and an unknown name stays as typed.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=128
	// +kubebuilder:validation:items:MaxLength=8192
	// +kubebuilder:validation:XValidation:rule="size(self) == 0 || self[0] != ''",message="the program must not be empty"
	// +listType=atomic
	Command []string `json:"command"`

	// items is the number of units of work in a request, such as frames or rows. They are split
	// evenly over the tasks. When left out, each task gets one.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=2000000000
	// +optional
	Items int32 `json:"items,omitempty"`

	// itemFiles makes each of some files an item. A task is sent only its own. An argument that is just
	// $(EMUSIM_ITEM_FILES) stands for their paths, and the file that EMUSIM_ITEM_LIST names has one on each line.
	// +optional
	ItemFiles *ItemFiles `json:"itemFiles,omitempty"`

	// sharedInputs are files or folders that are sent to each worker once, outside every measured time.
	// Each task finds them in its working folder, and must not change them.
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

	// envFromSecrets name Secrets whose keys are added to each task's environment, below env.
	// On the command line, tasks inherit the caller's environment instead.
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	// +optional
	EnvFromSecrets []ObjectName `json:"envFromSecrets,omitempty"`

	// timeout ends a task that runs longer, and fails the run.
	// +kubebuilder:default="1h"
	// +optional
	Timeout Duration `json:"timeout,omitempty"`

	// tasksPerWorker above 1 cuts a request into more tasks than workers. Each worker pulls the next
	// when it is free, which evens out tasks of unequal length.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	TasksPerWorker int32 `json:"tasksPerWorker,omitempty"`

	// groupSize is the number of tasks that a worker pulls at once. A group shares one transfer of the inputs.
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	// +optional
	GroupSize int32 `json:"groupSize,omitempty"`
}

// ItemFiles are the files of a bag.
// +kubebuilder:validation:XValidation:rule="has(self.folder) != has(self.list)",message="set exactly one of folder and list"
// +kubebuilder:validation:XValidation:rule="has(self.folder) || !has(self.pattern)",message="pattern goes with folder"
type ItemFiles struct {
	// folder holds the files, at any depth. They are taken in the order of their names, with numbers by their value. Hidden files are left out.
	// +optional
	Folder TaskPath `json:"folder,omitempty"`

	// pattern keeps the files whose own name matches it, such as *.png.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=253
	// +optional
	Pattern string `json:"pattern,omitempty"`

	// list names a text file with the path of one file on each line.
	// +optional
	List Path `json:"list,omitempty"`
}

// EnvVar is one environment variable.
type EnvVar struct {
	// name of the variable.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[A-Za-z_][A-Za-z0-9_.-]*$`
	Name string `json:"name"`

	// value of the variable, taken as it is.
	// +kubebuilder:validation:MaxLength=4096
	// +optional
	Value string `json:"value,omitempty"`
}
