apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata:
  name: render
  namespace: studio
  annotations: {kubectl.kubernetes.io/last-applied-configuration: '{"value":"swordfish-token"}'}
spec:
  emulation:
    application:
      command: [render, scene.txt]
      env: [{name: TOKEN, value: swordfish-token}, {name: THREADS, value: "1"}]
    workers:
      provider: KubeVirt
      image: guest
      cloudInit: {userData: "#cloud-config\npassword: open-sesame\n"}
    sweep: {parallelism: [1, 2, 4], maxConcurrency: 2}
  simulation:
    workload: [{name: users, interarrival: {exponential: {mean: 10}}, tasks: {uniform: {min: 1, max: 10}}}]
    fleet:
      maxTasksPerVM: 2
      vmTypes: [{name: small, pricePerHour: 5}]
    duration: 24h
    seed: 9007199254740991
    objectives: {maxP95Response: 2m}
status:
  version: 1.4.2
  completionTime: "2026-03-04T05:06:07Z"
  warnings: [two workers shared a node, the guest's clock drifted]
  samples: # concurrency times (4 + 96 / parallelism)
    - {parallelism: 1, concurrency: 1, meanSeconds: 100, ci95Seconds: 2, repetitions: 3}
    - {parallelism: 1, concurrency: 2, meanSeconds: 200, ci95Seconds: 4, repetitions: 3}
    - {parallelism: 2, concurrency: 1, meanSeconds: 52, ci95Seconds: 1, repetitions: 3}
    - {parallelism: 2, concurrency: 2, meanSeconds: 104, ci95Seconds: 2, repetitions: 3}
    - {parallelism: 4, concurrency: 1, meanSeconds: 28, ci95Seconds: 0.5, repetitions: 3}
    - {parallelism: 4, concurrency: 2, meanSeconds: 56, ci95Seconds: 1, repetitions: 3}
  validation:
    passed: true
    error: 0.05
    maxError: 0.1
    message: largest error 5.0%
    checks:
      - name: Replay
        error: 0
        comparisons: [{figure: meanSeconds, parallelism: 1, concurrency: 1, measured: 100, predicted: 100, error: 0}]
      - name: HoldOutParallelism
        error: 0.05
        comparisons: [{figure: meanSeconds, parallelism: 4, concurrency: 1, measured: 28, predicted: 29.4, error: 0.05}]
  recommendation:
    {message: 20 small VMs, scenario: 20-small, vms: 20, vmType: small, cost: {mean: 2400, ci95: 12}, vmsIfModelExact: 17, headroom: 0.18, validated: true}
  scenarios:
    - name: 10-small
      vms: 10
      vmType: small
      submitted: {mean: 8640, ci95: 30}
      completed: {mean: 6912, ci95: 30}
      rejected: {mean: 1728, ci95: 30}
      oversized: {mean: 0, ci95: 0}
      vmHours: {mean: 240, ci95: 0}
      vmsCreated: {mean: 10, ci95: 0}
      acceptanceRatio: {mean: 0.8, ci95: 0.01}
      meanResponseSeconds: {mean: 80, ci95: 2}
      p95ResponseSeconds: {mean: 150, ci95: 5}
      extrapolatedRatio: {mean: 0.3, ci95: 0.01}
      cost: {mean: 1200, ci95: 6}
      meetsObjectives: false
    - name: 20-small
      vms: 20
      vmType: small
      submitted: {mean: 8640, ci95: 30}
      completed: {mean: 8640, ci95: 30}
      rejected: {mean: 0.3, ci95: 0.2}
      oversized: {mean: 0, ci95: 0}
      vmHours: {mean: 480, ci95: 0}
      vmsCreated: {mean: 20, ci95: 0}
      acceptanceRatio: {mean: 0.99996, ci95: 0.00002}
      meanResponseSeconds: {mean: 50, ci95: 1}
      p95ResponseSeconds: {mean: 100, ci95: 3}
      extrapolatedRatio: {mean: 0.62, ci95: 0.01}
      ifSlower: {acceptanceRatio: {mean: 0.995, ci95: 0.001}, p95ResponseSeconds: {mean: 115, ci95: 4}}
      cost: {mean: 2400, ci95: 12}
      meetsObjectives: true
  loadSweep:
    - {factor: 1, vms: 20, submitted: {mean: 8640}, p95ResponseSeconds: {mean: 100, ci95: 3}, meetsObjectives: true, vmsNeeded: 20}
    - {factor: 1.5, vms: 20, submitted: {mean: 12960}, p95ResponseSeconds: {mean: 140, ci95: 3}, meetsObjectives: false, vmsNeeded: 27}
  sensitivity:
    - {factor: 0.9, vms: 20, submitted: {mean: 8640}, p95ResponseSeconds: {mean: 90, ci95: 3}, meetsObjectives: true, vmsNeeded: 18}
    - {factor: 1.1, vms: 20, submitted: {mean: 8640}, p95ResponseSeconds: {mean: 110, ci95: 3}, meetsObjectives: false, vmsNeeded: 23}
    - {factor: 1.2, vms: 20, submitted: {mean: 8640}, p95ResponseSeconds: {mean: 125, ci95: 3}, meetsObjectives: false}
