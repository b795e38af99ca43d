# The demo: 200,000 unequal frames must be rendered in an hour. What should be rented from AWS for that?
# "make demo" runs it on this machine, and "make demo-cluster" on Pods.
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: raytrace
spec:
  emulation:
    application:
      command: [raytrace, "-first=$(EMUSIM_FIRST_ITEM)", "-last=$(EMUSIM_LAST_ITEM)"]
      items: 1000 # the frames that the sample is taken from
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
        items: 200000 # of frames like those
    fleet:
      whenFull: Queue
      catalogue: {cloud: aws, region: us-east-1}
    objectives:
      maxMeanResponse: 1h
