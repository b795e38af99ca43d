# Which is cheapest for a day of jobs: a static fleet, scaling as the HorizontalPodAutoscaler does it,
# or the same on spot VMs? The trace and the prices are made up; put in your own.
#
#   emusim run examples/autoscaling/simulation.yaml --save-records records
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata:
  name: autoscaling
spec:
  workload:
    - name: jobs
      trace: {path: jobs.csv}
      # A job is due five minutes after one and a half times its runtime.
      deadline: {constant: 300}
      deadlinePerRuntime: 1.5
  duration: 24h
  fleet:
    whenFull: Queue
    queueOrder: EarliestDeadline
    billing: {increment: 1s, minimum: 1m}
    vmTypes:
      - {name: on-demand, pricePerHour: 0.10, bootTime: {uniform: {min: 45, max: 90}}}
      - {name: reserved, pricePerHour: 0.065, plan: Reserved}
      - name: spot
        pricePerHour: 0.035
        plan: Spot
        meanTimeToInterruption: 4h
        bootTime: {uniform: {min: 45, max: 90}}
  variants:
    # With no sizes, the smallest fleet that meets the objectives is searched for.
    - name: static
      mix: [{vmType: reserved}]
    # For a fleet that scales, a size is a cap.
    - name: hpa
      sizes: [30, 60]
      mix: [{vmType: on-demand}]
      scaling: {minVMs: 4, utilization: {target: 0.8}}
    - name: hpa-spot
      sizes: [30, 60]
      mix: [{vmType: reserved, count: 2}, {vmType: spot}]
      scaling: {minVMs: 4, utilization: {target: 0.8}}
      recovery: {policy: Move, maxAttempts: 5}
  objectives:
    minAcceptanceRatio: 0.999
    minDeadlineRatio: 0.98
  timeSeries: {interval: 15m}
