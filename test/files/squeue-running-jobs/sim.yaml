# No job in this output of squeue has ended, so both are Unfinished. A running job's END_TIME is its start plus its
# limit; job 101 has run for 4 x 600 = 2400 task seconds so far.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: squeue-running-jobs}
spec:
  workload:
    - name: jobs
      trace: {path: queue.txt, columns: {arrival: SUBMIT_TIME, tasks: CPUS, start: START_TIME, end: END_TIME}}
  fleet: {sizes: [16], maxTasksPerVM: 1, whenFull: Queue}
  rounds: 1
