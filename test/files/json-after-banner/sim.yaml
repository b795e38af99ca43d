# sacct --json was run through ssh, so a line of the login message comes first. 1 request, task seconds 4 x 600 = 2400.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: json-after-banner}
spec:
  workload:
    - name: jobs
      trace: {path: jobs.json}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
