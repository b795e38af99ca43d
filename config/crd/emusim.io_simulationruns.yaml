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
        - jsonPath: .status.recommendation.chance
          name: Chance
          priority: 1
          type: number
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
                  description: analysis configures the load sweep and the sensitivity check of the recommended fleet.
                  properties:
                    loadFactors: {description: 'loadFactors multiply the work that arrives in the same time, for the load sweep. Defaults to 0.5, 0.75, 1, 1.25, 1.5 and 2. If set without objectives, they are tried on the largest fleet.', items: {maximum: 1000, minimum: 0.01, type: number}, maxItems: 16, minItems: 1, type: array, x-kubernetes-list-type: set}
                    skip: {description: 'skip omits the load sweep, the headroom and the sensitivity check, which take most of a simulation''s time.', type: boolean}
                  type: object
                data:
                  description: data is where a cluster finds the files that the spec names.
                  properties:
                    configMap: {description: configMap names a ConfigMap with one file in each key. An Experiment treats a changed file as an edit., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                    persistentVolumeClaim: {description: 'persistentVolumeClaim holds the files, and is mounted read-only. Changes to the files are not detected: after a change, set the emusim.io/rerun annotation.', maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                  type: object
                  x-kubernetes-validations: [{message: set exactly one of configMap and persistentVolumeClaim, rule: has(self.configMap) != has(self.persistentVolumeClaim)}]
                duration: {description: 'duration is how long requests keep arriving. Admitted work then runs to completion. For traces and for schedules that do not repeat, it defaults to their length.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                fleet:
                  description: fleet describes the VMs that serve the requests.
                  properties:
                    backfill: {description: 'backfill lets later requests start while the first in the queue waits, if they are not expected to delay it.', type: boolean}
                    billing:
                      description: billing sets how a VM's time is rounded, and the prices of storage and transfers.
                      properties:
                        inboundPerGB: {description: inboundPerGB is the price of input from outside the cloud., maximum: 1000000000, minimum: 0, type: number}
                        increment: {default: 1s, description: increment is the billing period. A VM's time is rounded up to a multiple of it., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        internalPerGB: {description: internalPerGB is the price of transfers within the cloud., maximum: 1000000000, minimum: 0, type: number}
                        minimum: {description: minimum is the shortest time that a VM is charged for., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        outboundPerGB: {description: outboundPerGB is the price of output that leaves the cloud., maximum: 1000000000, minimum: 0, type: number}
                        storagePerGBMonth: {description: 'storagePerGBMonth is the price of disks and of the requests'' data, per GB (10^9 bytes) and month of 730 hours.', maximum: 1000000000, minimum: 0, type: number}
                      type: object
                    catalogue:
                      description: catalogue chooses the type from a price list. An entry of vmTypes is then either one of the list's types, to give it a profile or another price, or a machine of your own to compare them with.
                      properties:
                        architecture: {description: 'architecture is amd64, arm64 or any. It defaults to that of the measured workers if they are servers, and otherwise to amd64.', enum: [amd64, arm64, any], type: string}
                        bootTime: {description: bootTime is how long a new VM takes to accept work. Defaults to 90s., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}
                        cloud: {description: 'cloud picks one of the lists that come with emusim: aws, gcp, azure, or kubevirt for KubeVirt''s common instance types.', enum: [aws, gcp, azure, kubevirt], type: string}
                        date: {description: 'date is the day of the prices in path, such as 2026-07-20, if the file does not say.', maxLength: 10, pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}$', type: string}
                        discount: {description: 'discount is the share that you get off the on-demand prices: 0.2 is 20%.', maximum: 1, minimum: 0, type: number}
                        families: {description: 'families keeps only these families or types, such as c7a or c7a.xlarge. Burstable types count only if they are named here.', items: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, maxItems: 64, minItems: 1, type: array, x-kubernetes-list-type: set}
                        market: {description: 'market is OnDemand (the default) or Spot. The other one is shown beside the answer, if the list has prices for it.', enum: [OnDemand, Reserved, Spot], type: string}
                        maxVCPUs: {description: maxVCPUs leaves out larger types., format: int32, maximum: 10000, minimum: 1, type: integer}
                        meanTimeToInterruption: {description: 'meanTimeToInterruption is how long a spot VM runs, on average. Defaults to 24h.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        measuredOn: {description: 'measuredOn names the type that the profile or the sources'' runtimes were measured on, which narrows the doubt about all others.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        minVCPUs: {description: minVCPUs leaves out smaller types., format: int32, maximum: 10000, minimum: 1, type: integer}
                        path: {description: 'path names a list of your own instead: a table, a list from SkyPilot, Vantage, AWS or Azure, or KubeVirt instance types.', maxLength: 1024, minLength: 1, type: string}
                        pricePerCoreHour: {description: 'pricePerCoreHour prices the types that the list does not, by their vCPUs.', maximum: 1000000000, minimum: 0, type: number}
                        pricePerGiBHour: {description: pricePerGiBHour prices them by their memory too., maximum: 1000000000, minimum: 0, type: number}
                        region: {description: 'region is where the VMs will run. It defaults to us-east-1, us-central1 or eastus, or to a file''s only region.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      type: object
                      x-kubernetes-validations: [{message: 'set cloud, or path', rule: has(self.cloud) || has(self.path)}, {message: market is OnDemand or Spot; list reserved VMs in vmTypes, rule: '!has(self.market) || self.market != ''Reserved'''}, {message: 'discount must be below 1; for 20%, write 0.2', rule: '!has(self.discount) || self.discount < 1.0'}]
                    chooseTasksPerVM: {description: 'chooseTasksPerVM finds the cheapest number of slots for a fleet of a single VM type, in place of maxTasksPerVM. It tries up to the profile''s highest concurrency, or without a profile up to the type''s cores.', type: boolean}
                    coldStart: {description: 'coldStart makes the initial VMs begin to boot at time zero. Without it, they are ready at time zero.', type: boolean}
                    currency: {description: 'currency is that of all prices, such as EUR. It defaults to the catalogue''s. Nothing is converted.', maxLength: 3, pattern: '^[A-Z]{3}$', type: string}
                    failures:
                      description: failures makes tasks and VMs fail at random.
                      minProperties: 1
                      properties:
                        meanTimeToVMFailure: {description: 'meanTimeToVMFailure is how long one VM runs, on average, until it fails and its tasks are lost.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        taskProbability: {description: 'taskProbability is the chance that an attempt at a task fails, at a random point of its computation.', maximum: 1, minimum: 0, type: number}
                      type: object
                    maxQueueLength: {description: maxQueueLength is the most requests that may wait. Further requests are rejected., format: int32, maximum: 10000000, minimum: 1, type: integer}
                    maxSize: {default: 10000, description: maxSize is the largest fleet that a search tries., format: int32, maximum: 1000000, minimum: 1, type: integer}
                    maxTasksPerVM: {default: 1, description: 'maxTasksPerVM is the number of slots of a VM: the tasks that it runs at once. With a catalogue it is an upper limit, and 1 stands for none; to have just one task on each VM, set it in a variant.', format: int32, maximum: 10000, minimum: 1, type: integer}
                    mix:
                      description: mix builds one fleet from several vmTypes, or selects a single type.
                      items:
                        description: MixEntry is one type's part of a fleet.
                        properties:
                          chooseCount: {description: 'chooseCount finds the count that makes the fleet cheapest, which may be zero. It requires scaling.', type: boolean}
                          count: {description: 'count is a fixed number of VMs, which start first and are never scaled in.', format: int32, maximum: 1000000, minimum: 1, type: integer}
                          vmType: {description: vmType names one of the fleet's vmTypes., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          weight: {description: weight is the type's relative share of the VMs that have no fixed count. Defaults to 1., format: int32, maximum: 1000000, minimum: 1, type: integer}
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
                    placement: {description: 'placement picks a task''s VM: LeastLoaded (the default), RoundRobin, Greedy for the earliest finish, or Pack to fill one VM after another.', enum: [LeastLoaded, RoundRobin, Greedy, Pack], type: string}
                    preemption: {description: 'preemption lets a task take the slot of a lower-priority task. With Restart, the stopped task goes back to its last checkpoint or its beginning; with Resume, it loses no work.', enum: [Restart, Resume], type: string}
                    queueOrder: {description: 'queueOrder is the order in which waiting requests are served: Arrival (the default) or EarliestDeadline.', enum: [Arrival, EarliestDeadline], type: string}
                    recovery:
                      description: recovery retries a task that failed or lost its VM. Without it, the request fails.
                      properties:
                        maxAttempts: {default: 3, description: 'maxAttempts is the most attempts at one task, including the first. If all fail, the request fails.', format: int32, maximum: 100, minimum: 1, type: integer}
                        policy: {description: 'policy is Drop (no retry), Restart on the same VM, Requeue at the back of the queue, or Move to another VM.', enum: [Drop, Restart, Requeue, Move], type: string}
                      required: [policy]
                      type: object
                    scaling:
                      description: scaling starts and stops VMs during the run. The fleet's size is then a maximum.
                      properties:
                        deadline:
                          description: deadline starts a VM when no existing VM would finish a task by its deadline.
                          properties: {vertical: {description: vertical lets a fleet at its maximum size replace a VM with a type that better suits that VM's queued tasks., type: boolean}, vmChoice: {default: Cost, description: 'vmChoice picks among the mix''s types that would meet the deadline: by lowest price for each task (Cost), shortest runtime (Speed), or the lowest product of the two (Balance).', enum: [Cost, Speed, Balance], type: string}}
                          type: object
                        minVMs: {description: minVMs is the minimum and initial number of VMs. Scaling by utilization keeps at least 1., format: int32, maximum: 1000000, minimum: 0, type: integer}
                        queue:
                          description: queue launches VMs for waiting tasks, even from zero VMs. Requests then queue, whatever whenFull says.
                          properties: {maxLaunchesPerMinute: {description: maxLaunchesPerMinute limits how fast the fleet grows., format: int32, maximum: 1000000, minimum: 1, type: integer}, period: {description: 'period is the time between checks of the queue. When left out, every change is seen at once.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, standbyVMs: {description: standbyVMs is the number of idle VMs to keep beyond what the tasks need., format: int32, maximum: 1000000, minimum: 1, type: integer}, tasksPerVM: {description: 'tasksPerVM requests one VM per this many waiting or running tasks, like KEDA''s target. When left out, the fleet grows until every task has a slot.', format: int32, maximum: 1000000, minimum: 1, type: integer}}
                          type: object
                        scaleIn:
                          description: scaleIn delays stopping an idle VM that is not needed. Without it, the VM stops at once.
                          properties: {afterBootTime: {description: afterBootTime keeps an idle VM for as long as its type takes to boot., type: boolean}, afterIdle: {description: afterIdle keeps an idle VM for this long., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, afterPredictedGap: {description: afterPredictedGap keeps an idle VM for the predicted length of the next gap between arrivals., properties: {alpha: {description: alpha is the smoothing weight of the latest gap. Defaults to 0.5., maximum: 1, minimum: 0.001, type: number}, beta: {description: 'beta is the smoothing weight of the latest change between gaps, to follow a trend.', maximum: 1, minimum: 0, type: number}, max: {description: max is the longest wait. It takes precedence over min., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, method: {description: PredictionMethod is a way to predict the next gap between arrivals., enum: [Mean, Max, Regression, ExponentialSmoothing, Autoregression, WeightedMean, Brown, ARMA, ARIMA], type: string}, min: {description: min is the shortest wait., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, order: {description: 'order is the polynomial''s degree for Regression, and otherwise the number of lags. Defaults to 1.', format: int32, maximum: 3, minimum: 1, type: integer}, window: {default: 50, description: window is the number of recent gaps that the prediction uses., format: int32, maximum: 1000, minimum: 1, type: integer}}, required: [method], type: object, x-kubernetes-validations: [{message: 'order is for Regression, Autoregression, ARMA and ARIMA', rule: '!has(self.order) || self.method in [''Regression'', ''Autoregression'', ''ARMA'', ''ARIMA'']'}, {message: 'alpha and beta are for ExponentialSmoothing, and alpha for Brown', rule: '!has(self.alpha) && !has(self.beta) || self.method == ''ExponentialSmoothing'' || self.method == ''Brown'' && !has(self.beta)'}]}, atBillingBoundary: {description: 'atBillingBoundary also keeps the VM, after any other wait, until the time already paid for is over.', type: boolean}}
                          type: object
                          x-kubernetes-validations: [{message: 'set only one of afterIdle, afterBootTime and afterPredictedGap', rule: '[has(self.afterIdle), self.?afterBootTime.orValue(false), has(self.afterPredictedGap)].filter(set, set).size() <= 1'}]
                        schedule: {description: 'schedule lists fleet sizes, each held for its duration. The list then repeats.', items: {description: 'ScheduleStep is a fleet size, held for a time.', properties: {duration: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, vms: {format: int32, maximum: 1000000, minimum: 0, type: integer}}, required: [duration, vms], type: object}, maxItems: 168, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: some step needs a VM, rule: 'self.exists(step, step.vms > 0)'}]}
                        utilization:
                          description: utilization scales towards a target CPU utilization, as the HorizontalPodAutoscaler does.
                          properties: {behavior: {description: behavior limits how fast the size changes. It has the same form as in a HorizontalPodAutoscaler., properties: {scaleDown: {description: 'scaleDown by default uses stabilizationWindow, and may remove up to 100% of the VMs in 15 s.', properties: {policies: {items: {description: ScalingPolicy limits the change in size within a period., properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {description: 'type is the unit of value: Percent, or Pods for a number of VMs.', enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {description: 'selectPolicy picks the policy that allows the most change (Max, the default) or the least (Min). Disabled allows no change.', enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {description: stabilizationWindowSeconds is how long all recommendations must call for a change before it is made., format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}, scaleUp: {description: 'scaleUp by default has no stabilization window, and adds up to 4 VMs or 100% in 15 s, whichever is more.', properties: {policies: {items: {properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}}, type: object}, period: {default: 15s, description: period is the time between scaling decisions., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, stabilizationWindow: {default: 5m, description: 'stabilizationWindow delays scaling in: the highest size recommended within this window applies.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, target: {description: target is the share of the cores to keep busy., maximum: 1, minimum: 0.01, type: number}, tolerance: {default: 0.1, description: tolerance is the relative deviation from the target within which the size does not change., maximum: 1, minimum: 0, type: number}}
                          required: [target]
                          type: object
                      type: object
                      x-kubernetes-validations: [{message: 'set exactly one of utilization, deadline, schedule and queue', rule: '[has(self.utilization), has(self.deadline), has(self.schedule), has(self.queue)].exists_one(set, set)'}]
                    shareNothing: {description: 'shareNothing says that the VMs share no storage, network, lock or host. With a sampled profile, busy VMs then never slow each other, whatever the measured workers did.', type: boolean}
                    sharing: {description: 'sharing divides the slots among work of equal priority, evenly or by the sources'' weights. Bags divides them among requests, Sources among sources, and SourcesAndBags among sources and then among each one''s requests.', enum: [Bags, Sources, SourcesAndBags], type: string}
                    sizes: {description: 'sizes lists the numbers of VMs to try; with scaling, each is a maximum size. Leave it out to search for the size that meets the objectives.', items: {format: int32, maximum: 1000000, minimum: 1, type: integer}, maxItems: 64, minItems: 1, type: array, x-kubernetes-list-type: set}
                    vmTypes:
                      description: vmTypes are the kinds of VM to choose from. Without a mix, each size is tried with each type. When left out, VMs have one core, the speed of the profiled workers, and no price.
                      items:
                        description: VMType is a kind of VM, on one price plan.
                        properties:
                          bootTime: {description: 'bootTime is the time from requesting a VM until it accepts work, in seconds. This time is billed.', properties: {constant: {description: constant always gives this value., maximum: 1000000000, minimum: 0, type: number}, empirical: {description: 'empirical draws from a list of observed values, each equally likely.', properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {description: 'exponential has the given mean. As the gaps between arrivals, it gives a Poisson stream.', properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {description: gamma has a mean of shape times scale., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {description: 'logNormal takes the mean and stdDev of the values themselves, not of their logarithms.', properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {description: normal has the given mean and stdDev. A draw below zero is repeated., properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {description: pareto has a heavy tail. Its smallest value is scale., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {description: 'uniform draws evenly from min to max. For a count, it draws whole numbers.', properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {description: weibull with shape 1 is exponential., properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          bootTimeFrom: {description: bootTimeFrom draws bootTime from measured boots., properties: {emulationRun: {description: emulationRun names an EmulationRun with churn. The simulation waits for it to finish., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}}, required: [emulationRun], type: object}
                          cores: {default: 1, description: 'cores are shared fairly among the VM''s tasks. With a profile, the profile determines how tasks slow each other instead.', format: int32, maximum: 10000, minimum: 1, type: integer}
                          diskGB: {description: diskGB is storage that is paid for while the VM exists., maximum: 1000000000, minimum: 0, type: number}
                          gpus: {description: gpus is the number of GPUs that the VM's tasks can reserve., format: int32, maximum: 1000, minimum: 1, type: integer}
                          maxTasksPerVM: {description: maxTasksPerVM is the number of slots of this type. It overrides the fleet's and any variant's., format: int32, maximum: 10000, minimum: 1, type: integer}
                          meanTimeToInterruption: {description: 'meanTimeToInterruption is how long a Spot VM runs, on average, until the provider reclaims it.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          megabytesPerSecond: {description: 'megabytesPerSecond is the bandwidth that a task gets. Without it, transfers take no time.', maximum: 1000000000, minimum: 0.001, type: number}
                          memory: {description: 'memory is what the VM''s tasks can reserve, what the VM occupies on a host, and what a migration transfers. When left out, the VM occupies 1Gi on a host.', maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}
                          name: {description: name of the type., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          noise: {description: noise is the relative standard deviation of each task's time on this type., maximum: 10, minimum: 0, type: number}
                          plan: {default: OnDemand, description: 'plan is OnDemand, Spot or Reserved. Reserved pays throughout the run for the most VMs held at once.', enum: [OnDemand, Reserved, Spot], type: string}
                          pricePerHour: {description: 'pricePerHour of one VM, in any currency.', maximum: 1000000000, minimum: 0, type: number}
                          profile: {description: profile is a profile measured on this type. It replaces the simulation's profile for the type., properties: {columns: {description: ProfileColumns maps the parts of a profile to the headings of a file., properties: {concurrency: {description: 'concurrency is the column with the number of tasks on each VM. Without such a column, that number is 1.', maxLength: 128, minLength: 1, type: string}, parallelism: {description: parallelism is the column with the number of tasks in a request., maxLength: 128, minLength: 1, type: string}, seconds: {description: seconds is the column with the response time., maxLength: 128, minLength: 1, type: string}, unit: {description: 'unit of plain numbers in the seconds column, if its heading gives none. Defaults to s.', enum: [ns, us, ms, s, m, h, d], type: string}}, type: object}, emulationRun: {description: ObjectName names another object in the same namespace., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}, path: {description: 'Path names a file, relative to the manifest on the command line and to spec.data in a cluster.', maxLength: 1024, minLength: 1, type: string}, samples: {items: {description: 'Sample is the response time of a request at one parallelism and concurrency. In a sampled profile it is the time of one task, while parallelism workers each run concurrency tasks.', properties: {ci95Seconds: {description: 'ci95Seconds is the half-width of the mean''s 95% confidence interval, across repetitions.', maximum: 1000000000, minimum: 0, type: number}, computeSeconds: {description: 'computeSeconds is the rest of meanSeconds. It is only reported, and is ignored as input.', maximum: 1000000000, minimum: 0, type: number}, concurrency: {description: concurrency is the number of requests that shared those workers., format: int32, maximum: 1000000, minimum: 1, type: integer}, meanSeconds: {description: meanSeconds is the mean response time., exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, parallelism: {description: parallelism is the number of workers that the request was spread over., format: int32, maximum: 1000000, minimum: 1, type: integer}, repetitions: {description: repetitions is how many times the cell was measured., format: int32, maximum: 1000000000, minimum: 0, type: integer}, stdDevSeconds: {description: stdDevSeconds is the standard deviation between individual requests., maximum: 1000000000, minimum: 0, type: number}, transferSeconds: {description: transferSeconds is the part of meanSeconds spent sending inputs and collecting outputs., maximum: 1000000000, minimum: 0, type: number}}, required: [concurrency, meanSeconds, parallelism], type: object, x-kubernetes-validations: [{message: 'transferSeconds is a part of meanSeconds, and must be less', rule: '!has(self.transferSeconds) || self.transferSeconds < self.meanSeconds'}]}, maxItems: 1024, minItems: 1, type: array, x-kubernetes-list-type: atomic}, tasks: {description: 'TaskProfile holds the times of individual tasks, which show how the work is spread over a request''s items.', properties: {items: {description: items is the number of items in a request. It is absent for an application without items., format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxTaskItems: {description: 'maxTaskItems is the most items whose paths fit on the command line of one task, if they are passed there.', format: int32, maximum: 2000000000, minimum: 1, type: integer}, referenceItems: {description: 'referenceItems is set in a sampled profile. Every cell ran the same reference tasks, and this lists the first item of each. Each entry of samples is the mean time of one such task.', items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}, sizes: {description: 'sizes holds the size of every item in packed form, if the items have sizes that differ.', maxLength: 32000, type: string}, times: {description: times are the measured tasks., items: {description: 'TaskTime is one task, measured with a worker to itself.', properties: {cpuSeconds: {description: cpuSeconds is the CPU time of the command and its children., maximum: 1000000000, minimum: 0, type: number}, fileMegabytes: {description: 'fileMegabytes is the size of the task''s inputs, item files and outputs together, in units of 10^6 bytes.', maximum: 1000000000, minimum: 0, type: number}, firstItem: {description: 'firstItem is the task''s first item, counted from 1. For an application without items, it is the number of the slice.', format: int32, maximum: 2000000000, minimum: 1, type: integer}, items: {description: items is the number of items that the task processed., format: int32, maximum: 2000000000, minimum: 1, type: integer}, peakMemoryMiB: {description: peakMemoryMiB is the most memory that any one of the task's processes held., maximum: 1000000000, minimum: 0, type: number}, purpose: {description: 'purpose is why the task ran. Slice is one part of a whole request. Sample is items drawn at random. Startup is items run both separately and together, to find a task''s start-up time. Large is items that were picked for their size, and stand for no others.', enum: [Slice, Sample, Startup, Large], type: string}, seconds: {description: 'seconds is the time from the task''s dispatch to its last output. For a slice, it is the mean across repetitions.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, size: {description: 'size is that of the task''s items together, in a profile that has sizes.', maximum: 1000000000000000000, minimum: 0, type: number}, slices: {description: slices is the number of parts that the request was split into., format: int32, maximum: 1280, minimum: 1, type: integer}, threads: {description: 'threads is how many of the task''s threads wanted a core at once, on average. It is absent where that was about one.', maximum: 1000000000, minimum: 0, type: number}, transferSeconds: {description: transferSeconds is the part of seconds in which the command did not run., maximum: 1000000000, minimum: 0, type: number}}, required: [firstItem, items, purpose, seconds], type: object}, maxItems: 1280, minItems: 1, type: array, x-kubernetes-list-type: atomic}, worker: {description: worker is the size of the workers that were measured., properties: {cores: {description: 'cores is the worker''s number of cores, which may be a fraction.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, gpus: {description: gpus is the number that the worker was given., format: int32, maximum: 1000, minimum: 1, type: integer}, memoryMiB: {description: memoryMiB is the memory that the worker was given., maximum: 1000000000, minimum: 0, type: number}, processor: {description: 'processor is its kind of CPU, such as AMD Genoa, or Desktop for that of a PC. It is absent if emusim does not know it.', maxLength: 40, type: string}}, required: [cores], type: object}}, required: [times], type: object}, tasksPath: {description: 'Path names a file, relative to the manifest on the command line and to spec.data in a cluster.', maxLength: 1024, minLength: 1, type: string}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of path, emulationRun and samples', rule: '[has(self.path), has(self.emulationRun), has(self.samples)].exists_one(set, set)'}]}
                          shape: {description: shape names the entry of an Experiment's workers.shapes whose profile this type uses. Defaults to the type's name., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          speed: {default: 1, description: 'speed is the speed of a core, where 1 is that of the profiled workers. It divides compute time, but not transfer time.', maximum: 1000, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                          spot: {description: 'spot says how a Spot type''s VMs are interrupted. Without it, they are interrupted one at a time, without notice, and can always be replaced.', properties: {fallback: {description: fallback names the VM type that is launched instead during a shortage., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, notice: {description: 'notice is how long a VM keeps running after it is interrupted. It takes no new task, and its replacement is requested at once.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, share: {description: 'share makes interruptions hit many VMs at once: it is the chance that one interruption takes each VM of the type. Their frequency is set so that meanTimeToInterruption still holds.', maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}, shortage: {description: shortage is how long no VM of the type can be launched after an interruption. It requires share., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}}, type: object, x-kubernetes-validations: [{message: 'shortage follows an interruption of many VMs, and so needs share', rule: '!has(self.shortage) || has(self.share)'}, {message: fallback is for a shortage, rule: '!has(self.fallback) || has(self.shortage)'}]}
                        required: [name]
                        type: object
                        x-kubernetes-validations: [{message: plan Spot and meanTimeToInterruption go together, rule: 'has(self.meanTimeToInterruption) == (self.?plan.orValue(''OnDemand'') == ''Spot'')'}, {message: 'set bootTime or bootTimeFrom, not both', rule: '!has(self.bootTime) || !has(self.bootTimeFrom)'}]
                      maxItems: 8
                      minItems: 1
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    whenFull: {default: Reject, description: 'whenFull is what happens to a request that finds too few free slots: Reject or Queue. A request too large even for the idle fleet is always rejected.', enum: [Reject, Queue], type: string}
                  type: object
                  x-kubernetes-validations: [{message: sizes times vmTypes must not exceed 128 scenarios, rule: '!has(self.sizes) || !has(self.vmTypes) || has(self.mix) || size(self.sizes) * size(self.vmTypes) <= 128'}, {message: mix names a type that vmTypes lacks, rule: '!has(self.mix) || has(self.vmTypes) && self.mix.all(part, self.vmTypes.exists(t, t.name == part.vmType))'}, {fieldPath: .vmTypes, message: 'give every type a pricePerHour, or none', rule: '!has(self.vmTypes) || has(self.catalogue) || self.vmTypes.all(t, has(t.pricePerHour)) || self.vmTypes.all(t, !has(t.pricePerHour))'}, {message: scaling.deadline places tasks itself; leave placement out, rule: '!self.?scaling.deadline.hasValue() || self.?placement.orValue(''Greedy'') == ''Greedy'''}]
                infrastructure:
                  description: infrastructure is the hardware that the VMs of the fleet and of the timeline share.
                  properties:
                    bootWorkflow: {description: bootWorkflow names the workflow that runs on the host of each VM that starts., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    consolidation:
                      description: consolidation migrates VMs off lightly loaded hosts, and powers those hosts off.
                      properties:
                        highLoad: {default: 0.8, description: 'highLoad is the CPU load, from 0 to 1, above which VMs are migrated off a host.', maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                        interval: {default: 5m, description: 'interval is the time between checks of the hosts'' load, which is averaged over it.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        lowLoad: {default: 0.3, description: 'lowLoad is the CPU load, from 0 to 1, below which a host is emptied.', maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                      type: object
                      x-kubernetes-validations: [{message: lowLoad must be below highLoad, rule: self.lowLoad < self.highLoad}]
                    dataCentres:
                      description: dataCentres hold racks and machines. When left out, everything is in one data centre.
                      items:
                        description: DataCentre is a switch with racks and machines behind it.
                        properties:
                          count: {default: 1, description: 'count is the number of copies, in each copy of the enclosing location if there is one.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          detail: {description: 'detail says how results list the copies: Summary (together, the default), Each or None.', enum: [None, Summary, Each], type: string}
                          name: {description: 'name of the entry. Its copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          switch: {description: switch limits the total traffic through the data centre's core switch., properties: {latency: {description: latency is added to each transfer or I/O., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {description: 'sharing is FirstCome (in turn, the default) or Fair (all at once).', enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                        required: [name]
                        type: object
                      maxItems: 16
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    energy:
                      description: energy gives the price and carbon intensity of the hosts' electricity.
                      properties:
                        carbonGramsPerKWh: {maximum: 1000000000, minimum: 0, type: number}
                        pricePerKWh: {maximum: 1000000000, minimum: 0, type: number}
                        pue: {default: 1, description: 'pue is the power usage effectiveness. It multiplies cost and carbon, to account for cooling and losses.', maximum: 10, minimum: 1, type: number}
                      type: object
                      x-kubernetes-validations: [{message: 'set pricePerKWh, carbonGramsPerKWh or both', rule: has(self.pricePerKWh) || has(self.carbonGramsPerKWh)}]
                    hostPlacement: {description: 'hostPlacement picks a VM''s host: Spread (the default) for the smallest share of vCPUs in use, FirstFit, or BestFit for the fewest vCPUs left.', enum: [Spread, FirstFit, BestFit], type: string}
                    hosts:
                      description: hosts run the VMs.
                      items:
                        description: Host is a machine that runs VMs.
                        properties:
                          cores: {format: int32, maximum: 10000, minimum: 1, type: integer}
                          count: {default: 1, description: 'count is the number of copies, in each copy of the enclosing location if there is one.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          cpuSharing: {description: 'cpuSharing is how compute phases share the cores: FirstCome (in turn) or Fair (all at once).', enum: [FirstCome, Fair], type: string}
                          detail: {description: 'detail says how results list the copies: Summary (together, the default), Each or None.', enum: [None, Summary, Each], type: string}
                          disks: {description: disks serve the I/O phases of workflows., properties: {count: {default: 1, description: 'count is the number of disks. An I/O occupies one disk, including during its latency.', format: int32, maximum: 10000, minimum: 1, type: integer}, latency: {description: latency is added to each transfer or I/O., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {description: 'sharing is FirstCome (in turn, the default) or Fair (all at once).', enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          location: {description: location names the machine's rack or data centre., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          memory: {description: memory is the memory available to VMs. It is never overcommitted., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}
                          name: {description: 'name of the entry. Its copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          nic: {description: 'nic is the network interface, which limits transfers in each direction.', properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          pools: {description: 'pools hold tokens that workflows borrow, to model locks, slots or memory.', items: {description: 'TokenPool is a set of tokens, lent in order of arrival.', properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, tokens: {default: 1, format: int32, maximum: 1000000000, minimum: 1, type: integer}}, required: [name], type: object}, maxItems: 8, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                          power: {description: 'power is the electrical power that the host draws, as a function of CPU load.', properties: {idleWatts: {description: idleWatts is the power with no load. Power rises linearly from there to maxWatts., maximum: 1000000000, minimum: 0, type: number}, maxWatts: {description: maxWatts is the power at full load., maximum: 1000000000, minimum: 0, type: number}, measured: {description: 'measured lists readings of load and watts, to which a straight line is fitted.', items: {description: PowerReading is the watts that a host drew at a CPU load., properties: {load: {maximum: 1, minimum: 0, type: number}, watts: {maximum: 1000000000, minimum: 0, type: number}}, required: [load, watts], type: object}, maxItems: 1000, minItems: 2, type: array, x-kubernetes-list-type: atomic}, offWatts: {description: offWatts is the power drawn while the host is off., maximum: 1000000000, minimum: 0, type: number}, table: {description: 'table lists the watts at evenly spaced loads from idle to full, such as SPECpower''s eleven values.', items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 101, minItems: 2, type: array, x-kubernetes-list-type: atomic}}, type: object, x-kubernetes-validations: [{message: 'set idleWatts and maxWatts, or table, or measured', rule: 'has(self.idleWatts) == has(self.maxWatts) && [has(self.maxWatts), has(self.table), has(self.measured)].exists_one(set, set)'}]}
                          powerOnTime: {description: powerOnTime is the time from powering on until the host accepts VMs. It draws idle power meanwhile., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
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
                        description: Link joins each copy of one data centre with each copy of another, or with the other copies of itself.
                        properties:
                          between: {description: between names two data centres. Every pair of their copies gets a link., items: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, maxItems: 2, minItems: 2, type: array, x-kubernetes-list-type: atomic}
                          detail: {description: 'detail says how results list the copies: Summary (together, the default), Each or None.', enum: [None, Summary, Each], type: string}
                          latency: {description: latency is added to each transfer or I/O., maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}
                          megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          sharing: {description: 'sharing is FirstCome (in turn, the default) or Fair (all at once).', enum: [FirstCome, Fair], type: string}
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
                          count: {default: 1, description: 'count is the number of copies, in each copy of the enclosing location if there is one.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          detail: {description: 'detail says how results list the copies: Summary (together, the default), Each or None.', enum: [None, Summary, Each], type: string}
                          location: {description: location names the rack's data centre., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          name: {description: 'name of the entry. Its copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          switch: {description: switch limits the total traffic through the rack., properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          uplink: {description: 'uplink limits traffic to and from the rack, in each direction.', properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                        required: [name]
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    servers:
                      description: servers are machines that run no VMs, such as image stores, disk arrays and controllers.
                      items:
                        description: Server is a machine that only workflows use.
                        properties:
                          cores: {format: int32, maximum: 10000, minimum: 1, type: integer}
                          count: {default: 1, description: 'count is the number of copies, in each copy of the enclosing location if there is one.', format: int32, maximum: 100000, minimum: 1, type: integer}
                          cpuSharing: {description: 'cpuSharing is how compute phases share the cores: FirstCome (in turn) or Fair (all at once).', enum: [FirstCome, Fair], type: string}
                          detail: {description: 'detail says how results list the copies: Summary (together, the default), Each or None.', enum: [None, Summary, Each], type: string}
                          disks: {description: disks serve the I/O phases of workflows., properties: {count: {default: 1, format: int32, maximum: 10000, minimum: 1, type: integer}, latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          location: {description: location names the machine's rack or data centre., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          name: {description: 'name of the entry. Its copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          nic: {description: 'nic is the network interface, which limits transfers in each direction.', properties: {latency: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, megabytesPerSecond: {maximum: 1000000000, minimum: 0.001, type: number}, sharing: {enum: [FirstCome, Fair], type: string}}, required: [megabytesPerSecond], type: object}
                          pools: {description: 'pools hold tokens that workflows borrow, to model locks, slots or memory.', items: {description: 'TokenPool is a set of tokens, lent in order of arrival.', properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, tokens: {default: 1, format: int32, maximum: 1000000000, minimum: 1, type: integer}}, required: [name], type: object}, maxItems: 8, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                        required: [name]
                        type: object
                      maxItems: 32
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    streams:
                      description: streams generate requests that each run a workflow, and send them to the hosts in turn.
                      items:
                        description: Stream is an open or closed source of requests for a workflow.
                        properties:
                          batch: {default: 1, description: batch is the number of requests that are sent together., format: int32, maximum: 100000, minimum: 1, type: integer}
                          concurrency: {description: 'concurrency is the number of clients of a closed stream, in which each waits for its responses. Each value is simulated as a scenario.', items: {format: int32, maximum: 1000000, minimum: 1, type: integer}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: set}
                          interarrival: {description: 'interarrival is the gap between batches, in seconds. It makes an open stream, which does not wait for responses.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          thinkTime: {description: 'thinkTime is the time that a client waits before each batch, in seconds.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                          workflow: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [name, workflow]
                        type: object
                        x-kubernetes-validations: [{message: set exactly one of interarrival and concurrency, rule: has(self.interarrival) != has(self.concurrency)}, {message: thinkTime goes with concurrency, rule: has(self.concurrency) || !has(self.thinkTime)}]
                      maxItems: 16
                      type: array
                      x-kubernetes-list-map-keys:
                        - name
                      x-kubernetes-list-type: map
                    vcpusPerCore: {description: vcpusPerCore is the most vCPUs that may be placed on each core of a host. Defaults to 10., maximum: 1000, minimum: 1, type: number}
                    warmUp: {description: warmUp is an initial period that is excluded from the results for workflows and resources., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    workflows:
                      description: workflows describe the steps that the hardware performs for a stream's request or a VM's boot.
                      items:
                        description: Workflow is a sequence of phases, which a request goes through on one host.
                        properties:
                          measured: {description: measured lists real response times. The workflow's compute and delay times are scaled to match them., items: {description: MeasuredBatch is the response time of requests that arrived together at an idle infrastructure., properties: {batch: {description: 'batch is the number of requests that arrived at once, with nothing else running.', format: int32, maximum: 1000, minimum: 1, type: integer}, meanSeconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, p50Seconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [batch], type: object, x-kubernetes-validations: [{message: set exactly one of meanSeconds and p50Seconds, rule: has(self.meanSeconds) != has(self.p50Seconds)}]}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-map-keys: [batch], x-kubernetes-list-type: map}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          phases: {items: {description: Phase is one step of a workflow., properties: {call: {description: call runs another workflow., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, computeSeconds: {description: computeSeconds is a time spent computing on one core., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, delaySeconds: {description: delaySeconds is a wait that uses no resource., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, from: {description: from names the server that sends. Defaults to the workflow's machine., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, holding: {description: 'holding makes the phase a critical section, which holds tokens from a pool while it runs.', properties: {pool: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, server: {description: server names the server that has the pool. Defaults to the machine that runs the phase., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, tokens: {default: 1, format: int32, maximum: 1000000000, minimum: 1, type: integer}}, required: [pool], type: object}, ioMegabytes: {description: ioMegabytes is an amount of data read or written on one disk., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, server: {description: 'server names the server that runs the phase, in place of the machine that the workflow is on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, to: {description: to names the server that receives. Defaults to the workflow's machine., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, transferMegabytes: {description: transferMegabytes is an amount of data sent over the network., properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of computeSeconds, ioMegabytes, transferMegabytes, delaySeconds and call', rule: '[has(self.computeSeconds), has(self.ioMegabytes), has(self.transferMegabytes), has(self.delaySeconds), has(self.call)].exists_one(set, set)'}, {message: 'transferMegabytes goes with from, to or both', rule: has(self.transferMegabytes) == (has(self.from) || has(self.to))}, {message: 'server goes with computeSeconds, ioMegabytes or call', rule: '!has(self.server) || has(self.computeSeconds) || has(self.ioMegabytes) || has(self.call)'}]}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: atomic}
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
                objectives:
                  description: objectives say what a fleet must achieve to be recommended. If no fleet meets them, the run is marked as failed.
                  minProperties: 1
                  properties:
                    confidence: {description: 'confidence is the chance with which a fleet must meet all objectives together, from 0.01 to 0.999. With a profile it defaults to 0.9. Without either, each objective must hold for the mean result, at the unfavourable end of its 95% interval.', maximum: 100, minimum: 0, type: number, x-kubernetes-validations: [{message: 'must be from 0.01 to 0.999; for 90%, write 0.9', rule: self >= 0.01 && self <= 0.999}]}
                    maxMeanResponse: {description: maxMeanResponse limits the mean response time., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    maxP95Response: {description: maxP95Response limits the 95th percentile of response time., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    maxP99Response: {description: maxP99Response limits the 99th percentile of response time., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                    minAcceptanceRatio: {description: 'minAcceptanceRatio is the minimum share of requests to serve. It defaults to 0.99 in a search for a size or a choice among variants, since a fleet that rejects most requests answers the rest quickly.', maximum: 1, minimum: 0, type: number}
                    minDeadlineRatio: {description: minDeadlineRatio is the minimum share of deadlines to meet., maximum: 1, minimum: 0, type: number}
                  type: object
                profile:
                  description: profile holds measured times. It gives the runtime of requests that have none of their own, and the slowdown of any task that shares a VM.
                  properties:
                    columns:
                      description: columns names the columns of the file in path, if its headings are not the usual ones.
                      properties:
                        concurrency: {maxLength: 128, minLength: 1, type: string}
                        parallelism: {maxLength: 128, minLength: 1, type: string}
                        seconds: {maxLength: 128, minLength: 1, type: string}
                        unit: {enum: [ns, us, ms, s, m, h, d], type: string}
                      type: object
                    emulationRun: {description: emulationRun names a run whose samples to use. The simulation waits for it to finish., maxLength: 253, pattern: '^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$', type: string}
                    model: {default: Auto, description: 'model predicts the times that were not measured. Auto weights several scaling laws by how well they predict measurements withheld from the fit. Linear is the straight line of the EMUSIM paper, and fails where the line reaches zero.', enum: [Auto, Linear], type: string}
                    noise: {default: None, description: 'noise is Measured to vary each request''s time as much as the measured requests varied, or None.', enum: [None, Measured], type: string}
                    path: {description: 'path names a table with the columns parallelism, seconds and optionally concurrency, or a file exported by hyperfine.', maxLength: 1024, minLength: 1, type: string}
                    samples:
                      description: samples gives the profile inline, in the form of an EmulationRun's status.samples.
                      items:
                        description: Sample is the response time of a request at one parallelism and concurrency. In a sampled profile it is the time of one task, while parallelism workers each run concurrency tasks.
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
                      description: tasks gives the times of individual tasks that go with samples, in the form of an EmulationRun's status.tasks.
                      properties:
                        items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                        maxTaskItems: {format: int32, maximum: 2000000000, minimum: 1, type: integer}
                        referenceItems: {items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, maxItems: 8, type: array, x-kubernetes-list-type: atomic}
                        sizes: {maxLength: 32000, type: string}
                        times:
                          items: {properties: {cpuSeconds: {maximum: 1000000000, minimum: 0, type: number}, fileMegabytes: {maximum: 1000000000, minimum: 0, type: number}, firstItem: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, items: {format: int32, maximum: 2000000000, minimum: 1, type: integer}, peakMemoryMiB: {maximum: 1000000000, minimum: 0, type: number}, purpose: {enum: [Slice, Sample, Startup, Large], type: string}, seconds: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, size: {maximum: 1000000000000000000, minimum: 0, type: number}, slices: {format: int32, maximum: 1280, minimum: 1, type: integer}, threads: {maximum: 1000000000, minimum: 0, type: number}, transferSeconds: {maximum: 1000000000, minimum: 0, type: number}}, required: [firstItem, items, purpose, seconds], type: object}
                          maxItems: 1280
                          minItems: 1
                          type: array
                          x-kubernetes-list-type: atomic
                        worker:
                          properties: {cores: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, gpus: {format: int32, maximum: 1000, minimum: 1, type: integer}, memoryMiB: {maximum: 1000000000, minimum: 0, type: number}, processor: {maxLength: 40, type: string}}
                          required: [cores]
                          type: object
                      required: [times]
                      type: object
                    tasksPath: {description: tasksPath names the file tasks.csv that was exported with the file in path., maxLength: 1024, minLength: 1, type: string}
                    work: {default: Continuous, description: 'work says when a task''s time is looked up in the profile. With Continuous, a task''s speed follows the current load of its VM. With FixedAtArrival, as in the EMUSIM paper, the profile is read once and tasks then share the VM equally.', enum: [Continuous, FixedAtArrival], type: string}
                  type: object
                  x-kubernetes-validations: [{message: 'set only one of path, emulationRun and samples', rule: '[has(self.path), has(self.emulationRun), has(self.samples)].filter(set, set).size() <= 1'}, {message: columns goes with path, rule: '!has(self.columns) || has(self.path)'}]
                rounds: {default: 30, description: 'rounds is how many times each scenario (a fleet to try) is simulated, with different random draws. With the default, emusim adds as many as it takes to tell the fleets'' chances apart. Any other number is kept to.', format: int32, maximum: 10000, minimum: 1, type: integer}
                seed: {default: 1, description: seed makes all random draws repeatable., format: int64, maximum: 9007199254740991, minimum: 0, type: integer}
                startTime: {description: 'startTime is the date and time at which the run begins, such as 2024-03-04T00:00:00Z. Traces with timestamps are aligned to it. Without it, each trace is shifted to begin at time zero.', maxLength: 25, pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(Z|[+-][0-9]{2}:[0-9]{2})$', type: string}
                suspend: {description: 'suspend deletes the workers and Jobs. Finished measurements and scenarios are kept, and work resumes when it is unset.', type: boolean}
                timeSeries:
                  description: timeSeries records the state of each variant's best fleet over time.
                  properties:
                    interval: {description: 'interval is the time between points. It is widened to keep each series within 200 points, and all series together within 800.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                  required: [interval]
                  type: object
                timeline:
                  description: timeline starts, stops and moves VMs, and powers hosts off and on.
                  items:
                    description: TimelineEvent is one action on the infrastructure.
                    properties:
                      after: {description: 'after begins the event when another event is complete, plus an optional delay.', properties: {delay: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, event: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [event], type: object}
                      at: {description: 'at is when the event begins, counted from the start of the run.', maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}
                      migrateVM:
                        description: migrateVM moves a VM to another host by transferring its memory.
                        properties:
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          to: {description: 'to names the destination host, overriding hostPlacement.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [name]
                        type: object
                      name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      pauseVM: {description: 'pauseVM pauses a VM, which keeps its place on the host.', properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                      powerOff:
                        description: powerOff takes a host out of service. The event is complete when the host is empty and off.
                        properties:
                          force: {description: 'force cuts the power at once. Without it, the VMs are migrated first.', type: boolean}
                          host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [host]
                        type: object
                      powerOn: {description: powerOn brings a host back into service. The event is complete when its powerOnTime has passed., properties: {host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [host], type: object}
                      resumeVM: {description: resumeVM resumes a paused VM., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                      startApplication:
                        description: startApplication starts a group of VMs. The event is complete when all are running.
                        properties:
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          vms: {items: {description: TimelineVM is a VM whose activity is described only by its CPU load., properties: {cores: {default: 1, format: int32, maximum: 10000, minimum: 1, type: integer}, count: {default: 1, description: 'count is the number of copies, in each copy of the enclosing location if there is one.', format: int32, maximum: 100000, minimum: 1, type: integer}, cpuLoad: {description: 'cpuLoad is the share of its cores that the VM demands over time, counted from when it starts running.', properties: {constant: {description: 'constant is a fixed share of the VM''s cores, from 0 to 1.', maximum: 1, minimum: 0, type: number}, phases: {description: 'phases lists loads, each a share of the VM''s cores that holds for its duration.', items: {description: LoadPhase is a load that holds for a time., properties: {duration: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, load: {maximum: 1, minimum: 0, type: number}}, required: [duration, load], type: object}, maxItems: 256, minItems: 1, type: array, x-kubernetes-list-type: atomic}, repeat: {description: 'repeat restarts the phases or series when they end. Without it, the VM is idle from then on.', type: boolean}, series: {description: series reads a recorded load from a file. Each sample holds until the next., properties: {column: {description: column names the column of loads. A % in its heading marks percentages., maxLength: 253, minLength: 1, type: string}, dateOrder: {description: dateOrder says how to read dates such as 01/02/2024 if the file is ambiguous., enum: [DayFirst, MonthFirst], type: string}, decimalMark: {description: 'decimalMark says how to read numbers such as 1,234 if the file is ambiguous.', enum: [Point, Comma], type: string}, interval: {description: 'interval is the time between samples, for a file without times.', maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, path: {description: 'path names a table of time and load, or a Bitbrains or PlanetLab trace.', maxLength: 1024, minLength: 1, type: string}, unit: {description: 'unit of the loads, if the file does not say: Percent, or Share for 0 to 1.', enum: [Percent, Share], type: string}}, required: [path], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, phases and series', rule: '[has(self.constant), has(self.phases), has(self.series)].exists_one(set, set)'}]}, detail: {description: 'detail says how results list the copies: Summary (together, the default), Each or None.', enum: [None, Summary, Each], type: string}, host: {description: 'host names the host to start on, overriding hostPlacement.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, memory: {default: 1Gi, description: MemorySize is a size such as 512Mi or 2Gi., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}, name: {description: 'name of the entry. Its copies are name-0, name-1 and so on.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [cpuLoad, name], type: object}, maxItems: 16, minItems: 1, type: array, x-kubernetes-list-map-keys: [name], x-kubernetes-list-type: map}
                        required: [name, vms]
                        type: object
                      startVM:
                        description: startVM starts a VM. The event is complete when all its copies are running.
                        properties:
                          cores: {default: 1, format: int32, maximum: 10000, minimum: 1, type: integer}
                          count: {default: 1, format: int32, maximum: 100000, minimum: 1, type: integer}
                          cpuLoad: {properties: {constant: {maximum: 1, minimum: 0, type: number}, phases: {items: {properties: {duration: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, load: {maximum: 1, minimum: 0, type: number}}, required: [duration, load], type: object}, maxItems: 256, minItems: 1, type: array, x-kubernetes-list-type: atomic}, repeat: {type: boolean}, series: {properties: {column: {maxLength: 253, minLength: 1, type: string}, dateOrder: {enum: [DayFirst, MonthFirst], type: string}, decimalMark: {enum: [Point, Comma], type: string}, interval: {maxLength: 32, pattern: '^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$', type: string}, path: {maxLength: 1024, minLength: 1, type: string}, unit: {enum: [Percent, Share], type: string}}, required: [path], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, phases and series', rule: '[has(self.constant), has(self.phases), has(self.series)].exists_one(set, set)'}]}
                          detail: {enum: [None, Summary, Each], type: string}
                          host: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          memory: {default: 1Gi, maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                        required: [cpuLoad, name]
                        type: object
                      stopApplication: {description: stopApplication stops all the VMs of an application that an earlier event started., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
                      stopVM: {description: stopVM stops a VM that an earlier event started., properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}}, required: [name], type: object}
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
                  description: 'validation checks the profile: it simulates the load that the emulation measured, and predicts measurements that were withheld from the model.'
                  properties:
                    maxError: {default: 0.1, description: 'maxError is the largest relative error to accept in any check: 0.1 is 10%.', maximum: 100, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                    measured:
                      description: measured holds the results of a real fleet under this run's workload, to compare with the simulated results.
                      properties:
                        acceptanceRatio: {description: acceptanceRatio is the share of requests that were served., maximum: 1000000000, minimum: 0, type: number}
                        meanResponseSeconds: {description: meanResponseSeconds is the mean time from arrival to completion., maximum: 1000000000, minimum: 0, type: number}
                        p95ResponseSeconds: {description: p95ResponseSeconds is the response time that 95% of served requests stayed within., maximum: 1000000000, minimum: 0, type: number}
                        utilization: {description: utilization is the share of worker time with at least one task., maximum: 1000000000, minimum: 0, type: number}
                      type: object
                  type: object
                variants:
                  description: variants are alternative settings for the fleet and hosts, compared on the same arrivals. When set, only the variants are simulated.
                  items:
                    description: Variant overrides some fields of the fleet and the infrastructure. Each field is replaced as a whole.
                    properties:
                      backfill: {description: 'backfill lets later requests start while the first in the queue waits, if they are not expected to delay it.', type: boolean}
                      billing:
                        description: billing sets how a VM's time is rounded, and the prices of storage and transfers.
                        properties:
                          inboundPerGB: {maximum: 1000000000, minimum: 0, type: number}
                          increment: {default: 1s, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          internalPerGB: {maximum: 1000000000, minimum: 0, type: number}
                          minimum: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          outboundPerGB: {maximum: 1000000000, minimum: 0, type: number}
                          storagePerGBMonth: {maximum: 1000000000, minimum: 0, type: number}
                        type: object
                      consolidation:
                        description: consolidation migrates VMs off lightly loaded hosts, and powers those hosts off.
                        properties:
                          highLoad: {default: 0.8, maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                          interval: {default: 5m, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          lowLoad: {default: 0.3, maximum: 1, minimum: 0.001, type: number, x-kubernetes-validations: [{message: must be at least 0.001, rule: self > 0.0}]}
                        type: object
                        x-kubernetes-validations: [{message: lowLoad must be below highLoad, rule: self.lowLoad < self.highLoad}]
                      hostPlacement: {description: 'hostPlacement picks a VM''s host: Spread (the default) for the smallest share of vCPUs in use, FirstFit, or BestFit for the fewest vCPUs left.', enum: [Spread, FirstFit, BestFit], type: string}
                      maxQueueLength: {description: maxQueueLength is the most requests that may wait. Further requests are rejected., format: int32, maximum: 10000000, minimum: 1, type: integer}
                      maxTasksPerVM: {description: maxTasksPerVM overrides fleet.maxTasksPerVM., format: int32, maximum: 10000, minimum: 1, type: integer}
                      mix:
                        description: mix builds one fleet from several vmTypes, or selects a single type.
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
                      placement: {description: 'placement picks a task''s VM: LeastLoaded (the default), RoundRobin, Greedy for the earliest finish, or Pack to fill one VM after another.', enum: [LeastLoaded, RoundRobin, Greedy, Pack], type: string}
                      preemption: {description: 'preemption lets a task take the slot of a lower-priority task. With Restart, the stopped task goes back to its last checkpoint or its beginning; with Resume, it loses no work.', enum: [Restart, Resume], type: string}
                      queueOrder: {description: 'queueOrder is the order in which waiting requests are served: Arrival (the default) or EarliestDeadline.', enum: [Arrival, EarliestDeadline], type: string}
                      recovery:
                        description: recovery retries a task that failed or lost its VM. Without it, the request fails.
                        properties:
                          maxAttempts: {default: 3, format: int32, maximum: 100, minimum: 1, type: integer}
                          policy: {enum: [Drop, Restart, Requeue, Move], type: string}
                        required: [policy]
                        type: object
                      scaling:
                        description: scaling starts and stops VMs during the run. The fleet's size is then a maximum.
                        properties:
                          deadline: {properties: {vertical: {type: boolean}, vmChoice: {default: Cost, enum: [Cost, Speed, Balance], type: string}}, type: object}
                          minVMs: {format: int32, maximum: 1000000, minimum: 0, type: integer}
                          queue: {properties: {maxLaunchesPerMinute: {format: int32, maximum: 1000000, minimum: 1, type: integer}, period: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, standbyVMs: {format: int32, maximum: 1000000, minimum: 1, type: integer}, tasksPerVM: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, type: object}
                          scaleIn: {properties: {afterBootTime: {type: boolean}, afterIdle: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, afterPredictedGap: {properties: {alpha: {maximum: 1, minimum: 0.001, type: number}, beta: {maximum: 1, minimum: 0, type: number}, max: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, method: {enum: [Mean, Max, Regression, ExponentialSmoothing, Autoregression, WeightedMean, Brown, ARMA, ARIMA], type: string}, min: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, order: {format: int32, maximum: 3, minimum: 1, type: integer}, window: {default: 50, format: int32, maximum: 1000, minimum: 1, type: integer}}, required: [method], type: object, x-kubernetes-validations: [{message: 'order is for Regression, Autoregression, ARMA and ARIMA', rule: '!has(self.order) || self.method in [''Regression'', ''Autoregression'', ''ARMA'', ''ARIMA'']'}, {message: 'alpha and beta are for ExponentialSmoothing, and alpha for Brown', rule: '!has(self.alpha) && !has(self.beta) || self.method == ''ExponentialSmoothing'' || self.method == ''Brown'' && !has(self.beta)'}]}, atBillingBoundary: {type: boolean}}, type: object, x-kubernetes-validations: [{message: 'set only one of afterIdle, afterBootTime and afterPredictedGap', rule: '[has(self.afterIdle), self.?afterBootTime.orValue(false), has(self.afterPredictedGap)].filter(set, set).size() <= 1'}]}
                          schedule: {items: {properties: {duration: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, vms: {format: int32, maximum: 1000000, minimum: 0, type: integer}}, required: [duration, vms], type: object}, maxItems: 168, minItems: 1, type: array, x-kubernetes-list-type: atomic, x-kubernetes-validations: [{message: some step needs a VM, rule: 'self.exists(step, step.vms > 0)'}]}
                          utilization: {properties: {behavior: {properties: {scaleDown: {properties: {policies: {items: {properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}, scaleUp: {properties: {policies: {items: {properties: {periodSeconds: {format: int32, maximum: 1800, minimum: 1, type: integer}, type: {enum: [Pods, Percent], type: string}, value: {format: int32, maximum: 1000000, minimum: 1, type: integer}}, required: [periodSeconds, type, value], type: object}, maxItems: 8, minItems: 1, type: array, x-kubernetes-list-type: atomic}, selectPolicy: {enum: [Max, Min, Disabled], type: string}, stabilizationWindowSeconds: {format: int32, maximum: 3600, minimum: 0, type: integer}}, type: object}}, type: object}, period: {default: 15s, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, stabilizationWindow: {default: 5m, maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, target: {maximum: 1, minimum: 0.01, type: number}, tolerance: {default: 0.1, maximum: 1, minimum: 0, type: number}}, required: [target], type: object}
                        type: object
                        x-kubernetes-validations: [{message: 'set exactly one of utilization, deadline, schedule and queue', rule: '[has(self.utilization), has(self.deadline), has(self.schedule), has(self.queue)].exists_one(set, set)'}]
                      sharing: {description: 'sharing divides the slots among work of equal priority, evenly or by the sources'' weights. Bags divides them among requests, Sources among sources, and SourcesAndBags among sources and then among each one''s requests.', enum: [Bags, Sources, SourcesAndBags], type: string}
                      sizes: {description: sizes overrides fleet.sizes., items: {format: int32, maximum: 1000000, minimum: 1, type: integer}, maxItems: 64, minItems: 1, type: array, x-kubernetes-list-type: set}
                      skipEvents: {description: skipEvents names timeline events to skip. Events that depend on them through after are skipped too., items: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, maxItems: 64, type: array, x-kubernetes-list-type: set}
                      vcpusPerCore: {description: vcpusPerCore is the most vCPUs that may be placed on each core of a host. Defaults to 10., maximum: 1000, minimum: 1, type: number}
                      whenFull: {description: whenFull overrides fleet.whenFull., enum: [Reject, Queue], type: string}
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
                        description: checkpoint makes tasks save their progress, so that an interrupted task continues from its last save.
                        properties:
                          duration: {description: duration is how long a task pauses to write a checkpoint., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          interval: {description: interval is how long a task works between two checkpoints., maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        required: [interval]
                        type: object
                      deadline:
                        description: deadline is the time from arrival within which a request should finish, in seconds. It also applies to trace rows that give none.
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
                      deadlinePerRuntime: {description: deadlinePerRuntime adds this multiple of the request's runtime to deadline. A deadline from a trace is not changed., exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                      dispatch: {description: 'dispatch says how a request''s tasks start. Pull starts them one by one, whenever a slot is free. Gang starts all at once. Spread, the default, starts all at once, each on a different VM.', enum: [Spread, Pull, Gang], type: string}
                      ends: {description: 'ends is true if this load stops after the simulated time, so that a fleet need not sustain its rate, and false for a continuing load. Defaults to true for a schedule that does not repeat and for a trace that looks like a batch.', type: boolean}
                      input:
                        description: input is the data that a request reads, unless a trace gives it.
                        properties:
                          internal: {description: 'internal marks data that stays inside the cloud, and is priced by billing.internalPerGB.', type: boolean}
                          megabytes: {description: 'megabytes is the size of the data, in units of 10^6 bytes.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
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
                      items: {description: 'items is the number of items in a request, where they are like those of a sampled profile but more or fewer. Defaults to the number in the profiled bag.', format: int32, maximum: 2000000000, minimum: 1, type: integer}
                      itemsPerTask: {description: 'itemsPerTask is how many of the profile''s items, or rows of taskTimes, make one task. With Pull dispatch, a sampled profile and neither itemsPerTask nor tasks, emusim chooses the best number for each fleet.', format: int32, maximum: 2000000000, minimum: 1, type: integer}
                      maxRunningTasks: {description: 'maxRunningTasks limits how many of the source''s tasks run at once, for example to the number of software licences.', format: int32, maximum: 1000000000, minimum: 1, type: integer}
                      name: {description: 'name of the source. It selects the source''s random numbers, so adding or removing other sources does not change this one''s requests.', maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      objectives:
                        description: objectives must hold for this source's requests alone, in addition to the simulation's objectives for all requests.
                        minProperties: 1
                        properties:
                          confidence: {maximum: 100, minimum: 0, type: number, x-kubernetes-validations: [{message: 'must be from 0.01 to 0.999; for 90%, write 0.9', rule: self >= 0.01 && self <= 0.999}]}
                          maxMeanResponse: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          maxP95Response: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          maxP99Response: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                          minAcceptanceRatio: {maximum: 1, minimum: 0, type: number}
                          minDeadlineRatio: {maximum: 1, minimum: 0, type: number}
                        type: object
                      order: {description: 'order is that in which the tasks start: AsListed, which is the default, or LargestFirst.', enum: [AsListed, LargestFirst], type: string}
                      output:
                        description: output is the data that a request writes, unless a trace gives it.
                        properties:
                          internal: {type: boolean}
                          megabytes: {properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}
                        required: [megabytes]
                        type: object
                      preset: {description: preset is a built-in workload. BagOfTasksDay is the one-day workload of the EMUSIM paper., enum: [BagOfTasksDay], type: string}
                      priority: {description: priority puts the source's requests ahead of those with a lower priority. Defaults to 0. It is added to any priorities in a trace., format: int32, maximum: 1000000000, minimum: -1000000000, type: integer}
                      rate:
                        description: rate sends requests at random, at a rate that varies over a day or a week.
                        properties:
                          series: {description: 'series reads the steps from a file of times and values, such as a dashboard''s export.', properties: {column: {description: column names the column of values. It may be left out if there is only one besides the times., maxLength: 128, minLength: 1, type: string}, dateOrder: {description: DateOrder says how to read a date such as 01/02/2024., enum: [DayFirst, MonthFirst], type: string}, decimalMark: {description: DecimalMark is the sign between the whole part of a number and its fraction., enum: [Point, Comma], type: string}, path: {description: 'path names the file, plain or gzipped.', maxLength: 1024, minLength: 1, type: string}, unit: {description: 'unit of the values: Count for the number of requests in each interval, or else a rate.', enum: [Count, PerSecond, PerMinute, PerHour], type: string}}, required: [path, unit], type: object}
                          steps: {description: 'steps lists rates, each held for its duration. The list then repeats.', items: {description: 'RateStep is a rate, held for a time.', properties: {duration: {maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, perHour: {description: perHour is the mean number of requests in an hour., maximum: 1000000000, minimum: 0, type: number}}, required: [duration, perHour], type: object}, maxItems: 672, minItems: 1, type: array, x-kubernetes-list-type: atomic}
                        type: object
                        x-kubernetes-validations: [{message: set exactly one of steps and series, rule: has(self.steps) != has(self.series)}]
                      resources:
                        description: resources are what each task reserves on its VM, in addition to a slot.
                        minProperties: 1
                        properties:
                          cores: {description: 'cores is the number of cores that the task reserves and keeps busy. When left out, it reserves none but uses one.', format: int32, maximum: 10000, minimum: 1, type: integer}
                          gpus: {description: gpus is the number of GPUs that the task has to itself., format: int32, maximum: 1000, minimum: 1, type: integer}
                          memory: {description: memory that the task needs., maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}
                        type: object
                      runtime:
                        description: runtime is the time that each task takes with a VM to itself, in seconds. It also applies to trace rows that give none. When left out, requests without a runtime take it from the profile.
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
                          count: {description: count is the number of requests that arrive at each time. Defaults to 1., format: int32, maximum: 1000000, minimum: 1, type: integer}
                          every: {description: 'every repeats each of the times at this interval, until the simulation''s duration is over.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}
                        required: [at]
                        type: object
                      split: {description: 'split is EqualCount, the default, or EqualWork. That makes as many tasks, but gives fewer items to those with heavy ones.', enum: [EqualCount, EqualWork], type: string}
                      stages:
                        description: stages make each request a chain of groups of tasks. Each stage starts when the previous one has finished.
                        items:
                          description: RequestStage is one bag of tasks in a chain. The stage without a taskRuntime runs the tasks that the source itself describes.
                          properties: {name: {description: name of the stage., maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, resources: {description: resources are what each task reserves on its VM. The source's resources do not apply., minProperties: 1, properties: {cores: {format: int32, maximum: 10000, minimum: 1, type: integer}, gpus: {format: int32, maximum: 1000, minimum: 1, type: integer}, memory: {maxLength: 12, pattern: '^[1-9][0-9]{0,5}([.][0-9]{1,3})?[MGT]i?$|^0[.]([1-9][0-9]{0,2}|0[1-9][0-9]?|00[1-9])[GT]i?$', type: string}}, type: object}, taskRuntime: {description: 'taskRuntime is the time that each task takes with a VM to itself, in seconds.', properties: {constant: {maximum: 1000000000, minimum: 0, type: number}, empirical: {properties: {values: {items: {maximum: 1000000000, minimum: 0, type: number}, maxItems: 1000, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [values], type: object}, exponential: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [mean], type: object}, gamma: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, logNormal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, normal: {properties: {mean: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, stdDev: {maximum: 1000000000, minimum: 0, type: number}}, required: [mean, stdDev], type: object}, pareto: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}, uniform: {properties: {max: {maximum: 1000000000, minimum: 0, type: number}, min: {maximum: 1000000000, minimum: 0, type: number}}, required: [max, min], type: object, x-kubernetes-validations: [{message: min must not exceed max, rule: self.min <= self.max}]}, weibull: {properties: {scale: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}, shape: {exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}}, required: [scale, shape], type: object}}, type: object, x-kubernetes-validations: [{message: 'set exactly one of constant, uniform, exponential, normal, logNormal, gamma, weibull, pareto and empirical', rule: '[has(self.constant), has(self.uniform), has(self.exponential), has(self.normal), has(self.logNormal), has(self.gamma), has(self.weibull), has(self.pareto), has(self.empirical)].exists_one(set, set)'}]}, tasks: {description: 'tasks is the number of tasks, which start one by one as slots become free. Defaults to 1.', format: int32, maximum: 1000000, minimum: 1, type: integer}}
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
                        description: taskRuntime is like runtime, but is drawn for each task rather than once for the request.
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
                          column: {description: 'column names the column of times. Defaults to the one named seconds, runtime, duration or elapsed.', maxLength: 128, minLength: 1, type: string}
                          decimalMark: {description: 'decimalMark says how to read numbers such as 1,234 if the file is ambiguous.', enum: [Point, Comma], type: string}
                          filter: {description: filter keeps only the rows that have certain values in a column., properties: {column: {description: column names the column to test., maxLength: 128, minLength: 1, type: string}, values: {description: values lists the values to keep. Case is ignored., items: {maxLength: 128, type: string}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [column, values], type: object}
                          path: {description: 'path names a table, or a list with one time on each line. It may be gzipped.', maxLength: 1024, minLength: 1, type: string}
                          unit: {description: 'unit of times written as plain numbers, if the heading gives none. Defaults to s.', enum: [ns, us, ms, s, m, h, d], type: string}
                        required: [path]
                        type: object
                      tasks:
                        description: tasks is the number of tasks in a request, rounded and at least 1. It overrides a preset's numbers, and applies to trace rows that give none. When left out, the number follows from taskTimes or itemsPerTask, or else is 1.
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
                          columns: {description: 'columns names the file''s columns, if its headings are not the usual ones.', properties: {arrival: {description: 'arrival is the column of arrival times, as numbers or timestamps.', maxLength: 128, minLength: 1, type: string}, bag: {description: 'bag is the column that groups rows into requests. Rows with the same value form one request, which arrives with the earliest of them.', maxLength: 128, minLength: 1, type: string}, cores: {description: cores is the column with the cores that each task requests., maxLength: 128, minLength: 1, type: string}, deadline: {description: deadline is the column with the time allowed from arrival., maxLength: 128, minLength: 1, type: string}, end: {description: 'end is the column with the time when work ended. The runtime is then end minus start. If runtime is also set, the arrival is end minus runtime.', maxLength: 128, minLength: 1, type: string}, gpus: {description: gpus is the column with the GPUs that each task requests., maxLength: 128, minLength: 1, type: string}, input: {description: input is the column with the size of the request's input., maxLength: 128, minLength: 1, type: string}, memory: {description: memory is the column with the memory that each task requests. Plain numbers are in units.size., maxLength: 128, minLength: 1, type: string}, output: {description: output is the column with the size of the request's output., maxLength: 128, minLength: 1, type: string}, priority: {description: 'priority is the column of priorities, as whole numbers. Higher priorities go first.', maxLength: 128, minLength: 1, type: string}, requestedTime: {description: 'requestedTime is the column with the runtime that the request declared, which backfill uses.', maxLength: 128, minLength: 1, type: string}, runtime: {description: runtime is the column with the time that each task takes., maxLength: 128, minLength: 1, type: string}, start: {description: start is the column with the time when work began. Defaults to the arrival., maxLength: 128, minLength: 1, type: string}, tasks: {description: tasks is the column with the number of tasks., maxLength: 128, minLength: 1, type: string}}, type: object, x-kubernetes-validations: [{message: 'set runtime or end, not both, unless they are to give the arrival', rule: '!has(self.runtime) || !has(self.end) || !has(self.arrival) && !has(self.start)'}, {message: start needs end, rule: '!has(self.start) || has(self.end)'}]}
                          dateOrder: {description: dateOrder says how to read dates such as 01/02/2024 if the file is ambiguous., enum: [DayFirst, MonthFirst], type: string}
                          decimalMark: {description: 'decimalMark says how to read numbers such as 1,234 if the file is ambiguous.', enum: [Point, Comma], type: string}
                          filter: {description: filter keeps only the rows that have certain values in a column., properties: {column: {maxLength: 128, minLength: 1, type: string}, values: {items: {maxLength: 128, type: string}, maxItems: 32, minItems: 1, type: array, x-kubernetes-list-type: atomic}}, required: [column, values], type: object}
                          format: {description: format is detected from the content when left out., enum: [CSV, SWF, Sacct, PICS, JSON, PBS, GridEngine, LSF, HTCondor], type: string}
                          header: {description: 'header names the columns, in order, of a file that has no header row.', items: {description: 'ColumnName is the heading of a column, or the path of a JSON field such as time.start. Case, spaces and punctuation do not matter.', maxLength: 128, minLength: 1, type: string}, maxItems: 256, type: array, x-kubernetes-list-type: atomic}
                          list: {description: 'list is the path to the array of requests, such as data.jobs, in a JSON file that has several arrays.', maxLength: 128, minLength: 1, type: string}
                          path: {description: 'path names the file, plain or gzipped.', maxLength: 1024, minLength: 1, type: string}
                          timeScale: {description: 'timeScale multiplies the gaps between arrivals: 0.5 doubles the load. Runtimes and deadlines do not change.', exclusiveMinimum: true, maximum: 1000000000, minimum: 0, type: number}
                          units: {description: 'units gives the units of the file''s plain numbers, if they are not seconds and bytes.', properties: {duration: {description: 'duration is the unit of runtime, deadline and requestedTime.', enum: [ns, us, ms, s, m, h, d], type: string}, instant: {description: 'instant is the unit of arrival, start and end.', enum: [ns, us, ms, s, m, h, d], type: string}, size: {description: 'size is the unit of input, output and memory.', enum: [B, kB, MB, GB, KiB, MiB, GiB], type: string}}, type: object}
                          window: {description: window keeps only the requests that arrive in one part of the trace. It is applied before timeScale., properties: {duration: {description: 'duration is the length of the window. When left out, the window reaches to the end of the trace.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}, start: {description: 'start is where the window begins, measured from the first usable request. Defaults to zero.', maxLength: 32, type: string, x-kubernetes-validations: [{message: 'must be a duration above zero, such as 500ms, 90s, 1h30m or 30d', rule: 'self.matches(''^([0-9]{1,9}([.][0-9]{1,9})?(ms|s|m|h|d))+$'') && self.matches(''[1-9]'')'}]}}, type: object}
                        required: [path]
                        type: object
                      weight: {description: weight is the source's relative share of the slots when fleet.sharing is set. Defaults to 1., format: int32, maximum: 1000000, minimum: 1, type: integer}
                    required: [name]
                    type: object
                    x-kubernetes-validations: [{message: 'set exactly one of preset, interarrival, trace, schedule and rate', rule: '[has(self.preset), has(self.interarrival), has(self.trace), has(self.schedule), has(self.rate)].exists_one(set, set)'}, {message: 'set only one of runtime, taskRuntime and taskTimes', rule: '[has(self.runtime), has(self.taskRuntime), has(self.taskTimes)].filter(set, set).size() <= 1'}, {message: taskTimes has a row for each task; leave tasks out, rule: '!has(self.taskTimes) || !has(self.tasks)'}, {message: 'itemsPerTask groups the items of a profile or the rows of taskTimes, and does not go with runtime or taskRuntime', rule: '!has(self.itemsPerTask) || !has(self.runtime) && !has(self.taskRuntime)'}, {message: 'items are like those of a profile, and do not go with runtime, taskRuntime or taskTimes', rule: '!has(self.items) || !has(self.runtime) && !has(self.taskRuntime) && !has(self.taskTimes)'}, {message: 'set at most two of items, tasks and itemsPerTask', rule: '!has(self.items) || !has(self.tasks) || !has(self.itemsPerTask)'}, {message: 'confidence is for all objectives together, so set it in the simulation''s objectives', rule: '!self.?objectives.confidence.hasValue()'}]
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
                assumptions: {description: assumptions lists what the results depend on but could not be checked., items: {type: string}, type: array, x-kubernetes-list-type: atomic}
                bags:
                  description: bags estimates the work of a whole request from each sampled profile.
                  items:
                    properties:
                      highWorkSeconds:
                        type: number
                      items: {format: int32, type: integer}
                      lowWorkSeconds: {type: number}
                      sampledItems:
                        format: int32
                        type: integer
                      sizeExponent: {type: number}
                      startupSeconds: {type: number}
                      vmType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      workSeconds: {type: number}
                    required: [highWorkSeconds, items, lowWorkSeconds, sampledItems, startupSeconds, workSeconds]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                calibrations:
                  description: calibrations shows how each workflow with measured times was scaled to match them.
                  items:
                    properties:
                      criticalFactor: {type: number}
                      error: {type: number}
                      factor: {type: number}
                      workflow: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    required: [criticalFactor, error, factor, workflow]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                catalogue:
                  description: catalogue names the price list, and compares the best of its types.
                  properties:
                    cloud: {enum: [aws, gcp, azure, kubevirt], type: string}
                    date: {type: string}
                    name: {type: string}
                    offers:
                      items:
                        properties:
                          architecture: {enum: [amd64, arm64, any], type: string}
                          gpus: {format: int32, type: integer}
                          instanceType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          memoryMiB: {format: int64, type: integer}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          plan: {enum: [OnDemand, Reserved, Spot], type: string}
                          pricePerHour: {maximum: 1000000000, minimum: 0, type: number}
                          scenario: {type: string}
                          taskTime: {properties: {expected: {type: number}, high: {type: number}, low: {type: number}}, required: [expected, high, low], type: object}
                          tasksPerVM: {format: int32, type: integer}
                          usableMiB: {format: int64, type: integer}
                          usableMilliCPU: {format: int64, type: integer}
                          vcpus: {format: int32, type: integer}
                        required: [name, scenario, tasksPerVM, usableMilliCPU, vcpus]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    region:
                      type: string
                    types: {format: int32, type: integer}
                    worthMeasuring:
                      items:
                        properties:
                          architecture: {enum: [amd64, arm64, any], type: string}
                          gpus: {format: int32, type: integer}
                          instanceType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          memoryMiB: {format: int64, type: integer}
                          name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                          tasksPerVM: {format: int32, type: integer}
                          usableMiB: {format: int64, type: integer}
                          usableMilliCPU: {format: int64, type: integer}
                          vcpus: {format: int32, type: integer}
                        required: [name, tasksPerVM, usableMilliCPU, vcpus]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                  required: [name, types]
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
                currency: {description: currency is that of all costs. It is absent if the spec gives none., maxLength: 3, pattern: '^[A-Z]{3}$', type: string}
                findings:
                  description: findings lists what to know about the result, the most important first. It includes the simulation's warnings and assumptions.
                  items:
                    properties:
                      code: {type: string}
                      kind: {type: string}
                      message: {type: string}
                    required: [code, kind, message]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                handledRetry: {description: handledRetry is the value that the emusim.io/retry annotation had when the run last ran., type: string}
                loadSweep:
                  description: loadSweep shows how the recommended fleet performs with the load multiplied by each of analysis.loadFactors.
                  items:
                    properties:
                      acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      chance: {type: number}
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
                observedGeneration: {description: observedGeneration is the generation that this status describes., format: int64, type: integer}
                periods:
                  description: periods shows how the answer varies between the days or weeks of a trace.
                  items:
                    properties:
                      meetsObjectives: {type: boolean}
                      seconds: {type: number}
                      startSeconds: {type: number}
                      submitted: {type: number}
                      vmsNeeded: {format: int32, type: integer}
                    required: [meetsObjectives, seconds, startSeconds, submitted]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                powerFits:
                  description: powerFits shows the line fitted to each host's measured power.
                  items:
                    properties:
                      errorWatts: {type: number}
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
                    done: {format: int32, type: integer}
                    secondsLeft: {format: int64, type: integer}
                    text: {type: string}
                    total: {format: int32, type: integer}
                  required: [done, text, total]
                  type: object
                recommendation:
                  description: recommendation is the cheapest fleet that meets the objectives, or the smallest if there are no prices. It is set only when there are objectives.
                  properties:
                    certainty:
                      items:
                        properties:
                          chance: {type: number}
                          confidence: {type: number}
                          cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          vms: {format: int32, type: integer}
                        required: [confidence]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    chance: {type: number}
                    chosenCount: {format: int32, type: integer}
                    closest: {type: string}
                    confidence: {type: number}
                    cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                    costPerBag: {type: number}
                    costPerMonth: {type: number}
                    currency: {maxLength: 3, pattern: '^[A-Z]{3}$', type: string}
                    doubts:
                      items:
                        properties:
                          name: {type: string}
                          vmsIfResolved: {format: int32, type: integer}
                        required: [name]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    fleet:
                      properties:
                        job:
                          properties: {attempts: {format: int32, type: integer}, costBySize: {items: {properties: {seconds: {type: number}, size: {type: number}}, required: [seconds, size], type: object}, type: array, x-kubernetes-list-type: atomic}, diskMiB: {format: int64, type: integer}, firstTasks: {type: string}, gpus: {format: int32, type: integer}, items: {format: int32, type: integer}, itemsPerTask: {format: int32, type: integer}, maxRunningTasks: {format: int32, type: integer}, order: {enum: [AsListed, LargestFirst], type: string}, peakMemoryMiB: {format: int64, type: integer}, source: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, split: {enum: [EqualCount, EqualWork], type: string}, timeLimitSeconds: {format: int64, type: integer}}
                          required: [attempts, items, itemsPerTask, source, timeLimitSeconds]
                          type: object
                        scales: {type: boolean}
                        types:
                          items: {properties: {architecture: {enum: [amd64, arm64, any], type: string}, gpus: {format: int32, type: integer}, instanceType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, maxVMs: {format: int32, type: integer}, memoryMiB: {format: int64, type: integer}, minVMs: {format: int32, type: integer}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, plan: {enum: [OnDemand, Reserved, Spot], type: string}, pricePerHour: {maximum: 1000000000, minimum: 0, type: number}, tasksPerVM: {format: int32, type: integer}, usableMiB: {format: int64, type: integer}, usableMilliCPU: {format: int64, type: integer}, vcpus: {format: int32, type: integer}}, required: [maxVMs, minVMs, name, tasksPerVM, usableMilliCPU, vcpus], type: object}
                          type: array
                          x-kubernetes-list-type: atomic
                      required: [types]
                      type: object
                    headroom: {type: number}
                    itemsPerTask: {format: int32, type: integer}
                    limitedBy: {type: string}
                    message: {type: string}
                    missedObjectives: {items: {type: string}, type: array, x-kubernetes-list-type: atomic}
                    scenario: {type: string}
                    storageBytesPerSecond: {type: number}
                    tasksPerVM: {format: int32, type: integer}
                    unmeasuredType: {type: boolean}
                    validated: {type: boolean}
                    variant: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    vmType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                    vms: {format: int32, type: integer}
                    vmsIfModelExact: {format: int32, type: integer}
                  required: [message, validated]
                  type: object
                scenarios:
                  description: scenarios has the results of each fleet that was tried. Each figure has its mean across rounds, and ci95, the half-width of that mean's 95% confidence interval.
                  items:
                    properties:
                      acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      bySource:
                        items:
                          properties: {acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, ifSlower: {properties: {acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, type: object}, meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, submitted: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}
                          required: [name, submitted]
                          type: object
                        type: array
                        x-kubernetes-list-type: atomic
                      byType: {items: {properties: {cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmHours: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, vmsCreated: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [vmHours, vmType, vmsCreated], type: object}, type: array, x-kubernetes-list-type: atomic}
                      chance: {type: number}
                      chosenCount: {format: int32, type: integer}
                      completed: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      costByResource: {properties: {compute: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, storage: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, transfer: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [compute, storage, transfer], type: object}
                      countedSeconds: {type: number}
                      data: {properties: {inboundGB: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, internalGB: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, outboundGB: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, storedGBHours: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [inboundGB, internalGB, outboundGB, storedGBHours], type: object}
                      deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      energyKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      extrapolatedRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      failed: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      failures: {properties: {interruptions: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, retries: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, taskFailures: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmFailures: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [interruptions, retries, taskFailures, vmFailures], type: object}
                      fallsBehind: {type: boolean}
                      ifFaster:
                        properties:
                          acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                        type: object
                      ifSlower:
                        properties:
                          acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          deadlineRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                        type: object
                      infrastructure:
                        properties:
                          bottleneck: {properties: {name: {type: string}, peakUtilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, queueLength: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [name, queueLength, utilization], type: object}
                          concurrency: {format: int32, type: integer}
                          energy: {properties: {byHost: {items: {properties: {kWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {type: string}}, required: [kWh, name], type: object}, type: array, x-kubernetes-list-type: atomic}, byVM: {items: {properties: {kWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {type: string}}, required: [kWh, name], type: object}, type: array, x-kubernetes-list-type: atomic}, carbonKg: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, idleKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, vmsKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, workflowsKWh: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [idleKWh, vmsKWh, workflowsKWh], type: object}
                          events: {items: {properties: {endSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, startSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [name], type: object}, type: array, x-kubernetes-list-type: atomic}
                          lostVMs: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          meanHostsOn: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          migrations: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          omittedRows: {format: int32, type: integer}
                          resources: {items: {properties: {name: {type: string}, peakUtilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, queueLength: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [name, queueLength, utilization], type: object}, type: array, x-kubernetes-list-type: atomic}
                          seconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          unmetCPURatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          unplacedVMs: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                          workflows: {items: {properties: {aborted: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, completed: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, throughputPerSecond: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [completed, name, throughputPerSecond], type: object}, type: array, x-kubernetes-list-type: atomic}
                        required: [lostVMs, meanHostsOn, migrations, seconds, unplacedVMs]
                        type: object
                      itemsPerTask: {format: int32, type: integer}
                      loadRatio: {type: number}
                      meanResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      meetsObjectives: {type: boolean}
                      name: {type: string}
                      oversized: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p50ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p95ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      p99ResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      periodSeconds: {type: number}
                      preemptions: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      rejected: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      rejectedWorkRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      scaling: {properties: {peakVMs: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledDown: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledIn: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledOut: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, scaledUp: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [peakVMs, scaledDown, scaledIn, scaledOut, scaledUp], type: object}
                      stdDevResponseSeconds: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      submitted: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      taskSeconds:
                        properties:
                          count: {format: int32, type: integer}
                          maxSeconds: {type: number}
                          meanSeconds: {type: number}
                          p50Seconds: {type: number}
                          p95Seconds: {type: number}
                          p99Seconds: {type: number}
                        required: [count, maxSeconds, meanSeconds, p50Seconds, p95Seconds, p99Seconds]
                        type: object
                      tasksPerVM: {format: int32, type: integer}
                      utilization: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      variant: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      vmHours: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      vmType: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      vms: {format: int32, type: integer}
                      vmsCreated: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      warmUpSeconds: {type: number}
                    required: [completed, name, oversized, rejected, submitted, vmHours, vms, vmsCreated]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                sensitivity:
                  description: sensitivity shows how the recommended fleet performs with runtimes 10% and 20% shorter and longer.
                  items:
                    properties:
                      acceptanceRatio: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}
                      chance: {type: number}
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
                timeSeries: {description: timeSeries shows the state of each variant's best scenario over time., items: {properties: {points: {items: {properties: {busyHostCores: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, completed: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, cost: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, hostsOn: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, missedDeadlines: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, runningTasks: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, seconds: {type: number}, vms: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, waitingRequests: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}, watts: {properties: {ci95: {type: number}, mean: {type: number}}, required: [mean], type: object}}, required: [completed, runningTasks, seconds, vms, waitingRequests], type: object}, type: array, x-kubernetes-list-type: atomic}, scenario: {type: string}}, required: [points, scenario], type: object}, type: array, x-kubernetes-list-type: atomic}
                traces:
                  description: traces says what was read from each trace.
                  items:
                    properties:
                      columns: {maxLength: 2048, type: string}
                      format: {enum: [CSV, SWF, Sacct, PICS, JSON, PBS, GridEngine, LSF, HTCondor], type: string}
                      reordered: {format: int64, type: integer}
                      requests: {format: int64, type: integer}
                      rowsInBags: {format: int64, type: integer}
                      skipped:
                        items:
                          properties: {firstLine: {format: int64, type: integer}, reason: {maxLength: 63, type: string}, rows: {format: int64, type: integer}}
                          required: [firstLine, reason, rows]
                          type: object
                        maxItems: 32
                        type: array
                        x-kubernetes-list-type: atomic
                      source: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}
                      withoutRuntime: {format: int64, type: integer}
                      withoutTasks: {format: int64, type: integer}
                    required: [requests, source]
                    type: object
                  type: array
                  x-kubernetes-list-type: atomic
                validation:
                  description: validation says how well the profile predicts what was really measured.
                  properties:
                    checks:
                      items:
                        properties:
                          comparisons: {items: {properties: {concurrency: {format: int32, type: integer}, error: {type: number}, figure: {type: string}, measured: {type: number}, parallelism: {format: int32, type: integer}, predicted: {type: number}}, required: [error, figure, measured, predicted], type: object}, type: array, x-kubernetes-list-type: atomic}
                          error: {type: number}
                          name: {type: string}
                        required: [comparisons, error, name]
                        type: object
                      type: array
                      x-kubernetes-list-type: atomic
                    error: {type: number}
                    maxError: {type: number}
                    message: {type: string}
                    passed: {type: boolean}
                    rounds: {format: int32, type: integer}
                  required: [error, maxError, message, passed]
                  type: object
                variants: {description: 'variants names the best scenario of each variant, or its largest if there are no objectives.', items: {properties: {name: {maxLength: 63, pattern: '^[A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?$', type: string}, scenario: {type: string}}, required: [name, scenario], type: object}, type: array, x-kubernetes-list-type: atomic}
                version: {description: version is the release of emusim that finished the work. A later release does not change it., type: string}
                warnings: {description: warnings describe problems that may make the results unreliable., items: {type: string}, type: array, x-kubernetes-list-type: atomic}
              type: object
          required: [spec]
          type: object
      served: true
      storage: true
      subresources:
        status: {}
