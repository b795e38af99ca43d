apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: simulationruns.emusim.io
spec:
  group: emusim.io
  names:
    categories:
      - emusim
    kind: SimulationRun
    listKind: SimulationRunList
    plural: simulationruns
    shortNames:
      - simrun
    singular: simulationrun
  scope: Namespaced
  versions:
    - additionalPrinterColumns:
        - jsonPath: .status.progress.text
          name: Progress
          type: string
        - jsonPath: .status.recommendation.vms
          name: VMs
          type: integer
        - {description: 'Whether the recommendation is validated or, without one, whether the validation passed', jsonPath: '.status[''recommendation'',''validation''][''validated'',''passed'']', name: Validated, type: boolean}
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
          description: SimulationRun validates a profile, simulates a load on fleets, or both, once.
          properties:
            apiVersion: {description: 'APIVersion defines the versioned schema of this representation of an object. Servers should convert recognized schemas to the latest internal value, and may reject unrecognized values. More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources', type: string}
            kind: {description: 'Kind is a string value representing the REST resource this object represents. Servers may infer this from the endpoint the client submits requests to. Cannot be updated. In CamelCase. More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds', type: string}
            metadata:
              type: object
            spec:
              description: spec says what to simulate. Only suspend can change.
              properties:
                analysis:
                  description: analysis tunes the load sweep and the sensitivity check of the recommended fleet.
                  properties:
                    loadFactors: {description: 'loadFactors multiply the work that arrives in the same time: 0.5, 0.75, 1, 1.25, 1.5 and 2 when left out. Given with no objectives, they are tried on the largest fleet.', items: {maximum: 1000, minimum: 0.01, type: number}, maxItems: 16, minItems: 1, type: array, x-kubernetes-list-type: set}
                    skip: {description: 'skip leaves out the load sweep, the headroom and the sensitivity check, which take most of the time.', type: boolean}
                  type: object
                data:
                  description: data is where a cluster finds the files that the spec names.
                  properties:
                    configMap: {description: 'configMap holds the files, one for each key. An Experiment treats a changed file as an edit.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                    persistentVolumeClaim: {description: 'persistentVolumeClaim holds the files, and is mounted read-only. Changes to them are not noticed: set the emusim.io/rerun annotation after one.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                  type: object
                  x-kubernetes-validations: [{message: set exactly one of configMap and persistentVolumeClaim, rule: has(self.configMap) != has(self.persistentVolumeClaim)}]
                duration: {description: 'duration is how long requests arrive. Admitted work then drains. For traces and for schedules that do not repeat, it is by default their length.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                fleet:
                  description: fleet describes the VMs that serve the requests.
                  properties:
                    backfill: {description: 'backfill lets later requests start while the first one waits, if they are not expected to delay it.', type: boolean}
                    billing:
                      description: billing rounds a VM's time, and prices data.
                      properties:
                        inboundPerGB: {description: inboundPerGB prices input from outside the cloud., maximum: 1000000000, minimum: 0, type: number}
                        increment: {default: 1s, description: increment is the period that is paid for in full once begun., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        internalPerGB: {description: internalPerGB prices data that stays inside., maximum: 1000000000, minimum: 0, type: number}
                        minimum: {description: minimum is the least time that a VM is charged for., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        outboundPerGB: {description: outboundPerGB prices output that leaves the cloud., maximum: 1000000000, minimum: 0, type: number}
                        storagePerGBMonth: {description: 'storagePerGBMonth prices disks and the requests'' data, for a month of 730 hours.', maximum: 1000000000, minimum: 0, type: number}
                      type: object
                    chooseTasksPerVM: {description: 'chooseTasksPerVM finds the best number of slots for each fleet of one type, in place of maxTasksPerVM. It tries up to the highest concurrency of the profile, or without a profile up to the type''s cores.', type: boolean}
                    coldStart: {description: coldStart makes the first VMs boot from time zero. Without it they are ready then., type: boolean}
                    failures:
                      description: failures makes tasks and VMs fail at random.
                      minProperties: 1
                      properties:
                        meanTimeToVMFailure: {description: 'meanTimeToVMFailure is how long one VM runs, on average, until it is lost with its tasks.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        taskProbability: {description: 'taskProbability is the chance that an attempt at a task fails, somewhere in its compute.', maximum: 1, minimum: 0, type: number}
                      type: object
                    maxQueueLength: {description: maxQueueLength is the most requests that wait. Further ones are rejected., format: int32, maximum: 10000000, minimum: 1, type: integer}
                    maxSize: {default: 10000, description: maxSize is the largest fleet that a search tries., format: int32, maximum: 1000000, minimum: 1, type: integer}
                    maxTasksPerVM: {default: 1, description: maxTasksPerVM is the number of tasks that a VM holds at once., format: int32, maximum: 10000, minimum: 1, type: integer}
                    mix:
                      description: mix makes one fleet of several vmTypes, or picks one of them.
                      items:
                        description: MixEntry is one type's part of a fleet.
                        properties:
                          chooseCount: {description: 'chooseCount finds the count that makes the fleet cheapest, which may be none. The fleet must scale.', type: boolean}
                          count: {description: 'count is a fixed number of VMs, which start first and are never scaled in.', format: int32, maximum: 1000000, minimum: 1, type: integer}
                          vmType: {description: vmType names one of the fleet's vmTypes., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          weight: {description: 'weight is the type''s share of the other VMs: 1 when left out.', format: int32, maximum: 1000000, minimum: 1, type: integer}
                        required: [vmType]
                        type: object
                        x-kubernetes-validations: [{message: 'set count or weight, not both', rule: '!has(self.count) || !has(self.weight)'}]
                      maxItems: 8
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - vmType
                      x-kubernetes-list-type: map
                      x-kubernetes-validations: [{message: 'leave count out of one entry, which then makes up the fleet''s size', rule: 'self.exists(part, !has(part.count))'}]
                    placement: {description: 'placement picks a task''s VM: LeastLoaded when left out, RoundRobin, Greedy for the soonest finish, or Pack to fill one VM after another.', enum: [LeastLoaded, RoundRobin, Greedy, Pack], type: string}
                    preemption: {description: 'preemption lets a task take the slot of one with a lower priority. That one will Restart from its last checkpoint, or Resume where it was.', enum: [Restart, Resume], type: string}
                    queueOrder: {description: 'queueOrder is Arrival when left out, or EarliestDeadline.', enum: [Arrival, EarliestDeadline], type: string}
                    recovery:
                      description: recovery retries a task that failed or lost its VM. Without it, the request fails.
                      properties:
                        maxAttempts: {default: 3, description: 'maxAttempts of one task, the first included. After them its request fails.', format: int32, maximum: 100, minimum: 1, type: integer}
                        policy: {description: 'policy is Drop, Restart on the same VM, Requeue at the back, or Move to another VM.', enum: [Drop, Restart, Requeue, Move], type: string}
                      required: [policy]
                      type: object
                    scaling:
                      description: scaling starts and stops VMs. The fleet's size is then its cap.
                      properties:
                        deadline:
                          description: deadline starts a VM when none would end a task in time.
                          properties: {vertical: {description: vertical lets a fleet at its cap swap a VM for a type that suits its queue better., type: boolean}, vmChoice: {default: Cost, description: 'vmChoice picks among the mix''s types that would be in time, by the least price, runtime, or their product.', enum: [Cost, Speed, Balance], type: string}}
                          type: object
                        minVMs: {description: 'minVMs is the fewest VMs, and the number at the start. Scaling by utilization keeps at least 1.', format: int32, maximum: 1000000, minimum: 0, type: integer}
                        queue:
                          description: queue launches VMs for the tasks that wait, from zero if need be. Requests then wait, whatever whenFull says.
                          properties: {maxLaunchesPerMinute: {description: maxLaunchesPerMinute limits how fast the fleet grows., format: int32, maximum: 1000000, minimum: 1, type: integer}, period: {description: 'period between looks at the queue. Without it, every change is seen at once.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, standbyVMs: {description: 'standbyVMs are kept idle, beyond what the tasks need.', format: int32, maximum: 1000000, minimum: 1, type: integer}, tasksPerVM: {description: 'tasksPerVM asks for one VM to so many tasks that wait or run, as KEDA''s target does. Without it, every task is to have a slot.', format: int32, maximum: 1000000, minimum: 1, type: integer}}
                          type: object
                        scaleIn:
                          description: scaleIn delays the stop of an idle VM that is not needed. Without it, the VM stops at once.
                          properties: {afterBootTime: {description: afterBootTime waits as long as the type takes to boot., type: boolean}, afterIdle: {description: afterIdle is a fixed wait., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, afterPredictedGap: {description: afterPredictedGap waits as long as the next gap between arrivals is expected to be., properties: {alpha: {description: 'alpha is the weight of the latest gap: 0.5 when left out.', maximum: 1, minimum: 0.001, type: number}, beta: {description: 'beta is the weight of the latest change, to follow a trend.', maximum: 1, minimum: 0, type: number}, max: {description: 'max is the longest wait, whatever min says.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, method: {description: PredictionMethod is a way to predict the next gap between arrivals., enum: [Mean, Max, Regression, ExponentialSmoothing, Autoregression, WeightedMean, Brown, ARMA, ARIMA], type: string}, min: {description: min is the shortest wait., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, order: {description: 'order is the polynomial''s degree, or the number of lags: 1 when left out.', format: int32, maximum: 3, minimum: 1, type: integer}, window: {default: 50, description: window is the number of gaps to look at., format: int32, maximum: 1000, minimum: 1, type: integer}}, required: [method], type: object, x-kubernetes-validations: [{message: 'order is for Regression, Autoregression, ARMA and ARIMA', rule: '!has(self.order) || self.method in [''Regression'', ''Autoregression'', ''ARMA'', ''ARIMA'']'}, {message: 'alpha and beta are for ExponentialSmoothing, and alpha for Brown', rule: '!has(self.alpha) && !has(self.beta) || self.method == ''ExponentialSmoothing'' || self.method == ''Brown'' && !has(self.beta)'}]}, atBillingBoundary: {description: atBillingBoundary then waits until the time paid for is over., type: boolean}}
                          type: object
                          x-kubernetes-validations: [{message: 'set only one of afterIdle, afterBootTime and afterPredictedGap', rule: '[has(self.afterIdle), self.?afterBootTime.orValue(false), has(self.afterPredictedGap)].filter(set, set).size() <= 1'}]
                        schedule: {description: 'schedule holds each size for its duration, and then repeats.', items: {description: 'ScheduleStep is a size, held for a time.', properties: {duration: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, vms: {format: int32, maximum: 1000000, minimum: 0, type: integer}}, required: [duration, vms], type: object}, maxItems: 168, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: some step needs a VM, rule: 'self.exists(step, step.vms > 0)'}]}
                        utilization:
                          description: utilization follows a target as the HorizontalPodAutoscaler does.
                          properties: {behavior: {description: behavior limits how fast the size changes. It takes the field of a HorizontalPodAutoscaler as it is., properties: {scaleDown: {description: 'scaleDown has the stabilizationWindow when left out, and may remove all in 15 s.', properties: {policies: {items: {description: ScalingPolicy allows so much change in a period., properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {description: 'type is Percent, or Pods for a number of VMs.', enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {description: 'selectPolicy takes the policy that allows the most change (Max, when left out), the least (Min), or none (Disabled).', enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {description: stabilizationWindowSeconds is how long every recommendation must call for a change., format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}, scaleUp: {description: 'scaleUp has no window when left out, and adds the more of 4 VMs and 100% in 15 s.', properties: {policies: {items: {properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}}, type: object}, period: {default: 15s, description: period between decisions., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, stabilizationWindow: {default: 5m, description: stabilizationWindow is how long the highest recommendation holds., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, target: {description: target is the share of the cores to keep busy., maximum: 1, minimum: 0.01, type: number}, tolerance: {default: 0.1, description: tolerance is the relative distance from the target that changes nothing., maximum: 1, minimum: 0, type: number}}
                          required: [target]
                          type: object
                      type: object
                      x-kubernetes-validations: [{message: 'set exactly one of utilization, deadline, schedule and queue', rule: '[has(self.utilization), has(self.deadline), has(self.schedule), has(self.queue)].exists_one(set, set)'}]
                    sharing: {description: 'sharing divides the slots evenly, or by the sources'' weights, among the Bags, the Sources, or the SourcesAndBags of one priority.', enum: [Bags, Sources, SourcesAndBags], type: string}
                    sizes: {description: 'sizes lists the numbers of VMs to try, or with scaling the caps. Leave it out to search for the size that meets the objectives.', items: {format: int32, maximum: 1000000, minimum: 1, type: integer}, maxItems: 64, minItems: 1, type: array, x-kubernetes-list-type: set}
                    vmTypes:
                      description: vmTypes are the kinds of VM to choose from. Without a mix, each size is tried with each type. When left out, VMs have one core, the speed of the profiled workers, and no price.
                      items:
                        description: VMType is a kind of VM, on one price plan.
                        properties:
                          bootTime: {description: bootTime is the seconds from asking for a VM until it takes work. They are paid for., properties: {constant: {description: constant is always this value., maximum: 1000000000, minimum: 0, type: number}, empirical: {description: empirical draws from observed values., properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {description: exponential gaps make a Poisson stream., properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {description: gamma has the mean shape x scale., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {description: 'logNormal takes the moments of the values, not of their logs.', properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {description: normal is redrawn when it falls below zero., properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {description: 'pareto has a heavy tail, and scale as its smallest value.', properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {description: 'uniform covers a range; for a count, its whole numbers.', properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {description: weibull with shape 1 is exponential., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          bootTimeFrom: {description: bootTimeFrom draws bootTime from measured boots., properties: {emulationRun: {description: 'emulationRun names a run with churn, whose end is waited for.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}, required: [emulationRun], type: object}
                          cores: {default: 1, description: 'cores are shared fairly among the VM''s tasks. With a profile, the table says how tasks slow each other instead.', format: int32, maximum: 10000, minimum: 1, type: integer}
                          diskGB: {description: diskGB is storage that is paid for while the VM exists., maximum: 1000000000, minimum: 0, type: number}
                          gpus: {description: gpus is how many its tasks can ask for., format: int32, maximum: 1000, minimum: 1, type: integer}
                          maxTasksPerVM: {description: 'maxTasksPerVM is the type''s own number of slots, in place of the fleet''s or a variant''s.', format: int32, maximum: 10000, minimum: 1, type: integer}
                          meanTimeToInterruption: {description: 'meanTimeToInterruption is how long a Spot VM runs, on average, until it is taken away.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          megabytesPerSecond: {description: 'megabytesPerSecond is the bandwidth that a task gets. Without it, transfers take no time.', maximum: 1000000000, minimum: 0.001, type: number}
                          memory: {description: 'memory is what its tasks can ask for, what it takes of a host, and what a migration sends. A host takes it as 1Gi when it is left out.', maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}
                          name: {description: name of the type., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          noise: {description: noise is the relative standard deviation of each task's time on this type., maximum: 10, minimum: 0, type: number}
                          plan: {default: OnDemand, description: 'plan is OnDemand, Spot, or Reserved to pay all the time for the most VMs held at once.', enum: [OnDemand, Reserved, Spot], type: string}
                          pricePerHour: {description: 'pricePerHour of one VM, in any currency.', maximum: 1000000000, minimum: 0, type: number}
                          profile: {description: 'profile was measured on this type, and replaces the simulation''s.', properties: {columns: {description: ProfileColumns maps the parts of a profile to the headings of a file., properties: {concurrency: {description: 'concurrency holds the number of tasks on each VM, which is 1 in a file without it.', maxLength: 128, minLength: 1, type: string}, parallelism: {description: parallelism holds the number of tasks in a request., maxLength: 128, minLength: 1, type: string}, seconds: {description: seconds holds the response time., maxLength: 128, minLength: 1, type: string}, unit: {description: 'unit of plain numbers in that column, where its heading gives none: s when left out.', enum: [ns, us, ms, s, m, h, d], type: string}}, type: object}, emulationRun: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, path: {description: 'Path names a file: beside the manifest for the command line, and inside data in a cluster.', maxLength: 1024, minLength: 1, type: string}, samples: {items: {description: 'Sample is the response time of a request of some parallelism, at some concurrency. In a sampled profile it is the time of one task, while so many workers each run so many.', properties: {ci95Seconds: {description: 'ci95Seconds is the half-width of the 95% interval of the mean, across repetitions.', maximum: 1000000000, minimum: 0, type: number}, computeSeconds: {description: 'computeSeconds is the rest of meanSeconds. It is reported, and never read.', maximum: 1000000000, minimum: 0, type: number}, concurrency: {description: concurrency is the number of requests that shared those workers., format: int32, maximum: 1000000, minimum: 1, type: integer}, meanSeconds: {description: meanSeconds is the mean response time., exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, parallelism: {description: parallelism is the number of workers that the request was spread over., format: int32, maximum: 1000000, minimum: 1, type: integer}, repetitions: {description: repetitions is how often the cell was measured., format: int32, maximum: 1000000000, minimum: 0, type: integer}, stdDevSeconds: {description: stdDevSeconds is the standard deviation between single requests., maximum: 1000000000, minimum: 0, type: number}, transferSeconds: {description: transferSeconds is the part of meanSeconds spent sending inputs and collecting outputs., maximum: 1000000000, minimum: 0, type: number}}, required: [concurrency, meanSeconds, parallelism], type: object, x-kubernetes-validations: [{message: 'transferSeconds is a part of meanSeconds, and must be less', rule: '!has(self.transferSeconds) || self.transferSeconds < self.meanSeconds'}]}, maxItems: 1024, minItems: 1, type: array, x-kubernetes-list-type: atomic}, tasks: {description: TaskProfile is what single tasks took. It shows where in a bag the work lies., properties: {items: {description: items is the number of items in the bag. It is absent for an application that has none., format: int32, maximum: 2000000000, minimum: 1, type: integer}, referenceItems: {description: 'referenceItems are set in a sampled profile. They are the first items of the tasks that every cell ran, so each of the profile''s samples is the mean time of one such task.', items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}, times: {description: times are the measured tasks., items: {description: 'TaskTime is one task, measured with a worker to itself.', properties: {cpuSeconds: {description: cpuSeconds is the CPU time of the command and its children., maximum: 1000000000, minimum: 0, type: number}, firstItem: {description: 'firstItem counts from 1. Where there are no items, it is the number of the slice.', format: int32, maximum: 2000000000, minimum: 1, type: integer}, items: {description: items is how many the task did., format: int32, maximum: 2000000000, minimum: 1, type: integer}, peakMemoryMiB: {description: peakMemoryMiB is the most memory that one of its processes held., maximum: 1000000000, minimum: 0, type: number}, purpose: {description: 'purpose is Slice for a part of a whole request, Sample for items that were drawn at random, Startup for items that were run both apart and together to find a task''s start-up time, and Large for items whose files are far larger than the rest.', enum: [Slice, Sample, Startup, Large], type: string}, seconds: {description: 'seconds is its time from dispatch to its last output: for a slice, the mean across repetitions.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, slices: {description: slices is how many slices the request had., format: int32, maximum: 1280, minimum: 1, type: integer}, transferSeconds: {description: transferSeconds is the part of seconds in which the command did not run., maximum: 1000000000, minimum: 0, type: number}}, required: [firstItem, items, purpose, seconds], type: object}, maxItems: 1280, minItems: 1, type: array, x-kubernetes-list-type: atomic}, worker: {description: worker is the shape of the workers that were measured., properties: {cores: {description: cores may be a fraction., exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, memoryMiB: {description: memoryMiB is what it was given., maximum: 1000000000, minimum: 0, type: number}}, required: [cores], type: object}}, required: [times], type: object}, tasksPath: {description: 'Path names a file: beside the manifest for the command line, and inside data in a cluster.', maxLength: 1024, minLength: 1, type: string}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of path, emulationRun and samples', rule: '[has(self.path), has(self.emulationRun), has(self.samples)].exists_one(set, set)'}]}
                          shape: {description: 'shape names the one of an Experiment''s shapes whose profile the type takes. When left out, it is the type''s name.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          speed: {default: 1, description: 'speed of a core, where the profiled workers have 1. It shortens compute, and not transfers.', maximum: 1000, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                          spot: {description: 'spot says how a Spot type''s VMs are taken away. Without it they go one by one, with no notice, and can always be replaced.', properties: {fallback: {description: fallback names the type that is launched in its place during a shortage., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, notice: {description: 'notice is how long a VM runs on once it is interrupted. It takes no new task, and its replacement is asked for at once.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, share: {description: share is the chance that one interruption takes each VM of the type. They come so often that meanTimeToInterruption still holds., maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}, shortage: {description: shortage is how long no VM of the type can be had after such an interruption., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}}, type: object, x-kubernetes-validations: [{message: 'shortage follows an interruption of many VMs, and so needs share', rule: '!has(self.shortage) || has(self.share)'}, {message: fallback is for a shortage, rule: '!has(self.fallback) || has(self.shortage)'}]}
                        required: [name]
                        type: object
                        x-kubernetes-validations: [{message: plan Spot and meanTimeToInterruption go together, rule: 'has(self.meanTimeToInterruption) == (self.?plan.orValue(''OnDemand'') == ''Spot'')'}, {message: 'set bootTime or bootTimeFrom, not both', rule: '!has(self.bootTime) || !has(self.bootTimeFrom)'}]
                      maxItems: 8
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                      x-kubernetes-validations: [{message: 'give every type a pricePerHour, or none', rule: 'self.all(t, has(t.pricePerHour)) || self.all(t, !has(t.pricePerHour))'}]
                    whenFull: {default: Reject, description: 'whenFull is Reject, or Queue to wait. A request that would not fit the idle fleet is rejected either way.', enum: [Reject, Queue], type: string}
                  type: object
                  x-kubernetes-validations: [{message: sizes times vmTypes must not exceed 128 scenarios, rule: '!has(self.sizes) || !has(self.vmTypes) || has(self.mix) || size(self.sizes) * size(self.vmTypes) <= 128'}, {message: mix names a type that vmTypes lacks, rule: '!has(self.mix) || has(self.vmTypes) && self.mix.all(part, self.vmTypes.exists(t, t.name == part.vmType))'}, {message: scaling.deadline places tasks itself; leave placement out, rule: '!self.?scaling.deadline.hasValue() || self.?placement.orValue(''Greedy'') == ''Greedy'''}]
                infrastructure:
                  description: infrastructure is the hardware that the VMs of the fleet and of the timeline share.
                  properties:
                    bootWorkflow: {description: bootWorkflow runs on the host of each VM that starts., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    consolidation:
                      description: consolidation migrates VMs off light hosts, and powers those off.
                      properties:
                        highLoad: {default: 0.8, description: highLoad is the load above which a host sheds VMs., maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                        interval: {default: 5m, description: 'interval between reviews, over which load is averaged.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        lowLoad: {default: 0.3, description: lowLoad is the load below which a host is emptied., maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                      type: object
                      x-kubernetes-validations: [{message: lowLoad must be below highLoad, rule: self.lowLoad < self.highLoad}]
                    dataCentres:
                      description: dataCentres hold racks and machines. Without any, all are in one.
                      items:
                        description: DataCentre is a switch with racks and machines behind it.
                        properties:
                          count: {default: 1, description: 'count of copies, in each copy of what holds it.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          detail: {description: 'detail in the result: Summary when left out.', enum: [None, Summary, Each], type: string}
                          name: {description: 'name of it. Copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          switch: {description: switch limits all traffic through its core together., properties: {latency: {description: latency is added to each use., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {description: sharing is FirstCome when left out., enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                        required: [name]
                        type: object
                      maxItems: 16
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    energy:
                      description: energy prices what the hosts draw.
                      properties:
                        carbonGramsPerKWh: {maximum: 1000000000, minimum: 0, type: number}
                        pricePerKWh: {maximum: 1000000000, minimum: 0, type: number}
                        pue: {default: 1, description: 'pue multiplies cost and carbon, for cooling and losses.', maximum: 10, minimum: 1, type: number}
                      type: object
                      x-kubernetes-validations: [{message: 'set pricePerKWh, carbonGramsPerKWh or both', rule: has(self.pricePerKWh) || has(self.carbonGramsPerKWh)}]
                    hostPlacement: {description: 'hostPlacement picks a VM''s host: Spread when left out.', enum: [Spread, FirstFit, BestFit], type: string}
                    hosts:
                      description: hosts run the VMs.
                      items:
                        description: Host is a machine that runs VMs.
                        properties:
                          cores: {format: int32, maximum: 10000, minimum: 1, type: integer}
                          count: {default: 1, description: 'count of copies, in each copy of what holds it.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          cpuSharing: {description: cpuSharing is how compute phases share the cores., enum: [FirstCome, Fair], type: string}
                          detail: {description: 'detail in the result: Summary when left out.', enum: [None, Summary, Each], type: string}
                          disks: {description: disks serve I/O phases., properties: {count: {default: 1, description: 'count of disks. An I/O takes one, for its latency too.', format: int32, maximum: 10000, minimum: 1, type: integer}, latency: {description: latency is added to each use., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {description: sharing is FirstCome when left out., enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          location: {description: location names its rack or data centre., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          memory: {description: memory for VMs. It is never overcommitted., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}
                          name: {description: 'name of it. Copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          nic: {description: 'nic limits transfers, in each direction.', properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          pools: {description: 'pools of tokens: locks, slots or memory.', items: {description: 'TokenPool is a passive resource, handed out in order of arrival.', properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, tokens: {default: 1, format: int32, maximum: 1000000000, minimum: 1, type: integer}}, required: [name], type: object}, maxItems: 8, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                          power: {description: 'power is what it draws, by CPU load.', properties: {idleWatts: {description: idleWatts and maxWatts are the ends of a line., maximum: 1000000000, minimum: 0, type: number}, maxWatts: {maximum: 1000000000, minimum: 0, type: number}, measured: {description: measured pairs get a line fitted to them., items: {description: PowerReading is the watts that a host drew at a CPU load., properties: {load: {maximum: 1, minimum: 0, type: number}, watts: {maximum: 1000000000, minimum: 0, type: number}}, required: [load, watts], type: object}, maxItems: 1000, minItems: 2, type: array, x-kubernetes-list-type: atomic}, offWatts: {description: offWatts is drawn while powered off., maximum: 1000000000, minimum: 0, type: number}, table: {description: 'table holds watts at even steps from idle to full load, such as SPECpower''s eleven.', items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 101, minItems: 2, type: array, x-kubernetes-list-type: atomic}}, type: object, x-kubernetes-validations: [{message: 'set idleWatts and maxWatts, or table, or measured', rule: 'has(self.idleWatts) == has(self.maxWatts) && [has(self.maxWatts), has(self.table), has(self.measured)].exists_one(set, set)'}]}
                          powerOnTime: {description: 'powerOnTime passes, at idle power, before it takes VMs again.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        required: [cores, memory, name]
                        type: object
                      maxItems: 64
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    links:
                      description: links join data centres.
                      items:
                        description: Link joins each copy of one data centre with each copy of another, or of itself.
                        properties:
                          between: {description: between names two data centres. Every pair of their copies gets a link., items: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, maxItems: 2, minItems: 2, type: array, x-kubernetes-list-type: atomic}
                          detail: {description: 'detail in the result: Summary when left out.', enum: [None, Summary, Each], type: string}
                          latency: {description: latency is added to each use., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}
                          megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          sharing: {description: sharing is FirstCome when left out., enum: [FirstCome, Fair], type: string}
                        required: [between, megabytesPerSecond, name]
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    racks:
                      description: racks put machines behind a switch and an uplink.
                      items:
                        description: Rack is a switch with machines behind it.
                        properties:
                          count: {default: 1, description: 'count of copies, in each copy of what holds it.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          detail: {description: 'detail in the result: Summary when left out.', enum: [None, Summary, Each], type: string}
                          location: {description: location names its data centre., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          name: {description: 'name of it. Copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          switch: {description: switch limits all traffic through the rack together., properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          uplink: {description: 'uplink limits traffic to and from the rack, in each direction.', properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                        required: [name]
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    servers:
                      description: 'servers run no VMs: image stores, disk arrays, controllers.'
                      items:
                        description: Server is a machine that only workflows use.
                        properties:
                          cores: {format: int32, maximum: 10000, minimum: 1, type: integer}
                          count: {default: 1, description: 'count of copies, in each copy of what holds it.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          cpuSharing: {description: cpuSharing is how compute phases share the cores., enum: [FirstCome, Fair], type: string}
                          detail: {description: 'detail in the result: Summary when left out.', enum: [None, Summary, Each], type: string}
                          disks: {description: disks serve I/O phases., properties: {count: {default: 1, format: int32, maximum: 10000, minimum: 1, type: integer}, latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          location: {description: location names its rack or data centre., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          name: {description: 'name of it. Copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          nic: {description: 'nic limits transfers, in each direction.', properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          pools: {description: 'pools of tokens: locks, slots or memory.', items: {description: 'TokenPool is a passive resource, handed out in order of arrival.', properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, tokens: {default: 1, format: int32, maximum: 1000000000, minimum: 1, type: integer}}, required: [name], type: object}, maxItems: 8, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                        required: [name]
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    streams:
                      description: streams send requests for workflows to the hosts in turn.
                      items:
                        description: Stream is an open or closed source of requests for a workflow.
                        properties:
                          batch: {default: 1, description: batch is the number of requests that come together., format: int32, maximum: 100000, minimum: 1, type: integer}
                          concurrency: {description: 'concurrency makes it closed: the number of clients. Each value is a scenario.', items: {format: int32, maximum: 1000000, minimum: 1, type: integer}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: set}
                          interarrival: {description: 'interarrival makes it open: the seconds between batches.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          thinkTime: {description: thinkTime is the seconds that a client waits before each batch., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          workflow: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [name, workflow]
                        type: object
                        x-kubernetes-validations: [{message: set exactly one of interarrival and concurrency, rule: has(self.interarrival) != has(self.concurrency)}, {message: thinkTime goes with concurrency, rule: has(self.concurrency) || !has(self.thinkTime)}]
                      maxItems: 16
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    vcpusPerCore: {description: 'vcpusPerCore limits overcommitment: 10 when left out.', maximum: 1000, minimum: 1, type: number}
                    warmUp: {description: warmUp is left out of the figures of workflows and resources., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    workflows:
                      description: workflows are what requests and boots do.
                      items:
                        description: Workflow is a sequence of phases, which a request goes through on one host.
                        properties:
                          measured: {description: measured response times calibrate its compute and delay times., items: {description: MeasuredBatch is the response time of requests that came together to an idle infrastructure., properties: {batch: {description: 'batch is how many came at once, with nothing else running.', format: int32, maximum: 1000, minimum: 1, type: integer}, meanSeconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, p50Seconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [batch], type: object, x-kubernetes-validations: [{message: set exactly one of meanSeconds and p50Seconds, rule: has(self.meanSeconds) != has(self.p50Seconds)}]}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-map-keys: [batch], x-kubernetes-list-type: map}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          phases: {items: {description: Phase is one step of a workflow., properties: {call: {description: call runs another workflow., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, computeSeconds: {description: computeSeconds on one core., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, delaySeconds: {description: delaySeconds pass without using a resource., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, from: {description: 'from names the server that sends: the workflow''s machine when left out.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, holding: {description: holding makes the phase a critical section., properties: {pool: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, server: {description: 'server has the pool: the machine that runs the phase when left out.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, tokens: {default: 1, format: int32, maximum: 1000000000, minimum: 1, type: integer}}, required: [pool], type: object}, ioMegabytes: {description: ioMegabytes are read or written on one disk., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, server: {description: 'server runs the phase, in place of the machine that the workflow is on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, to: {description: 'to names the server that receives: the workflow''s machine when left out.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, transferMegabytes: {description: transferMegabytes cross the network., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of computeSeconds, ioMegabytes, transferMegabytes, delaySeconds and call', rule: '[has(self.computeSeconds), has(self.ioMegabytes), has(self.transferMegabytes), has(self.delaySeconds), has(self.call)].exists_one(set, set)'}, {message: 'transferMegabytes goes with from, to or both', rule: has(self.transferMegabytes) == (has(self.from) || has(self.to))}, {message: 'server goes with computeSeconds, ioMegabytes or call', rule: '!has(self.server) || has(self.computeSeconds) || has(self.ioMegabytes) || has(self.call)'}]}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: atomic}
                        required: [name, phases]
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                  required: [hosts]
                  type: object
                  x-kubernetes-validations: [{message: 'give every host a power, or none', rule: 'self.hosts.all(h, has(h.power)) || self.hosts.all(h, !has(h.power))'}, {message: energy needs hosts with a power, rule: '!has(self.energy) || self.hosts.all(h, has(h.power))'}]
                jobs:
                  description: jobs apply to the pods that drive the emulation and run the simulation.
                  properties:
                    annotations: {additionalProperties: {type: string}, description: annotations are added to the pods., maxProperties: 32, type: object}
                    fsGroup: {description: 'fsGroup is a group that the pods join, to reach the files of a claim.', format: int32, maximum: 2147483647, minimum: 1, type: integer}
                    imagePullSecrets: {description: imagePullSecrets name Secrets with registry credentials. A VM takes the first two., items: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                    labels: {additionalProperties: {type: string}, description: labels are added to the pods., maxProperties: 32, type: object}
                    nodeSelector: {additionalProperties: {type: string}, description: nodeSelector restricts the pods to nodes with these labels., maxProperties: 32, type: object}
                    priorityClassName: {description: priorityClassName is that of the pods., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string, x-kubernetes-validations: [{message: the classes of the system cannot be used, rule: '!self.startsWith(''system-'')'}]}
                    resources:
                      description: resources are those of each pod of a Job. A simulation uses the cores that it requests.
                      properties:
                        limits:
                          description: limits are the most that a pod gets. With one on memory, a simulation that runs out gets no more.
                          properties: {cpu: {anyOf: [{type: integer}, {type: string}], description: cpu is a number of cores., pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}, memory: {description: memory is a size., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}}
                          type: object
                        requests:
                          description: requests are the limits, or else the operator's defaults, when left out.
                          properties: {cpu: {anyOf: [{type: integer}, {type: string}], pattern: '^(\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))(([KMGTPE]i)|[numkMGTPE]|([eE](\+|-)?(([0-9]+(\.[0-9]*)?)|(\.[0-9]+))))?$', x-kubernetes-int-or-string: true, x-kubernetes-validations: [{message: 'must be a number of cores from 10m up, such as 2 or 250m', rule: 'type(self) == int ? self >= 1 && self <= 9999 : self.matches(''^([1-9][0-9]{1,6}m|[1-9]k|[1-9][0-9]{0,3}([.][0-9]{1,3})?|0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?))$'')'}]}, memory: {maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}}
                          type: object
                      type: object
                    runAsUser: {description: 'runAsUser is 65532 when left out, or on OpenShift the first user of the namespace.', format: int32, maximum: 2147483647, minimum: 1, type: integer}
                    tolerations:
                      description: tolerations let the pods run on tainted nodes.
                      items:
                        description: Toleration matches a node's taint, as in a Pod.
                        properties:
                          effect: {description: effect of the taint. Empty matches all., enum: [NoSchedule, PreferNoSchedule, NoExecute], type: string}
                          key: {description: 'key of the taint. Empty, with the operator Exists, matches all.', maxLength: 317, type: string}
                          operator: {description: operator is Equal when left out., enum: [Equal, Exists], type: string}
                          value: {description: 'value of the taint, for the operator Equal.', maxLength: 63, type: string}
                        type: object
                      maxItems: 16
                      type: array
                      x-kubernetes-list-type: atomic
                  type: object
                keepOutputs: {description: 'keepOutputs stores a sample of the tasks'' outputs in a ConfigMap, for "emusim fetch".', type: boolean}
                objectives:
                  description: objectives say what a fleet must achieve to be recommended. If none does, the run reads as failed.
                  minProperties: 1
                  properties:
                    maxMeanResponse: {description: maxMeanResponse limits the mean response time., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    maxP95Response: {description: maxP95Response limits the 95th percentile of response time., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    maxP99Response: {description: maxP99Response limits the 99th percentile of response time., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    minAcceptanceRatio: {description: 'minAcceptanceRatio is the least share of requests to serve. A search, or a choice among variants, takes 0.99 when it is left out, since a fleet that turns most requests away answers the rest quickly.', maximum: 1, minimum: 0, type: number}
                    minDeadlineRatio: {description: minDeadlineRatio is the least share of deadlines to meet., maximum: 1, minimum: 0, type: number}
                  type: object
                profile:
                  description: profile gives the runtime of requests that have none of their own, and how sharing a VM slows all.
                  properties:
                    columns:
                      description: columns says which column of that file holds what, where the headings are not the usual ones.
                      properties:
                        concurrency: {maxLength: 128, minLength: 1, type: string}
                        parallelism: {maxLength: 128, minLength: 1, type: string}
                        seconds: {maxLength: 128, minLength: 1, type: string}
                        unit: {enum: [ns, us, ms, s, m, h, d], type: string}
                      type: object
                    emulationRun: {description: emulationRun names a run whose samples to use. The simulation waits for it to finish., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                    model: {default: Auto, description: 'model predicts the cells that were not measured. Auto weighs scaling laws by how well they predict held-out cells. Linear is the straight line of the EMUSIM paper, and fails where it reaches zero.', enum: [Auto, Linear], type: string}
                    noise: {default: None, description: 'noise is Measured to vary each request as much as the measured ones did, or None.', enum: [None, Measured], type: string}
                    path: {description: 'path names a table with the columns parallelism and seconds, and perhaps concurrency, or an export of hyperfine.', maxLength: 1024, minLength: 1, type: string}
                    samples:
                      description: samples is the table itself, in the form of an EmulationRun's status.
                      items:
                        description: Sample is the response time of a request of some parallelism, at some concurrency. In a sampled profile it is the time of one task, while so many workers each run so many.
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
                      maxItems: 1024
                      minItems: 1
                      type: array
                      x-kubernetes-list-type: atomic
                    tasks:
                      description: tasks are the times of single tasks that go with samples, in the form of an EmulationRun's status.
                      properties:
                        items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                        referenceItems: {items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                        times:
                          items: {properties: {cpuSeconds: {maximum: 1000000000, minimum: 0, type: number}, firstItem: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, peakMemoryMiB: {maximum: 1000000000, minimum: 0, type: number}, purpose: {enum: [Slice, Sample, Startup, Large], type: string}, seconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, slices: {format: int32, maximum: 1280, minimum: 1, type: integer}, transferSeconds: {maximum: 1000000000, minimum: 0, type: number}}, required: [firstItem, items, purpose, seconds], type: object}
                          maxItems: 1280
                          minItems: 1
                          type: array
                          x-kubernetes-list-type: atomic
                        worker:
                          properties: {cores: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, memoryMiB: {maximum: 1000000000, minimum: 0, type: number}}
                          required: [cores]
                          type: object
                      required: [times]
                      type: object
                    tasksPath: {description: tasksPath names the file tasks.csv that was exported with the file in path., maxLength: 1024, minLength: 1, type: string}
                    work: {default: Continuous, description: 'work is Continuous when a task advances at the table''s pace for the load that its VM has now. FixedAtArrival is the paper''s form: the table is read once, and the VM then shared equally.', enum: [Continuous, FixedAtArrival], type: string}
                  type: object
                  x-kubernetes-validations: [{message: 'set only one of path, emulationRun and samples', rule: '[has(self.path), has(self.emulationRun), has(self.samples)].filter(set, set).size() <= 1'}, {message: columns goes with path, rule: '!has(self.columns) || has(self.path)'}]
                rounds: {default: 30, description: rounds is how often each scenario is repeated with other random draws., format: int32, maximum: 10000, minimum: 1, type: integer}
                seed: {default: 1, description: seed fixes all random draws., format: int64, maximum: 9007199254740991, minimum: 0, type: integer}
                startTime: {description: 'startTime is the date and time at which the run begins, such as 2024-03-04T00:00:00Z. Traces with timestamps then keep their place in time. Without it, each is moved to begin at time zero.', maxLength: 25, pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(Z|[+-][0-9]{2}:[0-9]{2})$', type: string}
                suspend: {description: suspend frees the workers and Jobs. Finished cells and scenarios are kept for when it is unset., type: boolean}
                timeSeries:
                  description: timeSeries follows the best fleet of each variant through time.
                  properties:
                    interval: {description: 'interval between points. It is widened to keep a series within 200 points, and all within 800.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                  required: [interval]
                  type: object
                timeline:
                  description: timeline starts, stops and moves VMs, and powers hosts off and on.
                  items:
                    description: TimelineEvent is one thing that is done to the infrastructure.
                    properties:
                      after: {description: after counts from the completion of another event., properties: {delay: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, event: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [event], type: object}
                      at: {description: at is the time from the start of the run., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}
                      migrateVM:
                        description: migrateVM sends a VM's memory to another host.
                        properties:
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          to: {description: 'to names a host, in place of the placement''s choice.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [name]
                        type: object
                      name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      pauseVM: {description: Target names what an earlier event started., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                      powerOff:
                        description: powerOff is complete when the host is empty and off.
                        properties:
                          force: {description: 'force cuts the power at once. Without it, the VMs are migrated first.', type: boolean}
                          host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [host]
                        type: object
                      powerOn: {description: PowerOn brings a host back., properties: {host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [host], type: object}
                      resumeVM: {description: Target names what an earlier event started., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                      startApplication:
                        description: startApplication is complete when all its VMs run.
                        properties:
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          vms: {items: {description: TimelineVM is a black box that is known by its CPU load alone., properties: {cores: {default: 1, format: int32, maximum: 10000, minimum: 1, type: integer}, count: {default: 1, description: 'count of copies, in each copy of what holds it.', format: int32, maximum: 100000, minimum: 1, type: integer}, cpuLoad: {description: 'cpuLoad is the share of its cores that it wants, from when it runs.', properties: {constant: {maximum: 1, minimum: 0, type: number}, phases: {items: {description: LoadPhase is a load that holds for a time., properties: {duration: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, load: {maximum: 1, minimum: 0, type: number}}, required: [duration, load], type: object}, maxItems: 256, minItems: 1, type: array, x-kubernetes-list-type: atomic}, repeat: {description: repeat starts phases or a series again. Without it the VM then idles., type: boolean}, series: {description: series is a recorded load. Each sample holds until the next., properties: {column: {description: column with the load. A % in its heading marks percentages., maxLength: 253, minLength: 1, type: string}, dateOrder: {description: 'dateOrder, where the file leaves it open.', enum: [DayFirst, MonthFirst], type: string}, decimalMark: {description: 'decimalMark, where the file leaves it open.', enum: [Point, Comma], type: string}, interval: {description: interval between the samples of a file without times., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, path: {description: 'path of a table of time and load, or a Bitbrains or PlanetLab file.', maxLength: 1024, minLength: 1, type: string}, unit: {description: 'unit of the loads, where the file does not say: Percent, or Share for 0 to 1.', enum: [Percent, Share], type: string}}, required: [path], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, phases and series', rule: '[has(self.constant), has(self.phases), has(self.series)].exists_one(set, set)'}]}, detail: {description: 'detail in the result: Summary when left out.', enum: [None, Summary, Each], type: string}, host: {description: 'host to start on, in place of the placement''s choice.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, memory: {default: 1Gi, description: MemorySize is a size such as 512Mi or 2Gi., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}, name: {description: 'name of it. Copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [cpuLoad, name], type: object}, maxItems: 16, minItems: 1, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                        required: [name, vms]
                        type: object
                      startVM:
                        description: startVM is complete when all its copies run.
                        properties:
                          cores: {default: 1, format: int32, maximum: 10000, minimum: 1, type: integer}
                          count: {default: 1, format: int32, maximum: 100000, minimum: 1, type: integer}
                          cpuLoad: {properties: {constant: {maximum: 1, minimum: 0, type: number}, phases: {items: {properties: {duration: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, load: {maximum: 1, minimum: 0, type: number}}, required: [duration, load], type: object}, maxItems: 256, minItems: 1, type: array, x-kubernetes-list-type: atomic}, repeat: {type: boolean}, series: {properties: {column: {maxLength: 253, minLength: 1, type: string}, dateOrder: {enum: [DayFirst, MonthFirst], type: string}, decimalMark: {enum: [Point, Comma], type: string}, interval: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, path: {maxLength: 1024, minLength: 1, type: string}, unit: {enum: [Percent, Share], type: string}}, required: [path], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, phases and series', rule: '[has(self.constant), has(self.phases), has(self.series)].exists_one(set, set)'}]}
                          detail: {enum: [None, Summary, Each], type: string}
                          host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          memory: {default: 1Gi, maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [cpuLoad, name]
                        type: object
                      stopApplication: {description: Target names what an earlier event started., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                      stopVM: {description: Target names what an earlier event started., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                    required: [name]
                    type: object
                    x-kubernetes-validations: [{message: set exactly one of at and after, rule: has(self.at) != has(self.after)}, {message: 'set exactly one of startVM, stopVM, startApplication, stopApplication, migrateVM, pauseVM, resumeVM, powerOff and powerOn', rule: '[has(self.startVM), has(self.stopVM), has(self.startApplication), has(self.stopApplication), has(self.migrateVM), has(self.pauseVM), has(self.resumeVM), has(self.powerOff), has(self.powerOn)].exists_one(set, set)'}]
                  maxItems: 4096
                  minItems: 1
                  type: array
                  x-kubernetes-list-map-keys:
                    - name
                  x-kubernetes-list-type: map
                validation:
                  description: 'validation checks the profile: it replays the emulation''s load, and predicts held-out cells.'
                  properties:
                    maxError: {default: 0.1, description: maxError is the largest relative error to accept in any check., maximum: 100, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                    measured:
                      description: measured holds figures of a real fleet under this run's workload, to compare the scenario with.
                      properties:
                        acceptanceRatio: {description: acceptanceRatio is the share of requests that were served., maximum: 1000000000, minimum: 0, type: number}
                        meanResponseSeconds: {description: meanResponseSeconds is the mean time from arrival to completion., maximum: 1000000000, minimum: 0, type: number}
                        p95ResponseSeconds: {description: p95ResponseSeconds is the response time that 95% of served requests stayed within., maximum: 1000000000, minimum: 0, type: number}
                        utilization: {description: utilization is the share of worker time with at least one task., maximum: 1000000000, minimum: 0, type: number}
                      type: object
                  type: object
                variants:
                  description: variants are ways to run the fleet and the hosts, compared on the same arrivals. Only they are simulated.
                  items:
                    description: Variant is the fleet and the infrastructure with some fields replaced, each as a whole.
                    properties:
                      backfill: {description: 'backfill lets later requests start while the first one waits, if they are not expected to delay it.', type: boolean}
                      billing:
                        description: billing rounds a VM's time, and prices data.
                        properties:
                          inboundPerGB: {maximum: 1000000000, minimum: 0, type: number}
                          increment: {default: 1s, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          internalPerGB: {maximum: 1000000000, minimum: 0, type: number}
                          minimum: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          outboundPerGB: {maximum: 1000000000, minimum: 0, type: number}
                          storagePerGBMonth: {maximum: 1000000000, minimum: 0, type: number}
                        type: object
                      consolidation:
                        description: consolidation migrates VMs off light hosts, and powers those off.
                        properties:
                          highLoad: {default: 0.8, maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                          interval: {default: 5m, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          lowLoad: {default: 0.3, maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                        type: object
                        x-kubernetes-validations: [{message: lowLoad must be below highLoad, rule: self.lowLoad < self.highLoad}]
                      hostPlacement: {description: 'hostPlacement picks a VM''s host: Spread when left out.', enum: [Spread, FirstFit, BestFit], type: string}
                      maxQueueLength: {description: maxQueueLength is the most requests that wait. Further ones are rejected., format: int32, maximum: 10000000, minimum: 1, type: integer}
                      maxTasksPerVM: {description: maxTasksPerVM replaces the fleet's., format: int32, maximum: 10000, minimum: 1, type: integer}
                      mix:
                        description: mix makes one fleet of several vmTypes, or picks one of them.
                        items:
                          description: MixEntry is one type's part of a fleet.
                          properties: {chooseCount: {type: boolean}, count: {format: int32, maximum: 1000000, minimum: 1, type: integer}, vmType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, weight: {format: int32, maximum: 1000000, minimum: 1, type: integer}}
                          required: [vmType]
                          type: object
                          x-kubernetes-validations: [{message: 'set count or weight, not both', rule: '!has(self.count) || !has(self.weight)'}]
                        maxItems: 8
                        minItems: 1
                        type: array
                        x-kubernetes-list-map-keys:
                          - vmType
                        x-kubernetes-list-type: map
                        x-kubernetes-validations: [{message: 'leave count out of one entry, which then makes up the fleet''s size', rule: 'self.exists(part, !has(part.count))'}]
                      name: {description: name of the variant., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      placement: {description: 'placement picks a task''s VM: LeastLoaded when left out, RoundRobin, Greedy for the soonest finish, or Pack to fill one VM after another.', enum: [LeastLoaded, RoundRobin, Greedy, Pack], type: string}
                      preemption: {description: 'preemption lets a task take the slot of one with a lower priority. That one will Restart from its last checkpoint, or Resume where it was.', enum: [Restart, Resume], type: string}
                      queueOrder: {description: 'queueOrder is Arrival when left out, or EarliestDeadline.', enum: [Arrival, EarliestDeadline], type: string}
                      recovery:
                        description: recovery retries a task that failed or lost its VM. Without it, the request fails.
                        properties:
                          maxAttempts: {default: 3, format: int32, maximum: 100, minimum: 1, type: integer}
                          policy: {enum: [Drop, Restart, Requeue, Move], type: string}
                        required: [policy]
                        type: object
                      scaling:
                        description: scaling starts and stops VMs. The fleet's size is then its cap.
                        properties:
                          deadline: {properties: {vertical: {type: boolean}, vmChoice: {default: Cost, enum: [Cost, Speed, Balance], type: string}}, type: object}
                          minVMs: {format: int32, maximum: 1000000, minimum: 0, type: integer}
                          queue: {properties: {maxLaunchesPerMinute: {format: int32, maximum: 1000000, minimum: 1, type: integer}, period: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, standbyVMs: {format: int32, maximum: 1000000, minimum: 1, type: integer}, tasksPerVM: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, type: object}
                          scaleIn: {properties: {afterBootTime: {type: boolean}, afterIdle: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, afterPredictedGap: {properties: {alpha: {maximum: 1, minimum: 0.001, type: number}, beta: {maximum: 1, minimum: 0, type: number}, max: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, method: {enum: [Mean, Max, Regression, ExponentialSmoothing, Autoregression, WeightedMean, Brown, ARMA, ARIMA], type: string}, min: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, order: {format: int32, maximum: 3, minimum: 1, type: integer}, window: {default: 50, format: int32, maximum: 1000, minimum: 1, type: integer}}, required: [method], type: object, x-kubernetes-validations: [{message: 'order is for Regression, Autoregression, ARMA and ARIMA', rule: '!has(self.order) || self.method in [''Regression'', ''Autoregression'', ''ARMA'', ''ARIMA'']'}, {message: 'alpha and beta are for ExponentialSmoothing, and alpha for Brown', rule: '!has(self.alpha) && !has(self.beta) || self.method == ''ExponentialSmoothing'' || self.method == ''Brown'' && !has(self.beta)'}]}, atBillingBoundary: {type: boolean}}, type: object, x-kubernetes-validations: [{message: 'set only one of afterIdle, afterBootTime and afterPredictedGap', rule: '[has(self.afterIdle), self.?afterBootTime.orValue(false), has(self.afterPredictedGap)].filter(set, set).size() <= 1'}]}
                          schedule: {items: {properties: {duration: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, vms: {format: int32, maximum: 1000000, minimum: 0, type: integer}}, required: [duration, vms], type: object}, maxItems: 168, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: some step needs a VM, rule: 'self.exists(step, step.vms > 0)'}]}
                          utilization: {properties: {behavior: {properties: {scaleDown: {properties: {policies: {items: {properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}, scaleUp: {properties: {policies: {items: {properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}}, type: object}, period: {default: 15s, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, stabilizationWindow: {default: 5m, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, target: {maximum: 1, minimum: 0.01, type: number}, tolerance: {default: 0.1, maximum: 1, minimum: 0, type: number}}, required: [target], type: object}
                        type: object
                        x-kubernetes-validations: [{message: 'set exactly one of utilization, deadline, schedule and queue', rule: '[has(self.utilization), has(self.deadline), has(self.schedule), has(self.queue)].exists_one(set, set)'}]
                      sharing: {description: 'sharing divides the slots evenly, or by the sources'' weights, among the Bags, the Sources, or the SourcesAndBags of one priority.', enum: [Bags, Sources, SourcesAndBags], type: string}
                      sizes: {description: 'sizes replaces the fleet''s, as does each other field.', items: {format: int32, maximum: 1000000, minimum: 1, type: integer}, maxItems: 64, minItems: 1, type: array, x-kubernetes-list-type: set}
                      skipEvents: {description: 'skipEvents leaves out these events of the timeline, and those that come after them.', items: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, maxItems: 64, type: array, x-kubernetes-list-type: set}
                      vcpusPerCore: {description: 'vcpusPerCore limits overcommitment: 10 when left out.', maximum: 1000, minimum: 1, type: number}
                      whenFull: {description: whenFull is Reject or Queue., enum: [Reject, Queue], type: string}
                    required: [name]
                    type: object
                    x-kubernetes-validations: [{message: scaling.deadline places tasks itself; leave placement out, rule: '!self.?scaling.deadline.hasValue() || self.?placement.orValue(''Greedy'') == ''Greedy'''}]
                  maxItems: 16
                  minItems: 1
                  type: array
                  x-kubernetes-list-map-keys:
                    - name
                  x-kubernetes-list-type: map
                workload:
                  description: workload lists the sources of requests. They all run at once.
                  items:
                    description: Source is one stream of requests.
                    properties:
                      checkpoint:
                        description: checkpoint lets a task that was cut off go on from where it last saved.
                        properties:
                          duration: {description: duration is how long a task pauses to write one., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          interval: {description: interval is the work between two checkpoints., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        required: [interval]
                        type: object
                      deadline:
                        description: deadline is the seconds from arrival in which a request should end. It serves rows of a trace that have none.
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
                      deadlinePerRuntime: {description: deadlinePerRuntime adds so many times the request's own runtime to such a deadline., exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                      dispatch: {description: 'dispatch says how a request''s tasks start. Pull starts them one by one, whenever a slot is free. Gang starts all at once. Spread, which holds when it is left out, starts all at once and each on a different VM.', enum: [Spread, Pull, Gang], type: string}
                      ends: {description: 'ends says that no more such work comes after the simulated time, so that a fleet need not keep up with it. When left out, it holds for a schedule that does not repeat, and for a trace that looks like a batch.', type: boolean}
                      input:
                        description: input is the data that a request reads, where a trace gives none.
                        properties:
                          internal: {description: internal data stays inside the cloud., type: boolean}
                          megabytes: {description: megabytes of a million bytes., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                        required: [megabytes]
                        type: object
                      interarrival:
                        description: interarrival is the gap between requests, in seconds.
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
                      itemsPerTask: {description: 'itemsPerTask is how many of the profile''s items, or of the rows of taskTimes, make one task. When a pulled bag with a sampled profile has neither this nor tasks, the best number is chosen for each fleet.', format: int32, maximum: 2000000000, minimum: 1, type: integer}
                      maxRunningTasks: {description: 'maxRunningTasks is the most of the source''s tasks that run at once, such as its number of licences.', format: int32, maximum: 1000000000, minimum: 1, type: integer}
                      name: {description: 'name of the source. It picks the random stream, so other sources can come and go without changing this one.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      objectives:
                        description: objectives must hold for this source's requests by themselves, beside the simulation's for all.
                        minProperties: 1
                        properties:
                          maxMeanResponse: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          maxP95Response: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          maxP99Response: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          minAcceptanceRatio: {maximum: 1, minimum: 0, type: number}
                          minDeadlineRatio: {maximum: 1, minimum: 0, type: number}
                        type: object
                      output:
                        description: output is the data that a request writes, where a trace gives none.
                        properties:
                          internal: {type: boolean}
                          megabytes: {properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                        required: [megabytes]
                        type: object
                      preset: {description: preset is BagOfTasksDay for the day of the EMUSIM paper., enum: [BagOfTasksDay], type: string}
                      priority: {description: 'priority puts the source''s requests before those with a lower one: 0 when left out. It is added to a trace''s own.', format: int32, maximum: 1000000000, minimum: -1000000000, type: integer}
                      rate:
                        description: rate sends requests at random, at a rate that varies over a day or a week.
                        properties:
                          series: {description: 'series takes the steps from a file of times and values, such as a dashboard exports.', properties: {column: {description: column holds the values. It may be left out where there is only one beside the times., maxLength: 128, minLength: 1, type: string}, dateOrder: {description: DateOrder says how to read a date such as 01/02/2024., enum: [DayFirst, MonthFirst], type: string}, decimalMark: {description: DecimalMark is the sign between the whole part of a number and its fraction., enum: [Point, Comma], type: string}, path: {description: 'path names the file, plain or gzipped.', maxLength: 1024, minLength: 1, type: string}, unit: {description: 'unit is Count for the requests in each interval, or says what a rate is per.', enum: [Count, PerSecond, PerMinute, PerHour], type: string}}, required: [path, unit], type: object}
                          steps: {description: 'steps hold each rate for its duration, and then repeat.', items: {description: 'RateStep is a rate, held for a time.', properties: {duration: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, perHour: {description: perHour is the mean number of requests in an hour., maximum: 1000000000, minimum: 0, type: number}}, required: [duration, perHour], type: object}, maxItems: 672, minItems: 1, type: array, x-kubernetes-list-type: atomic}
                        type: object
                        x-kubernetes-validations: [{message: set exactly one of steps and series, rule: has(self.steps) != has(self.series)}]
                      resources:
                        description: resources are what each task takes of its VM, beside a slot.
                        minProperties: 1
                        properties:
                          cores: {description: 'cores that the task keeps busy. Without it a task reserves none, and uses one.', format: int32, maximum: 10000, minimum: 1, type: integer}
                          gpus: {description: gpus that the task has to itself., format: int32, maximum: 1000, minimum: 1, type: integer}
                          memory: {description: memory that the task needs., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}
                        type: object
                      runtime:
                        description: runtime is the seconds that each task takes with a VM to itself. It serves rows of a trace that have none. Without it, such requests take their runtime from the profile.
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
                      schedule:
                        description: schedule sends requests at given times.
                        properties:
                          at: {description: 'at lists times from the start of the run, such as 0s or 18h.', items: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}
                          count: {description: 'count is the number of requests that arrive at each time: 1 when left out.', format: int32, maximum: 1000000, minimum: 1, type: integer}
                          every: {description: 'every repeats each of the times at this interval, until the simulation''s duration is over.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        required: [at]
                        type: object
                      stages:
                        description: stages make each request a chain of bags, each of which waits for the one before.
                        items:
                          description: RequestStage is one bag in a chain. The one without a taskRuntime stands for the source's own bag.
                          properties: {name: {description: name of the stage., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, resources: {description: resources are what each task takes of its VM. Those of the source do not apply., minProperties: 1, properties: {cores: {format: int32, maximum: 10000, minimum: 1, type: integer}, gpus: {format: int32, maximum: 1000, minimum: 1, type: integer}, memory: {maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$', type: string}}, type: object}, taskRuntime: {description: 'taskRuntime is the seconds of each task, with a VM to itself.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, tasks: {description: 'tasks is the number of tasks, which are pulled: 1 when left out.', format: int32, maximum: 1000000, minimum: 1, type: integer}}
                          required: [name]
                          type: object
                          x-kubernetes-validations: [{message: 'a stage without a taskRuntime is the source''s own bag, and takes only a name', rule: has(self.taskRuntime) || !has(self.tasks) && !has(self.resources)}]
                        maxItems: 8
                        minItems: 2
                        type: array
                        x-kubernetes-list-map-keys:
                          - name
                        x-kubernetes-list-type: map
                        x-kubernetes-validations: [{message: 'leave taskRuntime out of exactly one stage, which is the source''s own bag', rule: 'self.exists_one(stage, !has(stage.taskRuntime))'}]
                      taskRuntime:
                        description: taskRuntime is like runtime, but is drawn for each task and not once for the request.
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
                      taskTimes:
                        description: taskTimes is a file with the recorded time of each task. Every request has these tasks, in this order.
                        properties:
                          column: {description: 'column holds the times. When left out, it is the one named seconds, runtime, duration or elapsed.', maxLength: 128, minLength: 1, type: string}
                          decimalMark: {description: 'decimalMark settles numbers such as 1,234 where the file does not.', enum: [Point, Comma], type: string}
                          filter: {description: filter keeps only some rows., properties: {column: {description: column to look at., maxLength: 128, minLength: 1, type: string}, values: {description: 'values to keep, in any case.', items: {maxLength: 128, type: string}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [column, values], type: object}
                          path: {description: 'path names a table, or a list with one time on each line. It may be gzipped.', maxLength: 1024, minLength: 1, type: string}
                          unit: {description: 'unit of plain numbers, where the heading gives none: s when left out.', enum: [ns, us, ms, s, m, h, d], type: string}
                        required: [path]
                        type: object
                      tasks:
                        description: tasks is the number of tasks in a request, rounded and at least 1. It replaces the sizes of a preset, and serves rows of a trace that have none. Without it, the number follows from taskTimes or itemsPerTask, and is otherwise 1.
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
                      trace:
                        description: trace replays recorded requests.
                        properties:
                          columns: {description: 'columns says which column holds what, where the headings are not the usual ones.', properties: {arrival: {description: arrival holds a number or a timestamp., maxLength: 128, minLength: 1, type: string}, bag: {description: 'bag names the bag of each row. The rows of one bag make one request, which arrives with the first of them.', maxLength: 128, minLength: 1, type: string}, cores: {description: cores holds the cores that each task asks for., maxLength: 128, minLength: 1, type: string}, deadline: {description: deadline holds the time allowed from arrival., maxLength: 128, minLength: 1, type: string}, end: {description: 'end holds when the work ended. The runtime is then end less start. With runtime, the arrival is end less that.', maxLength: 128, minLength: 1, type: string}, gpus: {description: gpus holds the GPUs that each task asks for., maxLength: 128, minLength: 1, type: string}, input: {description: input holds the size of the request's input., maxLength: 128, minLength: 1, type: string}, memory: {description: 'memory holds the memory that each task asks for, in the unit of sizes.', maxLength: 128, minLength: 1, type: string}, output: {description: output holds the size of the request's output., maxLength: 128, minLength: 1, type: string}, priority: {description: priority holds a whole number. Requests with a higher one go first., maxLength: 128, minLength: 1, type: string}, requestedTime: {description: 'requestedTime holds how long the request said that it would run, which backfill goes by.', maxLength: 128, minLength: 1, type: string}, runtime: {description: runtime holds the time that each task takes., maxLength: 128, minLength: 1, type: string}, start: {description: start holds when the work began. It is the arrival when left out., maxLength: 128, minLength: 1, type: string}, tasks: {description: tasks holds the number of tasks., maxLength: 128, minLength: 1, type: string}}, type: object, x-kubernetes-validations: [{message: 'set runtime or end, not both, unless they are to give the arrival', rule: '!has(self.runtime) || !has(self.end) || !has(self.arrival) && !has(self.start)'}, {message: start needs end, rule: '!has(self.start) || has(self.end)'}]}
                          dateOrder: {description: dateOrder settles dates such as 01/02/2024 where the file does not., enum: [DayFirst, MonthFirst], type: string}
                          decimalMark: {description: 'decimalMark settles numbers such as 1,234 where the file does not.', enum: [Point, Comma], type: string}
                          filter: {description: filter keeps only some rows., properties: {column: {maxLength: 128, minLength: 1, type: string}, values: {items: {maxLength: 128, type: string}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [column, values], type: object}
                          format: {description: format is detected from the content when left out., enum: [CSV, SWF, Sacct, PICS, JSON, PBS], type: string}
                          header: {description: 'header names the columns, in order, of a file that has no header row.', items: {description: 'ColumnName is the heading of a column, or the path of a JSON field such as time.start. Case, spaces and punctuation do not matter.', maxLength: 128, minLength: 1, type: string}, maxItems: 256, type: array, x-kubernetes-list-type: atomic}
                          list: {description: 'list is the path of the requests in a JSON file that has several lists, such as data.jobs.', maxLength: 128, minLength: 1, type: string}
                          path: {description: 'path names the file, plain or gzipped.', maxLength: 1024, minLength: 1, type: string}
                          timeScale: {description: 'timeScale multiplies the gaps between arrivals: 0.5 doubles the load. Runtimes and deadlines stay.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                          units: {description: 'units of the file''s plain numbers, where they are not seconds and bytes.', properties: {duration: {description: 'duration is the unit of runtime, deadline and requestedTime.', enum: [ns, us, ms, s, m, h, d], type: string}, instant: {description: 'instant is the unit of arrival, start and end.', enum: [ns, us, ms, s, m, h, d], type: string}, size: {description: 'size is the unit of input, output and memory.', enum: [B, kB, MB, GB, KiB, MiB, GiB], type: string}}, type: object}
                          window: {description: 'window keeps the requests that arrive in a part of the trace, before timeScale applies.', properties: {duration: {description: duration reaches to the end of the trace when left out., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, start: {description: 'start is measured from the first usable request, and is zero when left out.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}}, type: object}
                        required: [path]
                        type: object
                      weight: {description: 'weight is the source''s part of a fleet with sharing: 1 when left out.', format: int32, maximum: 1000000, minimum: 1, type: integer}
                    required: [name]
                    type: object
                    x-kubernetes-validations: [{message: 'set exactly one of preset, interarrival, trace, schedule and rate', rule: '[has(self.preset), has(self.interarrival), has(self.trace), has(self.schedule), has(self.rate)].exists_one(set, set)'}, {message: 'set only one of runtime, taskRuntime and taskTimes', rule: '[has(self.runtime), has(self.taskRuntime), has(self.taskTimes)].filter(set, set).size() <= 1'}, {message: taskTimes has a row for each task; leave tasks out, rule: '!has(self.taskTimes) || !has(self.tasks)'}, {message: 'itemsPerTask groups the items of a profile or the rows of taskTimes, and does not go with runtime or taskRuntime', rule: '!has(self.itemsPerTask) || !has(self.runtime) && !has(self.taskRuntime)'}]
                  maxItems: 16
                  minItems: 1
                  type: array
                  x-kubernetes-list-map-keys:
                    - name
                  x-kubernetes-list-type: map
              type: object
              x-kubernetes-validations: [{message: 'set workload and fleet, or validation, or infrastructure', rule: has(self.workload) || has(self.validation) || has(self.infrastructure)}, {message: 'profile needs one of path, emulationRun and samples', rule: '!has(self.profile) || has(self.profile.path) || has(self.profile.emulationRun) || has(self.profile.samples) || self.?fleet.vmTypes.hasValue() && self.fleet.vmTypes.all(t, has(t.profile))'}, {message: validation needs a profile, rule: '!has(self.validation) || has(self.profile)'}, {message: validation.measured needs a workload and exactly one fleet size to compare with, rule: '!self.?validation.measured.hasValue() || self.?fleet.sizes.hasValue() && size(self.fleet.sizes) == 1 && !has(self.variants)'}, {message: workload and fleet go together, rule: has(self.workload) == has(self.fleet)}, {message: 'list fleet.sizes, or give objectives to search for a size', rule: '!has(self.fleet) || has(self.fleet.sizes) || has(self.objectives) || has(self.variants) && self.variants.all(v, has(v.sizes)) || has(self.workload) && self.workload.exists(source, has(source.objectives))'}, {message: objectives need a workload and a fleet, rule: has(self.fleet) || !has(self.objectives)}, {message: 'duration is required unless every source is a trace, or a schedule that does not repeat', rule: '!has(self.workload) || has(self.duration) || self.workload.all(source, has(source.trace) || has(source.schedule) && !has(source.schedule.every))'}, {message: 'variants and timeSeries need a workload and a fleet, or an infrastructure', rule: has(self.fleet) || has(self.infrastructure) || !has(self.variants) && !has(self.timeSeries)}, {message: timeline needs an infrastructure, rule: has(self.infrastructure) || !has(self.timeline)}, {message: 'duration is required for streams, and for an infrastructure without a workload', rule: '!has(self.infrastructure) || has(self.duration) || has(self.workload) && !has(self.infrastructure.streams)'}, {message: 'a variant''s hostPlacement, vcpusPerCore, consolidation and skipEvents need an infrastructure', rule: 'has(self.infrastructure) || !has(self.variants) || self.variants.all(v, !has(v.hostPlacement) && !has(v.vcpusPerCore) && !has(v.consolidation) && !has(v.skipEvents))'}, {message: a variant's mix names a type that fleet.vmTypes lacks, rule: '!has(self.variants) || !has(self.fleet) || self.variants.all(v, !has(v.mix) || has(self.fleet.vmTypes) && v.mix.all(part, self.fleet.vmTypes.exists(t, t.name == part.vmType)))'}, {message: 'variants must not make more than 64 scenarios; a search makes 8, for each type unless there is a mix', rule: '!has(self.variants) || !has(self.fleet) || self.variants.map(v, (has(v.sizes) ? size(v.sizes) : has(self.fleet.sizes) ? size(self.fleet.sizes) : 8) * (has(v.mix) || has(self.fleet.mix) || !has(self.fleet.vmTypes) ? 1 : size(self.fleet.vmTypes))).sum() <= 64'}, {message: 'analysis cannot change; create another run, or use an Experiment', rule: has(self.analysis) == has(oldSelf.analysis) && (!has(self.analysis) || self.analysis == oldSelf.analysis)}, {message: 'data cannot change; create another run, or use an Experiment', rule: has(self.data) == has(oldSelf.data) && (!has(self.data) || self.data == oldSelf.data)}, {message: 'duration cannot change; create another run, or use an Experiment', rule: has(self.duration) == has(oldSelf.duration) && (!has(self.duration) || self.duration == oldSelf.duration)}, {message: 'fleet cannot change; create another run, or use an Experiment', rule: has(self.fleet) == has(oldSelf.fleet) && (!has(self.fleet) || self.fleet == oldSelf.fleet)}, {message: 'infrastructure cannot change; create another run, or use an Experiment', rule: has(self.infrastructure) == has(oldSelf.infrastructure) && (!has(self.infrastructure) || self.infrastructure == oldSelf.infrastructure)}, {message: 'jobs cannot change; create another run, or use an Experiment', rule: has(self.jobs) == has(oldSelf.jobs) && (!has(self.jobs) || self.jobs == oldSelf.jobs)}, {message: 'keepOutputs cannot change; create another run, or use an Experiment', rule: has(self.keepOutputs) == has(oldSelf.keepOutputs) && (!has(self.keepOutputs) || self.keepOutputs == oldSelf.keepOutputs)}, {message: 'objectives cannot change; create another run, or use an Experiment', rule: has(self.objectives) == has(oldSelf.objectives) && (!has(self.objectives) || self.objectives == oldSelf.objectives)}, {message: 'profile cannot change; create another run, or use an Experiment', rule: has(self.profile) == has(oldSelf.profile) && (!has(self.profile) || self.profile == oldSelf.profile)}, {message: 'rounds cannot change; create another run, or use an Experiment', rule: has(self.rounds) == has(oldSelf.rounds) && (!has(self.rounds) || self.rounds == oldSelf.rounds)}, {message: 'seed cannot change; create another run, or use an Experiment', rule: has(self.seed) == has(oldSelf.seed) && (!has(self.seed) || self.seed == oldSelf.seed)}, {message: 'startTime cannot change; create another run, or use an Experiment', rule: has(self.startTime) == has(oldSelf.startTime) && (!has(self.startTime) || self.startTime == oldSelf.startTime)}, {message: 'timeSeries cannot change; create another run, or use an Experiment', rule: has(self.timeSeries) == has(oldSelf.timeSeries) && (!has(self.timeSeries) || self.timeSeries == oldSelf.timeSeries)}, {message: 'timeline cannot change; create another run, or use an Experiment', rule: has(self.timeline) == has(oldSelf.timeline) && (!has(self.timeline) || self.timeline == oldSelf.timeline)}, {message: 'validation cannot change; create another run, or use an Experiment', rule: has(self.validation) == has(oldSelf.validation) && (!has(self.validation) || self.validation == oldSelf.validation)}, {message: 'variants cannot change; create another run, or use an Experiment', rule: has(self.variants) == has(oldSelf.variants) && (!has(self.variants) || self.variants == oldSelf.variants)}, {message: 'workload cannot change; create another run, or use an Experiment', rule: has(self.workload) == has(oldSelf.workload) && (!has(self.workload) || self.workload == oldSelf.workload)}]
            status:
              default:
                observedGeneration: -1
              description: status holds the results.
              properties:
                assumptions: {description: 'assumptions are what the figures rest on, and could not be checked.', items: {type: string}, type: array, x-kubernetes-list-type: atomic}
                bags:
                  description: bags says what each sampled profile gives for the whole bag.
                  items:
                    description: BagEstimate is what a sampled profile says of the whole bag, on one of the profiled workers.
                    properties:
                      highWorkSeconds:
                        type: number
                      items: {description: 'items is the size of the bag, and sampledItems how many of them were in the sample.', format: int32, type: integer}
                      lowWorkSeconds: {description: lowWorkSeconds and highWorkSeconds bound its 90% interval., type: number}
                      sampledItems:
                        format: int32
                        type: integer
                      startupSeconds: {description: startupSeconds is what each task takes before its first item., type: number}
                      vmType: {description: vmType is set for the estimate from a type's own profile., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      workSeconds: {description: 'workSeconds is the cost of all items, without start-ups.', type: number}
                    required: [highWorkSeconds, items, lowWorkSeconds, sampledItems, startupSeconds, workSeconds]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                calibrations:
                  description: calibrations are those of the workflows with measured times.
                  items:
                    description: Calibration is how a workflow's times were scaled to its measured ones.
                    properties:
                      criticalFactor: {description: criticalFactor multiplies those inside., type: number}
                      error: {description: error is the largest relative one that remains., type: number}
                      factor: {description: factor multiplies compute and delay times outside critical sections., type: number}
                      workflow: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    required: [criticalFactor, error, factor, workflow]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                completionTime: {description: 'completionTime is when the work ended, well or badly.', format: date-time, type: string}
                conditions:
                  description: 'conditions follow kstatus: Ready, and one of Reconciling, Stalled and Suspended.'
                  items:
                    description: Condition contains details for one aspect of the current state of this API Resource.
                    properties:
                      lastTransitionTime: {description: 'lastTransitionTime is the last time the condition transitioned from one status to another. This should be when the underlying condition changed. If that is not known, then using the time when the API field changed is acceptable.', format: date-time, type: string}
                      message: {description: message is a human readable message indicating details about the transition. This may be an empty string., maxLength: 32768, type: string}
                      observedGeneration: {description: 'observedGeneration represents the .metadata.generation that the condition was set based upon. For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date with respect to the current state of the instance.', format: int64, minimum: 0, type: integer}
                      reason: {description: 'reason contains a programmatic identifier indicating the reason for the condition''s last transition. Producers of specific condition types may define expected values and meanings for this field, and whether the values are considered a guaranteed API. The value should be a CamelCase string. This field may not be empty.', maxLength: 1024, minLength: 1, pattern: '^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$', type: string}
                      status: {description: 'status of the condition, one of True, False, Unknown.', enum: ["True", "False", Unknown], type: string}
                      type: {description: type of condition in CamelCase or in foo.example.com/CamelCase., maxLength: 316, pattern: '^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$', type: string}
                    required: [lastTransitionTime, message, reason, status, type]
                    type: object
                  type: array
                  x-kubernetes-list-map-keys:
                    - type
                  x-kubernetes-list-type: map
                handledRetry: {description: handledRetry is the value of the emusim.io/retry annotation that a run last ran under., type: string}
                loadSweep:
                  description: loadSweep is response time against the load, on the recommended fleet.
                  items:
                    description: WhatIf is a fleet with its load or its runtimes multiplied.
                    properties:
                      acceptanceRatio: {description: acceptanceRatio is the share of requests that were served., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      cost: {description: cost is the whole bill., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      deadlineRatio: {description: deadlineRatio is the share of deadlines met. A rejected or failed request misses its own., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      factor: {description: factor is the multiplier., type: number}
                      meanResponseSeconds: {description: meanResponseSeconds is the mean time from arrival to completion., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      meetsObjectives: {description: meetsObjectives says whether all objectives still hold with confidence., type: boolean}
                      p95ResponseSeconds: {description: p95ResponseSeconds is the 95th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p99ResponseSeconds: {description: p99ResponseSeconds is the 99th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      submitted: {description: submitted counts the requests that arrived., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      vms: {description: vms is the size of the fleet., format: int32, type: integer}
                      vmsNeeded: {description: 'vmsNeeded is the smallest size or cap of the same fleet that meets them, if there is one.', format: int32, type: integer}
                    required: [factor, submitted, vms]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                observedGeneration: {description: observedGeneration is the generation that this status describes., format: int64, type: integer}
                periods:
                  description: periods shows how the answer varies between the days or weeks of a trace.
                  items:
                    description: Period is a part of a trace, played by itself on the recommended fleet.
                    properties:
                      meetsObjectives: {description: meetsObjectives says whether all objectives hold in it., type: boolean}
                      seconds: {description: seconds is its length., type: number}
                      startSeconds: {description: startSeconds counts from the start of the run., type: number}
                      submitted: {description: submitted counts the requests that arrived., type: number}
                      vmsNeeded: {description: 'vmsNeeded is the smallest size or cap that would do if every period were like it, if there is one.', format: int32, type: integer}
                    required: [meetsObjectives, seconds, startSeconds, submitted]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                powerFits:
                  description: powerFits are those of the hosts with measured power.
                  items:
                    description: PowerFit is the line that was fitted to a host's measured power.
                    properties:
                      errorWatts: {description: errorWatts is the root mean square of what the line misses., type: number}
                      host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      idleWatts:
                        type: number
                      maxWatts:
                        type: number
                    required: [errorWatts, host, idleWatts, maxWatts]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                progress:
                  description: progress counts the steps of the current stage.
                  properties:
                    done: {description: done is the number of finished steps., format: int32, type: integer}
                    secondsLeft: {description: secondsLeft estimates how long a sweep will still take., format: int64, type: integer}
                    text: {description: 'text is both numbers, for kubectl''s table.', type: string}
                    total: {description: total is the number of steps known so far., format: int32, type: integer}
                  required: [done, text, total]
                  type: object
                recommendation:
                  description: recommendation is the fleet to pay for, when there are objectives.
                  properties:
                    chosenCount: {description: chosenCount is the cheapest count for the entry of the mix that has chooseCount., format: int32, type: integer}
                    cost: {description: cost of the fleet over the simulated time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                    headroom: {description: 'headroom is how much more work can arrive in the same time before an objective is missed: 0.25 is 25%. The search stops at 15.', type: number}
                    itemsPerTask: {description: itemsPerTask is the number that gave the best service., format: int32, type: integer}
                    limitedBy: {description: limitedBy says what goes wrong on the next smaller fleet that was tried., type: string}
                    message: {description: 'message is the answer in words, or which objective cannot be met and why.', type: string}
                    missedObjectives: {description: missedObjectives names the objectives that even the best fleet misses., items: {type: string}, type: array, x-kubernetes-list-type: atomic}
                    scenario: {description: scenario names the fleet among the scenarios. It is absent when none meets the objectives., type: string}
                    tasksPerVM: {description: tasksPerVM is the number of slots that gave the best service., format: int32, type: integer}
                    unmeasuredType: {description: unmeasuredType is set when the fleet has a VM type that is unlike the profiled workers. It is then never validated., type: boolean}
                    validated: {description: 'validated is true when the profile behind the answer passed validation, by checks that tested each way in which the fleet leaves the measured range.', type: boolean}
                    variant: {description: variant that the fleet belongs to., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    vmType: {description: vmType is the type of its VMs., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    vms: {description: 'vms is the size of the fleet, or its cap if it scales.', format: int32, type: integer}
                    vmsIfModelExact: {description: vmsIfModelExact is the size that would do if the model had no doubt. The difference from vms is what better measurements could save., format: int32, type: integer}
                  required: [message, validated]
                  type: object
                scenarios:
                  description: 'scenarios are the fleets that were tried: response time against fleet size. Each figure has its mean across rounds, and as ci95 the half-width of that mean''s 95% interval.'
                  items:
                    description: Scenario is one fleet under the workload, or with no VMs an infrastructure by itself.
                    properties:
                      acceptanceRatio: {description: acceptanceRatio is the share of requests that were served., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      bySource:
                        description: bySource splits the service, where there are several sources.
                        items:
                          description: SourceResult is the service that one source gets.
                          properties: {acceptanceRatio: {description: acceptanceRatio is the share of requests that were served., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, deadlineRatio: {description: deadlineRatio is the share of deadlines met. A rejected or failed request misses its own., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, ifSlower: {description: ifSlower is set for a source that has objectives., properties: {acceptanceRatio: {description: acceptanceRatio is the share of requests that were served., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, deadlineRatio: {description: deadlineRatio is the share of deadlines met. A rejected or failed request misses its own., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, meanResponseSeconds: {description: meanResponseSeconds is the mean time from arrival to completion., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, p95ResponseSeconds: {description: p95ResponseSeconds is the 95th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, p99ResponseSeconds: {description: p99ResponseSeconds is the 99th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, type: object}, meanResponseSeconds: {description: meanResponseSeconds is the mean time from arrival to completion., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, p95ResponseSeconds: {description: p95ResponseSeconds is the 95th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, p99ResponseSeconds: {description: p99ResponseSeconds is the 99th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, submitted: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}
                          required: [name, submitted]
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      byType: {description: byType splits the VMs of a mixed fleet., items: {description: TypeUsage is one type's part of a scenario. Its cost is that of compute., properties: {cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmHours: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, vmsCreated: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [vmHours, vmType, vmsCreated], type: object}, type: array, x-kubernetes-list-type: atomic}
                      chosenCount: {description: chosenCount is the cheapest count for the entry of the mix that has chooseCount., format: int32, type: integer}
                      completed: {description: completed counts the requests that were served., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      cost: {description: 'cost is the whole bill: VMs, storage and transfers.', properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      costByResource: {description: costByResource splits the bill., properties: {compute: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, storage: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, transfer: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [compute, storage, transfer], type: object}
                      data: {description: 'data is what was moved and stored, if anything.', properties: {inboundGB: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, internalGB: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, outboundGB: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, storedGBHours: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [inboundGB, internalGB, outboundGB, storedGBHours], type: object}
                      deadlineRatio: {description: deadlineRatio is the share of deadlines met. A rejected or failed request misses its own., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      energyKWh: {description: energyKWh is what the hosts drew., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      extrapolatedRatio: {description: extrapolatedRatio is the share of task time at a parallelism or concurrency outside the measured range., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      failed: {description: 'failed counts the requests that were admitted and lost, where tasks or VMs can fail.', properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      failures: {description: 'failures counts what went wrong, where something can.', properties: {interruptions: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, retries: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, taskFailures: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmFailures: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [interruptions, retries, taskFailures, vmFailures], type: object}
                      fallsBehind: {description: fallsBehind is set when the fleet cannot keep up with a load that goes on. Its figures are then those of a start from empty., type: boolean}
                      ifFaster:
                        description: ifFaster is the best of each figure within the model's 90% interval.
                        properties:
                          acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                        type: object
                      ifSlower:
                        description: ifSlower is the worst of each figure within the model's 90% interval.
                        properties:
                          acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                        type: object
                      infrastructure:
                        description: infrastructure is what the hardware did.
                        properties:
                          bottleneck: {description: bottleneck is the busiest of the resources at which work waited., properties: {name: {description: 'name is component/part, such as node/cpu.', type: string}, peakUtilization: {description: peakUtilization is that of the busiest copy., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, queueLength: {description: 'queueLength is the mean number that wait, or that exceed what it can serve in full.', properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [name, queueLength, utilization], type: object}
                          concurrency: {description: concurrency is the number of clients of the stream that is swept., format: int32, type: integer}
                          energy: {description: EnergyUsage splits and prices a scenario's energy. Its three parts add up to energyKWh., properties: {byHost: {items: {description: 'EnergyShare is the energy of one host or VM, or of all its copies.', properties: {kWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {type: string}}, required: [kWh, name], type: object}, type: array, x-kubernetes-list-type: atomic}, byVM: {description: 'byVM holds what each added to its hosts'' idle power, largest first.', items: {description: 'EnergyShare is the energy of one host or VM, or of all its copies.', properties: {kWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {type: string}}, required: [kWh, name], type: object}, type: array, x-kubernetes-list-type: atomic}, carbonKg: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, idleKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmsKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, workflowsKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [idleKWh, vmsKWh, workflowsKWh], type: object}
                          events: {items: {description: 'EventResult is when an event began and was complete, in the rounds in which it did.', properties: {endSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, startSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [name], type: object}, type: array, x-kubernetes-list-type: atomic}
                          lostVMs: {description: lostVMs counts those whose host was forced off., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          meanHostsOn: {description: 'meanHostsOn is the number of hosts that were powered, over time.', properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          migrations: {description: migrations counts those that were completed., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          omittedRows: {description: 'omittedRows counts what the lists leave out, to bound the status.', format: int32, type: integer}
                          resources: {description: resources come busiest first., items: {description: 'ResourceUsage is one resource, or the mean of its copies.', properties: {name: {type: string}, peakUtilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, queueLength: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [name, queueLength, utilization], type: object}, type: array, x-kubernetes-list-type: atomic}
                          seconds: {description: 'seconds is the length of a round, over which energy is counted.', properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          unmetCPURatio: {description: unmetCPURatio is the share of the CPU time that VMs wanted and did not get., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          unplacedVMs: {description: unplacedVMs counts the times that a VM had to wait for a host with room., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          workflows: {items: {description: 'WorkflowResult counts a workflow''s runs, whether a stream, a boot or a call began them.', properties: {aborted: {description: aborted counts the runs whose VM was stopped or whose host was forced off., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, completed: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, throughputPerSecond: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [completed, name, throughputPerSecond], type: object}, type: array, x-kubernetes-list-type: atomic}
                        required: [lostVMs, meanHostsOn, migrations, seconds, unplacedVMs]
                        type: object
                      itemsPerTask: {description: itemsPerTask is the number that gave the best service., format: int32, type: integer}
                      loadRatio: {description: 'loadRatio is the admitted work of a load that goes on, over the most that the fleet could do.', type: number}
                      meanResponseSeconds: {description: meanResponseSeconds is the mean time from arrival to completion., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      meetsObjectives: {description: meetsObjectives says whether all objectives hold with confidence., type: boolean}
                      name: {description: name tells the scenario from the others of its run., type: string}
                      oversized: {description: oversized counts the rejected requests that would not fit the fleet even when it is idle., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p50ResponseSeconds: {description: p50ResponseSeconds is the median response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p95ResponseSeconds: {description: p95ResponseSeconds is the 95th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p99ResponseSeconds: {description: p99ResponseSeconds is the 99th percentile of response time., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      periodSeconds: {description: periodSeconds is the time that cost and vmHours cover under a load that goes on. Otherwise they run until all is done., type: number}
                      preemptions: {description: 'preemptions counts the tasks that had to give up their slot, where they can.', properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      rejected: {description: rejected counts the requests that were turned away., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      rejectedWorkRatio: {description: rejectedWorkRatio is the share of the tasks' time that was in rejected requests., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      scaling: {description: scaling counts the decisions of a fleet that scales., properties: {peakVMs: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledDown: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledIn: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledOut: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledUp: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [peakVMs, scaledDown, scaledIn, scaledOut, scaledUp], type: object}
                      stdDevResponseSeconds: {description: stdDevResponseSeconds is the standard deviation of response time between requests., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      submitted: {description: submitted counts the requests that arrived., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      taskSeconds:
                        description: taskSeconds is what the pulled or unequal tasks of the first round take, each with a VM to itself.
                        properties:
                          count: {description: 'count is the number of times. Below 100, p99Seconds is the longest.', format: int32, type: integer}
                          maxSeconds: {type: number}
                          meanSeconds: {type: number}
                          p50Seconds: {type: number}
                          p95Seconds: {type: number}
                          p99Seconds: {type: number}
                        required: [count, maxSeconds, meanSeconds, p50Seconds, p95Seconds, p99Seconds]
                        type: object
                      tasksPerVM: {description: tasksPerVM is the number of slots that gave the best service., format: int32, type: integer}
                      utilization: {description: utilization is the share of the cores' time that was in use., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      variant: {description: variant that the fleet belongs to., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      vmHours: {description: vmHours is the time that the VMs ran., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      vmType: {description: 'vmType is the type of its VMs, unless they are mixed.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      vms: {description: 'vms is the size of the fleet, or its cap if it scales.', format: int32, type: integer}
                      vmsCreated: {description: vmsCreated counts the leases., properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      warmUpSeconds: {description: warmUpSeconds is how long the load ran before anything was counted., type: number}
                    required: [completed, name, oversized, rejected, submitted, vmHours, vms, vmsCreated]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                sensitivity:
                  description: sensitivity is the recommended fleet with runtimes 10% and 20% shorter and longer.
                  items:
                    description: WhatIf is a fleet with its load or its runtimes multiplied.
                    properties:
                      acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      factor: {type: number}
                      meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      meetsObjectives: {type: boolean}
                      p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      submitted: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      vms: {format: int32, type: integer}
                      vmsNeeded: {format: int32, type: integer}
                    required: [factor, submitted, vms]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                stage: {description: 'stage is Emulating, Validating, Simulating or Finished.', type: string}
                startTime: {description: startTime is when the work began., format: date-time, type: string}
                timeSeries: {description: timeSeries follows those scenarios through time., items: {description: TimeSeries is one scenario through time., properties: {points: {items: {description: 'TimePoint is the state at one time. Cost, completed and missedDeadlines are totals so far.', properties: {busyHostCores: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, completed: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, hostsOn: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, missedDeadlines: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, runningTasks: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, seconds: {type: number}, vms: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, waitingRequests: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, watts: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [completed, runningTasks, seconds, vms, waitingRequests], type: object}, type: array, x-kubernetes-list-type: atomic}, scenario: {type: string}}, required: [points, scenario], type: object}, type: array, x-kubernetes-list-type: atomic}
                traces:
                  description: traces says what was read from each trace.
                  items:
                    description: TraceSummary says what was read from a trace.
                    properties:
                      columns: {description: 'columns says which columns were read as what, such as "arrival=Submit, tasks=NCPUS".', maxLength: 2048, type: string}
                      format: {description: format that the file was read as., enum: [CSV, SWF, Sacct, PICS, JSON, PBS], type: string}
                      reordered: {description: reordered counts the requests that were listed after one that arrives later., format: int64, type: integer}
                      requests: {description: 'requests counts the requests that were read: one for each row that was used, or for each bag.', format: int64, type: integer}
                      rowsInBags: {description: rowsInBags counts the rows that were joined into bags., format: int64, type: integer}
                      skipped:
                        description: skipped counts the rows that were not used, by reason.
                        items:
                          description: SkippedRows counts the rows of a trace that were left out for one reason.
                          properties: {firstLine: {description: firstLine is the line of the first., format: int64, type: integer}, reason: {description: 'reason is a word such as NoRuntime, JobStep or OutsideWindow.', maxLength: 63, type: string}, rows: {description: rows counts them., format: int64, type: integer}}
                          required: [firstLine, reason, rows]
                          type: object
                        maxItems: 32
                        type: array
                        x-kubernetes-list-type: atomic
                      source: {description: source names the source that the trace belongs to., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      withoutRuntime: {description: withoutRuntime counts the requests whose row gives no runtime., format: int64, type: integer}
                      withoutTasks: {description: withoutTasks counts the requests whose row gives no tasks., format: int64, type: integer}
                    required: [requests, source]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                validation:
                  description: validation says how well the profile predicts what was really measured.
                  properties:
                    checks:
                      description: checks are the single comparisons.
                      items:
                        description: Check is one kind of validation.
                        properties:
                          comparisons: {description: 'comparisons are the worst 64, worst first.', items: {description: Comparison is a measured figure beside its prediction., properties: {concurrency: {description: 'concurrency of the cell, if the figure is a cell''s.', format: int32, type: integer}, error: {description: error is their distance over the measured value. For Range it is the distance from the plausible., type: number}, figure: {description: figure names what is compared., type: string}, measured: {description: measured value., type: number}, parallelism: {description: 'parallelism of the cell, if the figure is a cell''s.', format: int32, type: integer}, predicted: {description: predicted value., type: number}}, required: [error, figure, measured, predicted], type: object}, type: array, x-kubernetes-list-type: atomic}
                          error: {description: error is the largest relative error among the comparisons., type: number}
                          name: {description: 'name is Replay, HoldOutParallelism, HoldOutConcurrency, HoldOutItems, Range or Live.', type: string}
                        required: [comparisons, error, name]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    error: {description: error is the largest relative error of any check., type: number}
                    maxError: {description: maxError is the limit that was applied., type: number}
                    message: {description: message says what was worst., type: string}
                    passed: {description: 'passed is true when at least one check beyond the replay could be made, and none was off by more than maxError.', type: boolean}
                    rounds: {description: rounds counts the times that an Experiment measured and validated., format: int32, type: integer}
                  required: [error, maxError, message, passed]
                  type: object
                variants: {description: 'variants names the best scenario of each variant, or with no objectives its largest.', items: {description: VariantResult names the scenario that stands for a variant., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, scenario: {type: string}}, required: [name, scenario], type: object}, type: array, x-kubernetes-list-type: atomic}
                version: {description: version is the release of emusim that ended the work. A later release leaves it as it is., type: string}
                warnings: {description: warnings are reasons to doubt the results., items: {type: string}, type: array, x-kubernetes-list-type: atomic}
              type: object
          required: [spec]
          type: object
      served: true
      storage: true
      subresources:
        status: {}
