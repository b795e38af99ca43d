# The demo: an animation of 1000 unequal frames must be done in a minute. How many VMs does that take?
# "make demo" runs it on this machine, and "make demo-cluster" on Pods.
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: raytrace
spec:
  emulation:
    application:
      command: [raytrace, "-first=$(EMUSIM_FIRST_ITEM)", "-last=$(EMUSIM_LAST_ITEM)"]
      items: 1000 # frames
      outputs: [frames]
    workers:
      provider: Pod
      image: localhost/raytrace:dev
      cpu: 300m
      memory: 128Mi
    sweep:
      sampleItems: 30 # the whole animation is never rendered
      parallelism: [1, 2, 4]
      maxConcurrency: 3
      repetitions: 3
  validation:
    maxError: 0.25 # generous, for a machine that has other things to do
  simulation:
    workload:
      - name: animation
        dispatch: Pull # a VM takes the next task whenever it has a free slot
        schedule: {at: [0s]} # one bag
    fleet:
      chooseTasksPerVM: true
      whenFull: Queue
      vmTypes:
        - {name: small, pricePerHour: 0.05}
    objectives:
      maxMeanResponse: 1m
