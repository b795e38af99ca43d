# A tenth of the bag of million-items.yaml.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: fewer-items}
spec:
  profile: {path: million-items-profile.csv, tasksPath: fewer-items-tasks.csv}
  workload:
    - {name: bag, dispatch: Pull, schedule: {at: [0s]}}
  fleet: {chooseTasksPerVM: true, whenFull: Queue}
  objectives: {maxMeanResponse: 60s}
  analysis: {skip: true}
