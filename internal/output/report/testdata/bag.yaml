apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata: {name: shot}
spec:
  emulation:
    application: {command: [render], items: 100}
    workers: {provider: Local, shapes: [{name: small}, {name: large, cpu: 4}]}
    sweep: {parallelism: [1, 2], sampleItems: 2}
  simulation:
    workload: [{name: shot, dispatch: Pull, schedule: {at: [0s]}}]
    fleet:
      sizes: [10]
      chooseTasksPerVM: true
      vmTypes: [{name: small, pricePerHour: 1}, {name: large, pricePerHour: 3}]
    objectives: {maxMeanResponse: 10m, maxP95Response: 8m}
status:
  samples: &small
    - {parallelism: 1, concurrency: 1, meanSeconds: 80}
    - {parallelism: 2, concurrency: 1, meanSeconds: 80}
  shapes:
    - name: small
      samples: *small
      tasks:
        items: 100
        referenceItems: [20]
        times: [{purpose: Sample, firstItem: 20, items: 1, seconds: 80}, {purpose: Sample, firstItem: 75, items: 1, seconds: 120}]
    - name: large
      samples:
        - {parallelism: 1, concurrency: 1, meanSeconds: 20}
        - {parallelism: 2, concurrency: 1, meanSeconds: 22}
      tasks:
        items: 100
        referenceItems: [20]
        times:
          - {purpose: Sample, firstItem: 20, items: 1, seconds: 20, cpuSeconds: 75, peakMemoryMiB: 300}
          - {purpose: Sample, firstItem: 75, items: 1, seconds: 30, cpuSeconds: 100, peakMemoryMiB: 512}
  bags:
    - {vmType: large, items: 100, sampledItems: 2, startupSeconds: 0, workSeconds: 2500, lowWorkSeconds: 1800, highWorkSeconds: 3500}
    - {vmType: small, items: 100, sampledItems: 2, startupSeconds: 0, workSeconds: 10000, lowWorkSeconds: 9000, highWorkSeconds: 11000}
  recommendation: {scenario: 10-large, vms: 10, vmType: large, tasksPerVM: 1, itemsPerTask: 2, validated: false, message: 10 large VMs}
  scenarios:
    - name: 10-small
      vms: 10
      vmType: small
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 1080}
      vmHours: {mean: 3}
      vmsCreated: {mean: 10}
      cost: {mean: 3}
      meetsObjectives: false
    - name: 10-large
      vms: 10
      vmType: large
      tasksPerVM: 1
      itemsPerTask: 2
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 300}
      p95ResponseSeconds: {mean: 340}
      ifFaster: {meanResponseSeconds: {mean: 210}}
      ifSlower: {meanResponseSeconds: {mean: 450}, p95ResponseSeconds: {mean: 470}}
      taskSeconds: {count: 50, meanSeconds: 50, p50Seconds: 49, p95Seconds: 63, p99Seconds: 70, maxSeconds: 71}
      vmHours: {mean: 0.8333}
      vmsCreated: {mean: 10}
      cost: {mean: 2.5}
      meetsObjectives: true
