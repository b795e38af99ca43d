# A bag of 20,000 sampled tasks, with the whole default answer.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: sampled-bag}
spec:
  profile: {path: million-items-profile.csv, tasksPath: sampled-bag-tasks.csv}
  workload:
    - {name: bag, dispatch: Pull, itemsPerTask: 1, schedule: {at: [0s]}}
  fleet: {whenFull: Queue}
  objectives: {maxMeanResponse: 60s}
