# Videos come in all day, and each is encoded segment by segment. Which type of VM is cheaper, and how many are needed?
# "make demo-ffmpeg" makes a clip with prepare.sh, and runs this.
apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: ffmpeg
spec:
  emulation:
    application:
      command:
        - sh
        - -c
        - |
          mkdir encoded
          for segment; do
            ffmpeg -nostdin -v error -i "$segment" -c:v libx264 -preset slow -threads 1 "encoded/${segment##*/}" || exit
          done
        - encode
        - $(EMUSIM_ITEM_FILES) # a task is sent only its own segments
      itemFiles: {folder: segments, pattern: "*.mp4"}
      outputs: [encoded]
    workers:
      provider: Local
      shapes:
        - {name: small, cpu: 0.25}
        - {name: large, cpu: 0.5}
    sweep:
      sampleItems: 20
      parallelism: [1, 2, 3]
      maxConcurrency: 1
  validation:
    maxError: 0.25 # generous, for a machine that has other things to do
  simulation:
    workload:
      - name: uploads
        dispatch: Pull
        rate:
          steps:
            - {perHour: 20, duration: 8h}
            - {perHour: 120, duration: 10h}
            - {perHour: 50, duration: 6h}
    fleet:
      whenFull: Queue
      vmTypes: # each runs by the profile of the shape that has its name
        - {name: small, pricePerHour: 0.02}
        - {name: large, pricePerHour: 0.05}
    duration: 1d
    rounds: 5
    objectives:
      maxP95Response: 30s
