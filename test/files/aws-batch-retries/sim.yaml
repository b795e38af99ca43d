# Every attempt held a VM: task seconds (300 + 600) + 300 = 1200.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: aws-batch-retries}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.json, columns: {arrival: createdAt, start: attempts.0.startedAt, end: attempts.0.stoppedAt}, units: {instant: ms}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
