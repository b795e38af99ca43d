# The demo: profile a small ray tracer on up to four workers, and size a fleet for a busy hour.
# "make demo" runs it on this machine, and "make demo-cluster" on Pods.
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: raytrace
spec:
  emulation:
    application:
      command: [raytrace, -samples=9, "-first=$(EMUSIM_FIRST_ITEM)", "-last=$(EMUSIM_LAST_ITEM)"]
      items: 240 # rows of the picture
      outputs: [slice.png]
    workers:
      provider: Pod
      image: localhost/raytrace:dev
      cpu: 300m
      memory: 128Mi
    sweep:
      parallelism: [1, 2, 4]
      maxConcurrency: 3
      repetitions: 3
  validation:
    maxError: 0.25 # generous, for a machine that has other things to do
  simulation:
    workload:
      - name: customers
        interarrival: {exponential: {mean: 0.2}}
        tasks: {uniform: {min: 1, max: 8}}
    fleet:
      maxTasksPerVM: 3
      vmTypes:
        - {name: small, pricePerHour: 0.05}
    duration: 1h
    rounds: 10
    objectives:
      minAcceptanceRatio: 0.99
      maxP95Response: 6s
