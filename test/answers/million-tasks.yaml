# A month of a million tasks with two priorities, which keep 206 VMs busy.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: million-tasks}
spec:
  duration: 720h
  fleet: {whenFull: Queue}
  workload:
  - name: shots
    dispatch: Pull
    interarrival: {exponential: {mean: 720}}
    tasks: {constant: 240}
    taskRuntime: {logNormal: {mean: 600, stdDev: 300}}
    objectives: {maxP95Response: 2h}
  - name: previews
    dispatch: Pull
    interarrival: {exponential: {mean: 150}}
    tasks: {constant: 8}
    taskRuntime: {logNormal: {mean: 120, stdDev: 30}}
    priority: 1
    objectives: {maxP95Response: 10m}
