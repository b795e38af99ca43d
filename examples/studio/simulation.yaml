# Should a small studio own its render machines, rent them, or do some of each? This is one week, from Monday 00:00.
# The loads and the prices are illustrative; put in your own. docs/render-farm.md explains the answer.
#
#   emusim run examples/studio/simulation.yaml --report studio.html
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata:
  name: studio
spec:
  duration: 168h
  workload:
    # Ten shots of 120 frames are sent at 17:00 on each weekday, and are due at 08:00. A frame takes about 20 minutes.
    - name: shots
      schedule: {at: [17h, 41h, 65h, 89h, 113h], count: 10}
      dispatch: Pull
      tasks: {constant: 120}
      taskRuntime: {logNormal: {mean: 1200, stdDev: 300}}
      deadline: {constant: 54000}
      # The renderer of final frames has 30 licences.
      maxRunningTasks: 30
      objectives: {minDeadlineRatio: 0.99}
    # Artists ask for 12 previews an hour from 09:00 to 18:00. Each has 8 frames of about 5 minutes.
    - name: previews
      rate:
        steps:
          - {perHour: 0, duration: 9h}
          - &office {perHour: 12, duration: 9h}
          - &night {perHour: 0, duration: 15h}
          - *office
          - *night
          - *office
          - *night
          - *office
          - *night
          - *office
          - {perHour: 0, duration: 54h}
      dispatch: Pull
      tasks: {constant: 8}
      taskRuntime: {logNormal: {mean: 300, stdDev: 60}}
      priority: 10
      # The farm is empty by Monday, so one week stands for all and needs no warm-up.
      ends: true
      objectives: {maxP95Response: 15m}
  fleet:
    # One machine for each licence, or ten more for the previews. For a fleet that scales, a size is a cap.
    sizes: [30, 40]
    whenFull: Queue
    # A preview takes the machine of a final frame, which then starts again.
    preemption: Restart
    recovery: {policy: Move, maxAttempts: 10}
    billing: {increment: 1s, minimum: 1m}
    vmTypes:
      # The purchase, power and upkeep of a machine, spread over every hour of its life.
      - {name: owned, plan: Reserved, pricePerHour: 0.25}
      - {name: on-demand, pricePerHour: 1.20, bootTime: {constant: 120}}
      - {name: spot, plan: Spot, pricePerHour: 0.48, bootTime: {constant: 120}, meanTimeToInterruption: 12h, spot: {notice: 2m}}
  variants:
    - name: own
      sizes: [25, 30, 40]
      mix: [{vmType: owned}]
    - name: rent
      mix: [{vmType: on-demand}]
      scaling: &queue {queue: {}, scaleIn: {afterIdle: 2m}}
    - name: spot
      mix: [{vmType: spot}]
      scaling: *queue
    - name: own-rent
      mix: [{vmType: owned, chooseCount: true}, {vmType: on-demand}]
      scaling: *queue
    - name: own-spot
      mix: [{vmType: owned, chooseCount: true}, {vmType: spot}]
      scaling: *queue
  rounds: 10
  analysis: {skip: true}
