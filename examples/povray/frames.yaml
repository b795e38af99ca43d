# A shot of 240 POV-Ray frames, sampled on two VMs. "make demo-cluster WORKERS=KubeVirt" runs it.
# The frames are tiny, since that cluster emulates its VMs in software.
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: frames
spec:
  data:
    configMap: povray-scene
  emulation:
    application:
      command: [povray, +Iscene.pov, +Oframe.png, +W16, +H12, +WT1, -D, +KFF240,
                "+SF$(EMUSIM_FIRST_ITEM)", "+EF$(EMUSIM_LAST_ITEM)"]
      items: 240
      sharedInputs: [scene.pov]
    workers:
      provider: KubeVirt
      image: localhost/povray-guest:test
      memory: 512Mi
    sweep:
      parallelism: [1, 2]
      maxConcurrency: 1
      sampleItems: 8
  validation:
    maxError: 0.25
  simulation:
    workload:
      - name: shot
        dispatch: Pull
        schedule: {at: [0s]}
        itemsPerTask: 1
    fleet:
      whenFull: Queue
    objectives:
      maxMeanResponse: 1m
