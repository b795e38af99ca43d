# POV-Ray on KubeVirt, then the day of the EMUSIM paper on six fleet sizes.
# Build the guest with build-guest.sh, name it below, and run: kubectl apply -k examples/povray
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: povray
spec:
  data:
    configMap: povray-scene
  emulation:
    application:
      command: [povray, +Iscene.pov, +Oslice.png, +W640, +H480, +WT1, -D,
                "+SR$(EMUSIM_FIRST_ITEM)", "+ER$(EMUSIM_LAST_ITEM)"]
      items: 480
      inputs: [scene.pov]
      outputs: [slice.png]
    workers:
      provider: KubeVirt # or Pod
      image: localhost/povray-guest:1
      cpu: 1
      memory: 1Gi
    sweep:
      parallelism: [1, 5, 10] # or maxParallelism: 10, which means the same
      maxConcurrency: 5
      repetitions: 3
  validation:
    maxError: 0.1
    maxRounds: 3
  simulation:
    workload:
      - name: day
        preset: BagOfTasksDay
    fleet:
      sizes: [20, 30, 40, 50, 60, 70]
      maxTasksPerVM: 5
    duration: 24h
    rounds: 30
    objectives:
      minAcceptanceRatio: 0.99
      maxP95Response: 5m
