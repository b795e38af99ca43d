apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: emulationruns.emusim.io
spec:
  group: emusim.io
  names:
    categories:
      - emusim
    kind: EmulationRun
    listKind: EmulationRunList
    plural: emulationruns
    shortNames:
      - emrun
    singular: emulationrun
  scope: Namespaced
  versions:
    - additionalPrinterColumns:
        - jsonPath: .spec.workers.provider
          name: Provider
          type: string
        - jsonPath: .status.progress.text
          name: Progress
          type: string
        - jsonPath: .status.conditions[?(@.type=="Ready")].status
          name: Ready
          type: string
        - jsonPath: .status.conditions[?(@.type=="Ready")].reason
          name: Reason
          type: string
        - jsonPath: .metadata.creationTimestamp
          name: Age
          type: date
        - jsonPath: .status.conditions[?(@.type=="Ready")].message
          name: Message
          priority: 1
          type: string
      name: v1alpha1
      schema:
        openAPIV3Schema:
          description: EmulationRun runs a real application on real workers and measures it, once.
          properties:
            apiVersion: {description: 'APIVersion defines the versioned schema of this representation of an object. Servers should convert recognized schemas to the latest internal value, and may reject unrecognized values. More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources', type: string}
            kind: {description: 'Kind is a string value representing the REST resource this object represents. Servers may infer this from the endpoint the client submits requests to. Cannot be updated. In CamelCase. More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds', type: string}
            metadata:
              type: object
            spec:
              description: spec says what to measure. Only suspend can change.
              properties:
                application:
                  description: application is the program to measure.
                  properties:
                    command: {description: 'command runs one task, without a shell. Its environment has EMUSIM_TASK_INDEX (from 0), EMUSIM_TASK_COUNT, EMUSIM_FIRST_ITEM and EMUSIM_LAST_ITEM (from 1, inclusive). As in a Pod, $(NAME) in an argument expands to one of these variables or one from env, $$(NAME) escapes the expansion, and an unknown name stays as typed.', items: {maxLength: 8192, type: string}, maxItems: 128, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: the program must not be empty, rule: 'size(self) == 0 || self[0] != '''''}]}
                    env:
                      description: env is added to each task's environment.
                      items:
                        description: EnvVar is one environment variable.
                        properties:
                          name: {description: name of the variable., maxLength: 253, pattern: '^[A-Za-z_][A-Za-z0-9_.-]*$', type: string}
                          value: {description: 'value of the variable, taken literally.', maxLength: 4096, type: string}
                        required: [name]
                        type: object
                      maxItems: 64
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    envFromSecrets: {description: 'envFromSecrets names Secrets whose keys are added to each task''s environment; env takes precedence. On the command line, tasks inherit the caller''s environment instead.', items: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                    groupSize: {default: 1, description: groupSize is the number of tasks that a worker takes at once. A group shares one transfer of the inputs., format: int32, maximum: 1000, minimum: 1, type: integer}
                    inputs: {description: 'inputs are files or folders that are sent to each task''s working folder, for each request.', items: {description: TaskPath names a file or folder inside a task's working folder., maxLength: 253, minLength: 1, type: string, x-kubernetes-validations: [{message: must be a relative path that stays inside its folder, rule: '!self.matches(''^/|(^|/)[.][.](/|$)'')'}]}, maxItems: 64, type: array, x-kubernetes-list-type: set}
                    itemFiles:
                      description: itemFiles makes each file of a folder or list an item. A task is sent only its own files. An argument that is exactly $(EMUSIM_ITEM_FILES) expands to their paths, and EMUSIM_ITEM_LIST names a file with one path on each line.
                      properties:
                        folder: {description: 'folder holds the files, at any depth. They are sorted by name, with frame9 before frame10. Hidden files are skipped.', maxLength: 253, minLength: 1, type: string, x-kubernetes-validations: [{message: must be a relative path that stays inside its folder, rule: '!self.matches(''^/|(^|/)[.][.](/|$)'')'}]}
                        list: {description: list names a text file with the path of one file on each line., maxLength: 1024, minLength: 1, type: string}
                        pattern: {description: 'pattern keeps only the files whose base name matches it, such as *.png.', maxLength: 253, minLength: 1, type: string}
                      type: object
                      x-kubernetes-validations: [{message: set exactly one of folder and list, rule: has(self.folder) != has(self.list)}, {message: pattern goes with folder, rule: has(self.folder) || !has(self.pattern)}]
                    itemSizes:
                      description: itemSizes gives a number for each item that says something of its cost, such as its pages or last week's time. A sampled sweep learns how the cost follows it, and predicts each item from its own. Defaults to the bytes of itemFiles.
                      properties:
                        column: {description: 'column names the column of sizes. Defaults to the one with a name such as size, bytes, pages or seconds.', maxLength: 128, minLength: 1, type: string}
                        decimalMark: {description: 'decimalMark says how to read numbers such as 1,234 if the file is ambiguous.', enum: [Point, Comma], type: string}
                        path: {description: 'path names a table, or a list with one size on each line. Its rows are in the order of the items, unless a column such as item numbers them, or one such as file names their itemFiles.', maxLength: 1024, minLength: 1, type: string}
                      required: [path]
                      type: object
                    items: {description: 'items is the number of units of work in a request, such as frames or rows. They are split evenly over the tasks. When left out, each task gets one item.', format: int32, maximum: 2000000000, minimum: 1, type: integer}
                    outputs: {description: outputs are files or folders that each task must leave in its working folder. They are collected as part of the request. $(NAME) works as in command., items: {description: TaskPath names a file or folder inside a task's working folder., maxLength: 253, minLength: 1, type: string, x-kubernetes-validations: [{message: must be a relative path that stays inside its folder, rule: '!self.matches(''^/|(^|/)[.][.](/|$)'')'}]}, maxItems: 64, type: array, x-kubernetes-list-type: set}
                    sharedInputs: {description: 'sharedInputs are files or folders that are sent to each worker once, outside all measured times. Each task finds them in its working folder, and must not change them.', items: {description: TaskPath names a file or folder inside a task's working folder., maxLength: 253, minLength: 1, type: string, x-kubernetes-validations: [{message: must be a relative path that stays inside its folder, rule: '!self.matches(''^/|(^|/)[.][.](/|$)'')'}]}, maxItems: 64, type: array, x-kubernetes-list-type: set}
                    tasksPerWorker: {default: 1, description: 'tasksPerWorker above 1 splits a request into more tasks than workers. Each worker takes the next task when it is free, which evens out tasks of unequal length.', format: int32, maximum: 1000, minimum: 1, type: integer}
                    timeout: {default: 1h, description: 'timeout is the longest that a task may run. A task that exceeds it is killed, and the run fails.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                  required: [command]
                  type: object
                  x-kubernetes-validations: [{message: 'groupSize must not exceed tasksPerWorker, or some workers would get no task', rule: self.groupSize <= self.tasksPerWorker}, {message: itemFiles gives the number of items; leave items out, rule: '!has(self.items) || !has(self.itemFiles)'}]
                churn:
                  description: churn creates and destroys instances of applications to measure the cloud itself, in place of a sweep.
                  properties:
                    applications:
                      description: applications describe the kinds of instance that can arrive. An instance is a group of VMs created together.
                      items:
                        description: 'ChurnApplication is a kind of instance: a group of VMs that are created together and know each other''s addresses.'
                        properties:
                          name: {description: name of the application., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          roles: {default: [{name: main}], description: 'roles divide an instance''s VMs by function, such as database and client.', items: {description: 'ChurnRole is a group of an instance''s VMs that run the same commands. The commands'' environment has EMUSIM_INSTANCE, EMUSIM_ROLE, EMUSIM_LOAD_LEVEL, EMUSIM_STATE_FOLDER and EMUSIM_ADDRESS. For each role it also has EMUSIM_PEERS_ followed by the role''s name in capitals, which lists the addresses of that role''s VMs, separated by commas.', properties: {command: {description: 'command runs repeatedly while the instance lives, and each run is timed. Defaults to application.command.', items: {maxLength: 8192, type: string}, maxItems: 128, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: the program must not be empty, rule: 'size(self) == 0 || size(self[0]) > 0'}]}, interval: {description: interval is the minimum time from the start of one run of the command to the start of the next., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, name: {description: 'name of the role, in lower-case letters and digits.', maxLength: 32, pattern: '^[a-z][a-z0-9]*$', type: string}, pool: {description: pool names the only pool that these VMs may be placed in., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, ports: {description: ports are the TCP and UDP ports at which the instance's VMs can reach this role in a cluster. Port 7878 is reserved for emusim's agent., items: {format: int32, maximum: 65535, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: set, x-kubernetes-validations: [{message: port 7878 is the agent's, rule: '!(7878 in self)'}]}, service: {description: 'service marks a command that runs for the instance''s whole life, as a server does. It is not timed, and the instance fails if it exits.', type: boolean}, setup: {description: 'setup runs once in each VM, after all the instance''s VMs are up and before any command starts.', items: {maxLength: 8192, type: string}, maxItems: 128, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: the program must not be empty, rule: 'size(self) == 0 || size(self[0]) > 0'}]}, teardown: {description: 'teardown runs once in each VM when the instance departs, before any of its VMs is destroyed.', items: {maxLength: 8192, type: string}, maxItems: 128, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: the program must not be empty, rule: 'size(self) == 0 || size(self[0]) > 0'}]}, vms: {default: 1, description: vms is how many VMs have the role., format: int32, maximum: 32, minimum: 1, type: integer}}, required: [name], type: object, x-kubernetes-validations: [{message: 'a service runs once, so it has no interval', rule: '!self.?service.orValue(false) || !has(self.interval)'}]}, maxItems: 6, minItems: 1, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                        required: [name]
                        type: object
                        x-kubernetes-validations: [{message: an instance must not have more than 32 VMs, rule: 'self.roles.map(role, role.vms).sum() <= 32'}]
                      maxItems: 8
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    duration: {description: duration is how long instances keep arriving. Any that remain at its end depart then., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    generators:
                      description: generators produce random arrivals during the run.
                      items:
                        description: ChurnGenerator is a stream of instances of one application. The instances are named after the generator and numbered from 1.
                        properties:
                          application: {description: application names an entry of churn.applications., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          interarrival: {description: 'interarrival is the gap before each arrival, including the first, in seconds.', properties: {constant: {description: constant always gives this value., maximum: 1000000000, minimum: 0, type: number}, empirical: {description: 'empirical draws from a list of observed values, each equally likely.', properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {description: 'exponential has the given mean. As the gaps between arrivals, it gives a Poisson stream.', properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {description: gamma has a mean of shape times scale., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {description: 'logNormal takes the mean and stdDev of the values themselves, not of their logarithms.', properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {description: normal has the given mean and stdDev. A draw below zero is repeated., properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {description: pareto has a heavy tail. Its smallest value is scale., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {description: 'uniform draws evenly from min to max. For a count, it draws whole numbers.', properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {description: weibull with shape 1 is exponential., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          lifetime: {description: 'lifetime is the time from an instance''s planned arrival to its departure, in seconds.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          load: {description: 'load sets the load level that is passed to an instance''s commands. When left out, the level is 1.', properties: {duration: {description: 'duration is the time until the level is drawn again, in seconds. When left out, an instance keeps its first level.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, level: {description: 'level is drawn as a whole number of at least 1, and passed as EMUSIM_LOAD_LEVEL to each new run of a command.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}}, required: [level], type: object}
                          maxArrivals: {description: 'maxArrivals stops the generator after this many arrivals, including dropped ones.', format: int32, maximum: 10000, minimum: 1, type: integer}
                          name: {description: name of the generator., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          pause: {description: 'pause freezes instances for a while, at most once each.', properties: {after: {description: 'after is the time from the instance''s arrival to the pause, in seconds.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, duration: {description: 'duration is the length of the pause, in seconds.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, probability: {default: 1, description: probability is the share of instances that pause., exclusiveMinimum: true, maximum: 1, minimum: 0, type: number}}, required: [after, duration], type: object}
                          start: {description: 'start is the scenario time at which the generator starts. When left out, it starts at once.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          startWhen: {description: 'startWhen delays the generator until a condition is first met, at or after start.', properties: {atLeast: {description: atLeast is the lower bound., format: int32, maximum: 10000, minimum: 1, type: integer}, atMost: {description: atMost is the upper bound., format: int32, maximum: 10000, minimum: 0, type: integer}, figure: {description: 'figure is the count to test: ActiveVMs, or the instances Created, Destroyed, Dropped or Failed so far.', enum: [ActiveVMs, Created, Destroyed, Dropped, Failed], type: string}}, required: [figure], type: object, x-kubernetes-validations: [{message: 'set atLeast, atMost or both', rule: has(self.atLeast) || has(self.atMost)}, {message: atLeast must not exceed atMost, rule: '!has(self.atLeast) || !has(self.atMost) || self.atLeast <= self.atMost'}]}
                          stop: {description: stop is the scenario time at which arrivals stop. Existing instances keep running., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          stopWhen: {description: 'stopWhen permanently stops a generator that has started, when a condition is first met.', properties: {atLeast: {format: int32, maximum: 10000, minimum: 1, type: integer}, atMost: {format: int32, maximum: 10000, minimum: 0, type: integer}, figure: {enum: [ActiveVMs, Created, Destroyed, Dropped, Failed], type: string}}, required: [figure], type: object, x-kubernetes-validations: [{message: 'set atLeast, atMost or both', rule: has(self.atLeast) || has(self.atMost)}, {message: atLeast must not exceed atMost, rule: '!has(self.atLeast) || !has(self.atMost) || self.atLeast <= self.atMost'}]}
                        required: [application, interarrival, lifetime, name]
                        type: object
                      maxItems: 16
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    maxParallelEvents: {description: 'maxParallelEvents is the most events in progress at once; 1 runs them in sequence. When left out, there is no limit. The clean-up after a failure is exempt from the limit.', format: int32, maximum: 10000, minimum: 1, type: integer}
                    maxVMs: {description: 'maxVMs is the most VMs that may be active at once. An arrival that would exceed it is dropped. A VM is active from when it is requested until it is gone, including while it boots or is paused.', format: int32, maximum: 512, minimum: 1, type: integer}
                    placement: {default: RoundRobin, description: 'placement picks each VM''s pool among those with room, and its node in that pool: RoundRobin or Random.', enum: [RoundRobin, Random], type: string}
                    pools:
                      description: pools are groups of nodes to place VMs on. When left out, the Kubernetes scheduler places every VM.
                      items:
                        description: NodePool is a group of nodes with its own limit on VMs. Local processes respect the limit, but all run on one machine.
                        properties:
                          maxVMs: {description: maxVMs is the most VMs that are active in the pool at once., format: int32, maximum: 512, minimum: 1, type: integer}
                          name: {description: name of the pool., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          nodeSelector: {additionalProperties: {type: string}, description: nodeSelector is added to workers.nodeSelector., maxProperties: 32, type: object}
                          nodes: {description: 'nodes are the names of the nodes that placement chooses from. When left out, the scheduler chooses.', items: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, maxItems: 64, minItems: 1, type: array, x-kubernetes-list-type: set}
                        required: [name]
                        type: object
                      maxItems: 8
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    replay:
                      description: replay repeats the instances, dropped arrivals and failures of an earlier run, with no random draws.
                      properties:
                        at: {default: Planned, description: 'at says which recorded time each event is repeated at: Planned or Actual.', enum: [Planned, Actual], type: string}
                        path: {description: 'path names the earlier run''s event record. In a cluster, that is events.jsonl.gz in the ConfigMap named by that run''s status.churn.record.', maxLength: 1024, minLength: 1, type: string}
                      required: [path]
                      type: object
                    seed: {default: 1, description: seed makes the random draws repeatable., format: int64, maximum: 9007199254740991, minimum: 0, type: integer}
                    timeScale: {default: 1, description: timeScale is the number of scenario seconds that pass in one real second. Every time under churn is scenario time., maximum: 1000000, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                    tolerance: {description: 'tolerance batches events: when an event is due, those planned up to this long after it are dispatched with it.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    traces:
                      description: traces are recorded arrivals, which are merged with those of the generators.
                      items:
                        description: ChurnTrace is a file of arrivals. Unlike in a replay, each arrival is admitted and placed afresh.
                        properties:
                          name: {description: 'name of the trace, which its instances are named after.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          path: {description: 'path names the event record of a run, or a table with the columns arrival, application and lifetime, and optionally load, pauseAfter and pauseDuration. Times are in seconds, and arrivals count from the scenario''s start.', maxLength: 1024, minLength: 1, type: string}
                        required: [name, path]
                        type: object
                      maxItems: 8
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                  required: [applications, maxVMs]
                  type: object
                  x-kubernetes-validations: [{message: 'set generators or traces, or else replay', rule: has(self.replay) != (has(self.generators) || has(self.traces))}, {message: 'duration is required, except in a replay, which lasts as long as its record', rule: has(self.replay) != has(self.duration)}, {message: a replay keeps the recorded times; leave tolerance out, rule: '!has(self.replay) || !has(self.tolerance)'}]
                data:
                  description: data is where a cluster finds the files that the spec names.
                  properties:
                    configMap: {description: configMap names a ConfigMap with one file in each key. An Experiment treats a changed file as an edit., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                    persistentVolumeClaim: {description: 'persistentVolumeClaim holds the files, and is mounted read-only. Changes to the files are not detected: after a change, set the emusim.io/rerun annotation.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                  type: object
                  x-kubernetes-validations: [{message: set exactly one of configMap and persistentVolumeClaim, rule: has(self.configMap) != has(self.persistentVolumeClaim)}]
                extends:
                  description: extends holds the status.tasks of an earlier sweep of this application on the same kind of workers. Those tasks are not measured again, and a sampled sweep reuses their reference items.
                  properties:
                    items: {description: items is the number of items in a request. It is absent for an application without items., format: int32, maximum: 2000000000, minimum: 1, type: integer}
                    maxTaskItems: {description: 'maxTaskItems is the most items whose paths fit on the command line of one task, if they are passed there.', format: int32, maximum: 2000000000, minimum: 1, type: integer}
                    referenceItems: {description: 'referenceItems is set in a sampled profile. Every cell ran the same reference tasks, and this lists the first item of each. Each entry of samples is the mean time of one such task.', items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                    sizes: {description: 'sizes holds the size of every item in packed form, if the items have sizes that differ.', maxLength: 32000, type: string}
                    times:
                      description: times are the measured tasks.
                      items:
                        description: TaskTime is one task, measured with a worker to itself.
                        properties:
                          cpuSeconds: {description: cpuSeconds is the CPU time of the command and its children., maximum: 1000000000, minimum: 0, type: number}
                          fileMegabytes: {description: 'fileMegabytes is the size of the task''s inputs, item files and outputs together, in units of 10^6 bytes.', maximum: 1000000000, minimum: 0, type: number}
                          firstItem: {description: 'firstItem is the task''s first item, counted from 1. For an application without items, it is the number of the slice.', format: int32, maximum: 2000000000, minimum: 1, type: integer}
                          items: {description: items is the number of items that the task processed., format: int32, maximum: 2000000000, minimum: 1, type: integer}
                          peakMemoryMiB: {description: peakMemoryMiB is the most memory that any one of the task's processes held., maximum: 1000000000, minimum: 0, type: number}
                          purpose: {description: 'purpose is why the task ran. Slice is one part of a whole request. Sample is items drawn at random. Startup is items run both separately and together, to find a task''s start-up time. Large is items that were picked for their size, and stand for no others.', enum: [Slice, Sample, Startup, Large], type: string}
                          seconds: {description: 'seconds is the time from the task''s dispatch to its last output. For a slice, it is the mean across repetitions.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                          size: {description: 'size is that of the task''s items together, in a profile that has sizes.', maximum: 1000000000000000000, minimum: 0, type: number}
                          slices: {description: slices is the number of parts that the request was split into., format: int32, maximum: 1280, minimum: 1, type: integer}
                          threads: {description: 'threads is how many of the task''s threads wanted a core at once, on average. It is absent where that was about one.', maximum: 1000000000, minimum: 0, type: number}
                          transferSeconds: {description: transferSeconds is the part of seconds in which the command did not run., maximum: 1000000000, minimum: 0, type: number}
                        required: [firstItem, items, purpose, seconds]
                        type: object
                      maxItems: 1280
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                    worker:
                      description: worker is the size of the workers that were measured.
                      properties:
                        cores: {description: 'cores is the worker''s number of cores, which may be a fraction.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                        gpus: {description: gpus is the number that the worker was given., format: int32, maximum: 1000, minimum: 1, type: integer}
                        memoryMiB: {description: memoryMiB is the memory that the worker was given., maximum: 1000000000, minimum: 0, type: number}
                        processor: {description: 'processor is its kind of CPU, such as AMD Genoa, or Desktop for that of a PC. It is absent if emusim does not know it.', maxLength: 40, type: string}
                      required: [cores]
                      type: object
                  required: [times]
                  type: object
                jobs:
                  description: jobs apply to the pods that drive the emulation and run the simulation.
                  properties:
                    annotations: {additionalProperties: {type: string}, description: annotations are added to the pods., maxProperties: 32, type: object}
                    fsGroup: {description: 'fsGroup is a group ID that the pods join, to access the files on a PersistentVolumeClaim.', format: int32, maximum: 2147483647, minimum: 1, type: integer}
                    imagePullSecrets: {description: imagePullSecrets names Secrets with registry credentials. A VM uses only the first two., items: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                    labels: {additionalProperties: {type: string}, description: labels are added to the pods., maxProperties: 32, type: object}
                    nodeSelector: {additionalProperties: {type: string}, description: nodeSelector restricts the pods to nodes with these labels., maxProperties: 32, type: object}
                    priorityClassName: {description: priorityClassName is the pods' PriorityClass., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string, x-kubernetes-validations: [{message: priority classes that begin with system- are not allowed, rule: '!self.startsWith(''system-'')'}]}
                    resources:
                      description: resources apply to each pod of a Job. A simulation uses as many cores as it requests.
                      properties:
                        limits:
                          description: limits are the most that a pod gets. With a memory limit, a simulation that runs out of memory is not given more.
                          properties: {cpu: {anyOf: [{type: integer}, {type: string}], description: cpu is a number of cores., pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}, memory: {description: memory is a size such as 2Gi., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}}
                          type: object
                        requests:
                          description: requests default to the limits, or without limits to the operator's defaults.
                          properties: {cpu: {anyOf: [{type: integer}, {type: string}], pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}, memory: {maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}}
                          type: object
                      type: object
                    runAsUser: {description: 'runAsUser is the pods'' user ID. Defaults to 65532, or on OpenShift to the first ID of the namespace''s range.', format: int32, maximum: 2147483647, minimum: 1, type: integer}
                    tolerations:
                      description: tolerations let the pods run on tainted nodes.
                      items:
                        description: Toleration matches a node's taint, as in a Pod.
                        properties:
                          effect: {description: 'effect of the taint. When left out, all effects match.', enum: [NoSchedule, PreferNoSchedule, NoExecute], type: string}
                          key: {description: key of the taint. An empty key with the operator Exists matches all taints., maxLength: 317, type: string}
                          operator: {description: operator defaults to Equal., enum: [Equal, Exists], type: string}
                          value: {description: 'value of the taint, for the operator Equal.', maxLength: 63, type: string}
                        type: object
                      maxItems: 16
                      type: array
                      x-kubernetes-list-type: atomic
                  type: object
                keepOutputs: {description: 'keepOutputs stores a sample of the tasks'' outputs in a ConfigMap, for "emusim fetch" to download.', type: boolean}
                load:
                  description: load sends real requests to a real fleet, as a stream or a single request, in place of a sweep.
                  properties:
                    dispatch: {description: 'dispatch says how a request''s tasks start, as in a simulation''s workload: Pull, Gang or Spread. Defaults to Spread.', enum: [Spread, Pull, Gang], type: string}
                    duration: {description: 'duration is how long requests keep arriving, in real time.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    interarrival:
                      description: interarrival is the gap between requests, in seconds. Without it, one request is sent.
                      properties:
                        constant: {maximum: 1000000000, minimum: 0, type: number}
                        empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}
                        exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}
                        gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}
                        logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}
                        normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}
                        pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}
                        uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}
                        weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}
                      type: object
                      x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]
                    itemsPerTask: {description: itemsPerTask splits a request into tasks of this many items., format: int32, maximum: 2000000000, minimum: 1, type: integer}
                    maxTasksPerVM: {description: 'maxTasksPerVM is the number of slots of a worker: the tasks that it runs at once.', format: int32, maximum: 32, minimum: 1, type: integer}
                    seed: {default: 1, description: seed makes the random stream repeatable., format: int64, maximum: 9007199254740991, minimum: 0, type: integer}
                    tasks:
                      description: tasks is the number of tasks that a request is split into. Without tasks or itemsPerTask, Pull makes a task for each item. Gang and Spread make a task for each worker, or in a stream from 1 to that many tasks.
                      properties:
                        constant: {maximum: 1000000000, minimum: 0, type: number}
                        empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}
                        exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}
                        gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}
                        logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}
                        normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}
                        pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}
                        uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}
                        weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}
                      type: object
                      x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]
                    whenFull: {default: Reject, description: 'whenFull is what happens to a request that finds too few free slots: Reject or Queue.', enum: [Reject, Queue], type: string}
                    workers: {description: workers is the number of workers in the fleet., format: int32, maximum: 256, minimum: 1, type: integer}
                  required: [maxTasksPerVM, workers]
                  type: object
                  x-kubernetes-validations: [{message: interarrival and duration go together; leave both out to time one bag, rule: has(self.interarrival) == has(self.duration)}, {message: 'set tasks or itemsPerTask, not both', rule: '!has(self.itemsPerTask) || !has(self.tasks)'}]
                suspend: {description: 'suspend deletes the workers and Jobs. Finished measurements and scenarios are kept, and work resumes when it is unset.', type: boolean}
                sweep:
                  description: sweep is the grid to measure. Each cell of the grid is a parallelism (the number of busy workers) and a concurrency (the number of tasks on each).
                  properties:
                    adaptive: {description: 'adaptive makes this the first sweep of an Experiment, on up to four workers. The Experiment then measures more items, more repetitions, or more workers up to the largest parallelism, for as long as the smaller fleet would pay for that.', type: boolean}
                    budget: {description: 'budget limits the total measuring time, across all validation rounds and shapes of an Experiment. Fewer items and repetitions are measured to stay within it. The time that workers take to start does not count.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    cells:
                      description: cells lists individual cells to measure, in place of a grid.
                      items:
                        description: Cell is one point of a sweep.
                        properties:
                          concurrency: {description: concurrency is the number of requests sent at once., format: int32, maximum: 32, minimum: 1, type: integer}
                          parallelism: {description: parallelism is the number of workers that each request is spread over., format: int32, maximum: 256, minimum: 1, type: integer}
                        required: [concurrency, parallelism]
                        type: object
                      maxItems: 512
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - parallelism
                        - concurrency
                      x-kubernetes-list-type: map
                    maxConcurrency: {default: 1, description: maxConcurrency is the most requests sent at once. Every concurrency from 1 to this is measured at each parallelism., format: int32, maximum: 32, minimum: 1, type: integer}
                    maxParallelism: {description: 'maxParallelism is shorthand for three levels of parallelism: 1, this number, and the level halfway between.', format: int32, maximum: 256, minimum: 1, type: integer}
                    parallelism: {description: parallelism lists the numbers of workers that a request is spread over., items: {format: int32, maximum: 256, minimum: 1, type: integer}, maxItems: 16, minItems: 1, type: array, x-kubernetes-list-type: set}
                    precision:
                      description: precision repeats a cell beyond repetitions until the confidence interval of its mean is narrow enough.
                      properties:
                        budget: {description: budget is the time spent on a cell after which no extra repetition starts., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        maxRepetitions: {default: 20, description: maxRepetitions is the most repetitions of one cell., format: int32, maximum: 1000, minimum: 2, type: integer}
                        relativeError: {default: 0.05, description: 'relativeError is the widest 95% interval to accept, as its half-width divided by the mean.', maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                      type: object
                    repetitions: {default: 3, description: repetitions is how many times each cell is measured., format: int32, maximum: 1000, minimum: 1, type: integer}
                    sampleError: {description: 'sampleError samples more items until the 90% interval of a request''s total work is within this fraction of the estimate. Sampling stops at 1000 items, at half of the items, or when the budget is spent.', maximum: 1, minimum: 0.001, type: number}
                    sampleItems: {description: 'sampleItems measures only this many items, and never runs a whole request. The items are cut into this many equal ranges, and one is drawn from each. Items that have sizes are also drawn across those. Only the grid''s axes are then measured: each parallelism with one task per worker, and each concurrency on one worker.', format: int32, maximum: 1000, minimum: 2, type: integer}
                    seed: {description: seed determines which items are sampled. Defaults to 1., format: int64, maximum: 9007199254740991, minimum: 0, type: integer}
                    warmup: {default: 1, description: warmup is the number of unmeasured requests sent whenever there is a new worker., format: int32, maximum: 100, minimum: 0, type: integer}
                  type: object
                  x-kubernetes-validations: [{message: 'set exactly one of parallelism, maxParallelism and cells', rule: '[has(self.parallelism), has(self.maxParallelism), has(self.cells)].exists_one(set, set)'}, {message: precision.maxRepetitions must be at least repetitions, rule: '!has(self.precision) || self.precision.maxRepetitions >= self.repetitions'}, {message: sampleError goes with sampleItems, rule: '!has(self.sampleError) || has(self.sampleItems)'}, {message: adaptive goes with sampleItems, rule: '!has(self.adaptive) || !self.adaptive || has(self.sampleItems)'}]
                workers:
                  description: workers are the machines to measure the application on.
                  properties:
                    annotations: {additionalProperties: {type: string}, description: annotations are added to the pods., maxProperties: 32, type: object}
                    cloudInit:
                      description: cloudInit runs in each VM before emusim's agent starts.
                      properties:
                        networkData: {description: networkData is cloud-init's network configuration. It must leave the first interface on DHCP., maxLength: 16384, type: string}
                        secret: {description: secret names a Secret that holds the user data under the key userdata., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                        userData: {description: 'userData is a #cloud-config document or a script, given inline.', maxLength: 65536, type: string, x-kubernetes-validations: [{message: 'must begin with #cloud-config, #! or another cloud-init header', rule: self.startsWith('#')}]}
                      type: object
                      x-kubernetes-validations: [{message: 'set exactly one of userData and secret, or networkData alone', rule: has(self.userData) != has(self.secret) || has(self.networkData) && !has(self.secret)}]
                    cpu: {anyOf: [{type: integer}, {type: string}], default: 1, description: 'cpu is the CPU that each worker gets and cannot exceed: a whole number of cores, or a fraction such as 250m.', pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}
                    dedicatedCPUs: {description: 'dedicatedCPUs pins each VM to cores of its own. It needs the kubelet''s static CPU manager, which pins Pods with a whole number of cores even without this field.', type: boolean}
                    ephemeralStorage: {anyOf: [{type: integer}, {type: string}], description: ephemeralStorage is requested on the node for what tasks write., pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: must be a size such as 512Mi or 2Gi, rule: 'type(self) == string && self.matches(''^[1-9][0-9]{0,21}([.][0-9]{1,3})?([mkMGTPE]|[KMGTP]i)?$'') && !quantity(self).isLessThan(quantity(''1M'')) && quantity(self).isLessThan(quantity(''1Ei''))'}]}
                    fsGroup: {description: 'fsGroup is a group ID that the pods join, to access the files on a PersistentVolumeClaim.', format: int32, maximum: 2147483647, minimum: 1, type: integer}
                    gpus: {description: 'gpus lists the resource name of each GPU of a Pod, such as nvidia.com/gpu.', items: {maxLength: 253, pattern: '^[a-z0-9][-a-z0-9.]*/[A-Za-z0-9][-A-Za-z0-9_.]*$', type: string}, maxItems: 16, type: array, x-kubernetes-list-type: atomic}
                    image: {description: 'image holds the application: a containerDisk with cloud-init for KubeVirt, a container image for Pod.', maxLength: 512, pattern: '^[A-Za-z0-9][A-Za-z0-9._:/@-]*$', type: string}
                    imagePullSecrets: {description: imagePullSecrets names Secrets with registry credentials. A VM uses only the first two., items: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                    labels: {additionalProperties: {type: string}, description: labels are added to the pods., maxProperties: 32, type: object}
                    memory: {anyOf: [{type: integer}, {type: string}], default: 1Gi, description: memory is each worker's memory. It is not enforced for local processes., pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: must be a size such as 512Mi or 2Gi, rule: 'type(self) == string && self.matches(''^[1-9][0-9]{0,21}([.][0-9]{1,3})?([mkMGTPE]|[KMGTP]i)?$'') && !quantity(self).isLessThan(quantity(''1M'')) && quantity(self).isLessThan(quantity(''1Ei''))'}]}
                    memoryOverhead: {anyOf: [{type: integer}, {type: string}], description: 'memoryOverhead is extra memory to request for a VM, beyond its own and KubeVirt''s estimate of the overhead. Set it if virt-launcher pods run out of memory.', pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: must be a size such as 512Mi or 2Gi, rule: 'type(self) == string && self.matches(''^[1-9][0-9]{0,21}([.][0-9]{1,3})?([mkMGTPE]|[KMGTP]i)?$'') && !quantity(self).isLessThan(quantity(''1M'')) && quantity(self).isLessThan(quantity(''1Ei''))'}]}
                    nodeSelector: {additionalProperties: {type: string}, description: nodeSelector restricts the pods to nodes with these labels., maxProperties: 32, type: object}
                    priorityClassName: {description: priorityClassName is the pods' PriorityClass., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string, x-kubernetes-validations: [{message: priority classes that begin with system- are not allowed, rule: '!self.startsWith(''system-'')'}]}
                    provider: {description: provider is KubeVirt or Pod in a cluster. The command line always uses local processes; Local marks a manifest that is only for the command line., enum: [KubeVirt, Pod, Local], type: string}
                    resources:
                      description: resources apply to each pod of a Job. A simulation uses as many cores as it requests.
                      properties:
                        limits:
                          properties: {cpu: {anyOf: [{type: integer}, {type: string}], pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}, memory: {maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}}
                          type: object
                        requests:
                          properties: {cpu: {anyOf: [{type: integer}, {type: string}], pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}, memory: {maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}}
                          type: object
                      type: object
                    runAsUser: {description: 'runAsUser is the pods'' user ID. Defaults to 65532, or on OpenShift to the first ID of the namespace''s range.', format: int32, maximum: 2147483647, minimum: 1, type: integer}
                    serviceAccountName: {description: 'serviceAccountName is the Pods'' service account. It must have the label emusim.io/workers: "true".', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                    shapes:
                      description: shapes makes an Experiment profile the application on several kinds of worker, one after another.
                      items:
                        description: 'Shape is one kind of worker: the settings of workers, with some fields overridden.'
                        properties:
                          cpu: {description: 'cpu overrides workers.cpu. It is a whole number of cores, or a fraction such as 0.25.', maximum: 9999, minimum: 0.01, type: number}
                          instancetype: {description: 'instancetype gives a VM its CPUs and memory, in place of cpu and memory.', properties: {kind: {description: kind defaults to VirtualMachineClusterInstancetype., enum: [VirtualMachineClusterInstancetype, VirtualMachineInstancetype], type: string}, name: {description: 'name of the instance type, such as u1.large.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}, required: [name], type: object}
                          maxConcurrency: {description: maxConcurrency overrides sweep.maxConcurrency., format: int32, maximum: 32, minimum: 1, type: integer}
                          memory: {description: memory overrides workers.memory., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}
                          name: {description: 'name of the shape. A simulated VM type uses this shape''s profile if it has the same name, or names it in its shape field.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          nodeSelector: {additionalProperties: {type: string}, description: nodeSelector overrides workers.nodeSelector., maxProperties: 32, type: object}
                        required: [name]
                        type: object
                      maxItems: 6
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    sites:
                      description: sites put the workers behind slow links, so that transfers take as long as in production. Workers are assigned to the sites in turn.
                      items:
                        description: Site is a group of workers that share one link to the driver, the process that sends them tasks.
                        properties:
                          bandwidthMbps: {description: bandwidthMbps is the link's megabits per second in each direction., maximum: 1000000, minimum: 0.1, type: number}
                          latency: {description: latency is the delay in each direction., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be under one second, such as 40ms', rule: 'self.matches(''^([0-9]{1,3}([.][0-9]+)?ms|0[.][0-9]+s)$'')'}, {message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          name: {description: name of the site., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [name]
                        type: object
                      maxItems: 16
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    spread: {default: Preferred, description: 'spread says how strictly workers are kept on separate nodes: None, Preferred or Required.', enum: [None, Preferred, Required], type: string}
                    startTimeout: {default: 10m, description: startTimeout is the longest time from requesting a worker until emusim's agent in it answers., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    tolerations:
                      description: tolerations let the pods run on tainted nodes.
                      items:
                        description: Toleration matches a node's taint, as in a Pod.
                        properties:
                          effect: {enum: [NoSchedule, PreferNoSchedule, NoExecute], type: string}
                          key: {maxLength: 317, type: string}
                          operator: {enum: [Equal, Exists], type: string}
                          value: {maxLength: 63, type: string}
                        type: object
                      maxItems: 16
                      type: array
                      x-kubernetes-list-type: atomic
                    vm:
                      description: 'vm sets what only a VM has: its volumes, its instance type and its hardware.'
                      properties:
                        bootVolume:
                          description: bootVolume is what the workers boot from, in place of image. It is never written to.
                          properties: {dataSource: {description: 'dataSource points to the disk, as OpenShift''s boot sources do.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, dataVolume: {description: dataVolume holds the disk., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, namespace: {description: 'namespace of the source volume, if not the run''s own. The service account named default in the run''s namespace must be allowed to clone the volume.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, overlay: {description: 'overlay makes no copies and needs no Containerized Data Importer: the workers share the volume, and each writes its changes to its node''s disk.', type: boolean}, persistentVolumeClaim: {description: persistentVolumeClaim holds the disk., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, size: {description: 'size of each worker''s copy, to make it larger than the source.', maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}, storageClass: {description: storageClass of each worker's copy. Defaults to the source's., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}
                          type: object
                          x-kubernetes-validations: [{message: 'set exactly one of persistentVolumeClaim, dataVolume and dataSource', rule: '[has(self.persistentVolumeClaim), has(self.dataVolume), has(self.dataSource)].exists_one(x, x)'}, {message: 'size and storageClass are those of a copy, which overlay does not make', rule: '!(has(self.overlay) && self.overlay) || !has(self.size) && !has(self.storageClass)'}]
                        cpuModel: {description: 'cpuModel is host-passthrough, host-model or a model that libvirt knows, such as EPYC-Milan.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        dataDisks:
                          description: dataDisks are shared by all workers and mounted read-only, for inputs that are too large to send.
                          items: {description: DataDisk is a volume that holds a disk image with a file system., properties: {mountPath: {description: mountPath is where tasks find the disk's files., maxLength: 253, pattern: '^(/[A-Za-z0-9_][-A-Za-z0-9_.]*)+$', type: string}, persistentVolumeClaim: {description: 'persistentVolumeClaim holds the disk. For workers on several nodes, it must be ReadOnlyMany or ReadWriteMany.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}, required: [mountPath, persistentVolumeClaim], type: object}
                          maxItems: 8
                          type: array
                          x-kubernetes-list-map-keys:
                            - mountPath
                          x-kubernetes-list-type: map
                        firmware: {description: 'firmware is BIOS, EFI, or SecureBoot, which is EFI with secure boot.', enum: [BIOS, EFI, SecureBoot], type: string}
                        gpus: {description: 'gpus lists the resource name of each GPU of a worker, such as nvidia.com/GA100_A100.', items: {maxLength: 253, pattern: '^[a-z0-9][-a-z0-9.]*/[A-Za-z0-9][-A-Za-z0-9_.]*$', type: string}, maxItems: 16, type: array, x-kubernetes-list-type: atomic}
                        hugepages: {description: hugepages is the size of the huge pages that back the guest's memory on the node., enum: [2Mi, 1Gi], type: string}
                        instancetype:
                          description: instancetype gives the workers their CPUs and memory, in place of cpu and memory.
                          properties: {kind: {enum: [VirtualMachineClusterInstancetype, VirtualMachineInstancetype], type: string}, name: {maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}
                          required: [name]
                          type: object
                        networks: {description: 'networks names NetworkAttachmentDefinitions, as NAME or NAMESPACE/NAME. Each is bridged to an additional interface.', items: {maxLength: 253, pattern: '^([a-z0-9][-a-z0-9]*/)?[a-z0-9][-a-z0-9.]*$', type: string}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                        pattern: {description: 'pattern names a VirtualMachine to use as a template. Each worker gets its hardware, placement and user data, and copies of its disks. The VirtualMachine is never modified. The other vm fields and workers.image override parts of it.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                        preference:
                          description: preference gives the workers their preferred firmware, devices and CPU topology.
                          properties: {kind: {description: kind defaults to VirtualMachineClusterPreference., enum: [VirtualMachineClusterPreference, VirtualMachinePreference], type: string}, name: {description: 'name of the preference, such as rhel.9.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}
                          required: [name]
                          type: object
                        scratch: {description: scratch is the size of an empty disk that is mounted at /scratch. Tasks then run in that folder., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}
                        topology:
                          description: topology arranges the virtual CPUs into sockets and threads, without changing their number.
                          properties: {sockets: {description: sockets defaults to 1., format: int32, maximum: 512, minimum: 1, type: integer}, threads: {description: threads is the number of threads per core. Defaults to 1., format: int32, maximum: 8, minimum: 1, type: integer}}
                          type: object
                      type: object
                    volumes:
                      description: volumes are mounted in each Pod.
                      items:
                        description: Volume is storage that all Pods mount.
                        properties:
                          configMap: {description: configMap holds the files., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                          mountPath: {description: mountPath is where tasks find the volume's files., maxLength: 253, pattern: '^(/[A-Za-z0-9_][-A-Za-z0-9_.]*)+$', type: string, x-kubernetes-validations: [{message: /emusim is taken by the agent, rule: '!self.matches(''^/emusim(/|$)'')'}]}
                          persistentVolumeClaim: {description: persistentVolumeClaim holds the files., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                          secret: {description: secret holds the files., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                          writable: {description: 'writable lets tasks write to the PersistentVolumeClaim, which must have the label emusim.io/workers: "true".', type: boolean}
                        required: [mountPath]
                        type: object
                        x-kubernetes-validations: [{message: 'set exactly one of persistentVolumeClaim, configMap and secret', rule: '[has(self.persistentVolumeClaim), has(self.configMap), has(self.secret)].exists_one(x, x)'}, {message: writable needs persistentVolumeClaim, rule: has(self.persistentVolumeClaim) || !(has(self.writable) && self.writable)}]
                      maxItems: 8
                      type: array
                      x-kubernetes-list-map-keys:
                        - mountPath
                      x-kubernetes-list-type: map
                  required: [provider]
                  type: object
                  x-kubernetes-validations: [{message: 'workers take cpu and memory, and not resources', rule: '!has(self.resources)'}, {message: 'volumes, gpus, serviceAccountName, runAsUser and fsGroup are for Pods; VMs take vm.dataDisks and vm.gpus', rule: self.provider != 'KubeVirt' || !has(self.volumes) && !has(self.gpus) && !has(self.serviceAccountName) && !has(self.runAsUser) && !has(self.fsGroup)}, {message: 'image is required for the providers KubeVirt and Pod, unless vm has a bootVolume or a pattern', rule: self.provider == 'Local' || has(self.image) || has(self.vm) && (has(self.vm.bootVolume) || has(self.vm.pattern))}, {message: cpu must be a whole number for VMs and for dedicatedCPUs, rule: 'self.provider != ''KubeVirt'' && !(has(self.dedicatedCPUs) && self.dedicatedCPUs) || type(self.cpu) == int || string(self.cpu).matches(''^[0-9]+(000m|k)?$'')'}, {message: cloudInit and memoryOverhead need the provider KubeVirt, rule: self.provider == 'KubeVirt' || !has(self.cloudInit) && !has(self.memoryOverhead)}, {message: vm needs the provider KubeVirt, rule: '!has(self.vm) || self.provider == ''KubeVirt'''}, {message: 'set image or vm.bootVolume, and not both', rule: '!has(self.vm) || !has(self.vm.bootVolume) || !has(self.image)'}, {message: 'an instancetype or a pattern gives the workers their size, so leave out cpu and memory', rule: '!has(self.vm) || !has(self.vm.instancetype) && !has(self.vm.pattern) || string(self.cpu) == ''1'' && string(self.memory) == ''1Gi'''}]
              required: [application, workers]
              type: object
              x-kubernetes-validations: [{message: 'set exactly one of sweep, load and churn', rule: '[has(self.sweep), has(self.load), has(self.churn)].exists_one(set, set)'}, {message: churn takes neither itemFiles nor sharedInputs, rule: '!has(self.churn) || !has(self.application.itemFiles) && !has(self.application.sharedInputs)'}, {message: extends goes with a sweep, rule: '!has(self.extends) || has(self.sweep)'}, {message: a run has one shape of worker; use an Experiment for several, rule: '!has(self.workers.shapes)'}, {message: 'application.items must be at least the largest parallelism, or some workers would get no work', rule: '!has(self.application.items) || !has(self.sweep) || (has(self.sweep.parallelism) ? self.sweep.parallelism.all(p, p <= self.application.items) : has(self.sweep.cells) ? self.sweep.cells.all(c, c.parallelism <= self.application.items) : self.sweep.?maxParallelism.orValue(1) <= self.application.items)'}, {message: sweep.sampleItems needs application.items or application.itemFiles, rule: '!self.?sweep.sampleItems.hasValue() || has(self.application.items) || has(self.application.itemFiles)'}, {message: application.itemSizes needs sweep.sampleItems, rule: '!has(self.application.itemSizes) || !has(self.sweep) || has(self.sweep.sampleItems)'}, {message: 'application cannot change; create another run, or use an Experiment', rule: has(self.application) == has(oldSelf.application) && (!has(self.application) || self.application == oldSelf.application)}, {message: 'churn cannot change; create another run, or use an Experiment', rule: has(self.churn) == has(oldSelf.churn) && (!has(self.churn) || self.churn == oldSelf.churn)}, {message: 'data cannot change; create another run, or use an Experiment', rule: has(self.data) == has(oldSelf.data) && (!has(self.data) || self.data == oldSelf.data)}, {message: 'extends cannot change; create another run, or use an Experiment', rule: has(self.extends) == has(oldSelf.extends) && (!has(self.extends) || self.extends == oldSelf.extends)}, {message: 'jobs cannot change; create another run, or use an Experiment', rule: has(self.jobs) == has(oldSelf.jobs) && (!has(self.jobs) || self.jobs == oldSelf.jobs)}, {message: 'keepOutputs cannot change; create another run, or use an Experiment', rule: has(self.keepOutputs) == has(oldSelf.keepOutputs) && (!has(self.keepOutputs) || self.keepOutputs == oldSelf.keepOutputs)}, {message: 'load cannot change; create another run, or use an Experiment', rule: has(self.load) == has(oldSelf.load) && (!has(self.load) || self.load == oldSelf.load)}, {message: 'sweep cannot change; create another run, or use an Experiment', rule: has(self.sweep) == has(oldSelf.sweep) && (!has(self.sweep) || self.sweep == oldSelf.sweep)}, {message: 'workers cannot change; create another run, or use an Experiment', rule: has(self.workers) == has(oldSelf.workers) && (!has(self.workers) || self.workers == oldSelf.workers)}]
            status:
              default:
                observedGeneration: -1
              description: status holds what was measured.
              properties:
                churn:
                  description: churn is how the cloud performed under spec.churn.
                  properties:
                    activeVMs: {format: int32, type: integer}
                    arrived: {format: int32, type: integer}
                    bootSeconds: {items: {maximum: 1000000000, minimum: 0, type: number}, type: array, x-kubernetes-list-type: atomic}
                    created: {format: int32, type: integer}
                    destroyed: {format: int32, type: integer}
                    dropped: {format: int32, type: integer}
                    events: {format: int32, type: integer}
                    failed: {format: int32, type: integer}
                    lateness:
                      properties:
                        count: {format: int32, type: integer}
                        maxSeconds:
                          type: number
                        meanSeconds:
                          type: number
                        p50Seconds:
                          type: number
                        p95Seconds:
                          type: number
                        p99Seconds:
                          type: number
                      required: [count, maxSeconds, meanSeconds, p50Seconds, p95Seconds, p99Seconds]
                      type: object
                    peakVMs: {format: int32, type: integer}
                    performance:
                      items:
                        properties:
                          application: {type: string}
                          maxActiveVMs: {format: int32, type: integer}
                          meanLoadLevel: {type: number}
                          meanSeconds: {type: number}
                          minActiveVMs: {format: int32, type: integer}
                          role: {type: string}
                          runs: {format: int64, type: integer}
                          stdDevSeconds: {type: number}
                        required: [application, maxActiveVMs, meanLoadLevel, meanSeconds, minActiveVMs, role, runs]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    phases:
                      items:
                        properties:
                          count: {format: int32, type: integer}
                          maxSeconds: {type: number}
                          meanSeconds: {type: number}
                          name: {type: string}
                          p50Seconds: {type: number}
                          p95Seconds: {type: number}
                          p99Seconds: {type: number}
                        required: [count, maxSeconds, meanSeconds, name, p50Seconds, p95Seconds, p99Seconds]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    record: {type: string}
                    restarts: {format: int32, type: integer}
                    scenarioSeconds: {type: number}
                    sequence: {type: string}
                    timeline:
                      items:
                        properties:
                          meanVMs: {type: number}
                          peakVMs: {format: int32, type: integer}
                          scenarioSeconds: {type: number}
                        required: [meanVMs, peakVMs, scenarioSeconds]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    vms:
                      properties:
                        arrived: {format: int32, type: integer}
                        created: {format: int32, type: integer}
                        destroyed: {format: int32, type: integer}
                        dropped: {format: int32, type: integer}
                        failed: {format: int32, type: integer}
                      type: object
                  type: object
                completionTime: {description: 'completionTime is when the work ended, in success or failure.', format: date-time, type: string}
                conditions:
                  description: 'conditions follow the kstatus convention: Ready, and at most one of Reconciling, Stalled and Suspended.'
                  items:
                    properties:
                      lastTransitionTime: {format: date-time, type: string}
                      message: {maxLength: 32768, type: string}
                      observedGeneration: {format: int64, minimum: 0, type: integer}
                      reason: {maxLength: 1024, minLength: 1, pattern: '^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$', type: string}
                      status: {enum: ["True", "False", Unknown], type: string}
                      type: {maxLength: 316, pattern: '^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$', type: string}
                    required: [lastTransitionTime, message, reason, status, type]
                    type: object
                  type: array
                  x-kubernetes-list-map-keys:
                    - type
                  x-kubernetes-list-type: map
                discardedRepetitions: {description: discardedRepetitions counts measurements that were thrown away because a worker was disturbed., format: int32, type: integer}
                handledRetry: {description: handledRetry is the value that the emusim.io/retry annotation had when the run last ran., type: string}
                load:
                  description: load is how the real fleet served the live load.
                  properties:
                    acceptanceRatio: {maximum: 1000000000, minimum: 0, type: number}
                    completed: {format: int32, type: integer}
                    meanResponseSeconds: {maximum: 1000000000, minimum: 0, type: number}
                    p95ResponseSeconds: {maximum: 1000000000, minimum: 0, type: number}
                    rejected: {format: int32, type: integer}
                    submitted: {format: int32, type: integer}
                    utilization: {maximum: 1000000000, minimum: 0, type: number}
                  required: [completed, rejected, submitted]
                  type: object
                observedGeneration: {description: observedGeneration is the generation that this status describes., format: int64, type: integer}
                progress:
                  description: progress counts the steps of the current stage.
                  properties:
                    done: {format: int32, type: integer}
                    secondsLeft: {format: int64, type: integer}
                    text: {type: string}
                    total: {format: int32, type: integer}
                  required: [done, text, total]
                  type: object
                samples:
                  description: samples is the measured profile, with an entry for each finished cell (a pair of parallelism and concurrency).
                  items:
                    properties:
                      ci95Seconds: {maximum: 1000000000, minimum: 0, type: number}
                      computeSeconds: {maximum: 1000000000, minimum: 0, type: number}
                      concurrency: {format: int32, maximum: 1000000, minimum: 1, type: integer}
                      meanSeconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                      parallelism: {format: int32, maximum: 1000000, minimum: 1, type: integer}
                      repetitions: {format: int32, maximum: 1000000000, minimum: 0, type: integer}
                      stdDevSeconds: {maximum: 1000000000, minimum: 0, type: number}
                      transferSeconds: {maximum: 1000000000, minimum: 0, type: number}
                    required: [concurrency, meanSeconds, parallelism]
                    type: object
                    x-kubernetes-validations: [{message: 'transferSeconds is a part of meanSeconds, and must be less', rule: '!has(self.transferSeconds) || self.transferSeconds < self.meanSeconds'}]
                  type: array
                  x-kubernetes-list-type: atomic
                spentSeconds: {description: spentSeconds is how much of sweep.budget has been used., type: number}
                stage: {description: 'stage is Emulating, Validating, Simulating or Finished.', type: string}
                startTime: {description: startTime is when the work began., format: date-time, type: string}
                tasks:
                  description: tasks holds the measured times of individual tasks.
                  properties:
                    items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                    maxTaskItems: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                    referenceItems: {items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                    sizes: {maxLength: 32000, type: string}
                    times:
                      items:
                        properties:
                          cpuSeconds: {maximum: 1000000000, minimum: 0, type: number}
                          fileMegabytes: {maximum: 1000000000, minimum: 0, type: number}
                          firstItem: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                          items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                          peakMemoryMiB: {maximum: 1000000000, minimum: 0, type: number}
                          purpose: {enum: [Slice, Sample, Startup, Large], type: string}
                          seconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                          size: {maximum: 1000000000000000000, minimum: 0, type: number}
                          slices: {format: int32, maximum: 1280, minimum: 1, type: integer}
                          threads: {maximum: 1000000000, minimum: 0, type: number}
                          transferSeconds: {maximum: 1000000000, minimum: 0, type: number}
                        required: [firstItem, items, purpose, seconds]
                        type: object
                      maxItems: 1280
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                    worker:
                      properties:
                        cores: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                        gpus: {format: int32, maximum: 1000, minimum: 1, type: integer}
                        memoryMiB: {maximum: 1000000000, minimum: 0, type: number}
                        processor: {maxLength: 40, type: string}
                      required: [cores]
                      type: object
                  required: [times]
                  type: object
                version: {description: version is the release of emusim that finished the work. A later release does not change it., type: string}
                warnings: {description: warnings describe problems that may make the results unreliable., items: {type: string}, type: array, x-kubernetes-list-type: atomic}
                workerSeconds: {description: 'workerSeconds is what the measuring cost: the time for which it kept each worker busy, added up.', type: number}
                workers:
                  description: workers describes the machines that were measured.
                  items:
                    properties:
                      bootSeconds: {type: number}
                      cpuMHz: {format: int32, type: integer}
                      cpuModel: {type: string}
                      name: {type: string}
                      node: {type: string}
                      processor: {type: string}
                      sharedInputSeconds: {type: number}
                      site: {type: string}
                      softwareEmulation: {type: boolean}
                      stolenCPURatio: {type: number}
                    required: [name]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
              type: object
          required: [spec]
          type: object
      served: true
      storage: true
      subresources:
        status: {}
