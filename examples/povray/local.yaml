# POV-Ray on this machine, then the day of the EMUSIM paper: make demo-povray
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: povray
spec:
  emulation:
    application:
      command: [povray, +Iscene.pov, +Oslice.png, +W320, +H240, +WT1, -D,
                "+SR$(EMUSIM_FIRST_ITEM)", "+ER$(EMUSIM_LAST_ITEM)"]
      items: 240
      inputs: [scene.pov]
      outputs: [slice.png]
    workers:
      provider: Local
      cpu: 300m
    sweep:
      parallelism: [1, 2, 4]
      maxConcurrency: 3
      repetitions: 2
  validation:
    maxError: 0.25 # generous, for a machine that has other things to do
    maxRounds: 2
  simulation:
    workload:
      - name: day
        preset: BagOfTasksDay
    fleet:
      maxTasksPerVM: 3
    duration: 24h
    rounds: 10
    objectives:
      minAcceptanceRatio: 0.99
      maxP95Response: 30s
