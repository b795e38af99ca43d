# One bag of a million items from a sampled profile, with the search alone.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: million-items}
spec:
  profile: {path: million-items-profile.csv, tasksPath: million-items-tasks.csv}
  workload:
    - {name: bag, dispatch: Pull, schedule: {at: [0s]}}
  fleet: {chooseTasksPerVM: true, whenFull: Queue}
  objectives: {maxMeanResponse: 60s}
  analysis: {skip: true}
