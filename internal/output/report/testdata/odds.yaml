apiVersion: emusim.io/v1alpha1
kind: Experiment
metadata: {name: scans}
spec:
  emulation:
    application: {command: [ocr], items: 20000}
    workers: {provider: Local}
    sweep: {parallelism: [1, 2], sampleItems: 2}
  simulation:
    workload: [{name: pages, dispatch: Pull, schedule: {at: [0s]}}]
    fleet:
      vmTypes: [{name: one-core, pricePerHour: 0.05}]
    objectives: {maxMeanResponse: 4h}
status:
  samples:
    - {parallelism: 1, concurrency: 1, meanSeconds: 7}
    - {parallelism: 2, concurrency: 1, meanSeconds: 7.1}
  tasks:
    items: 20000
    referenceItems: [20]
    times: [{purpose: Sample, firstItem: 20, items: 1, seconds: 7}, {purpose: Sample, firstItem: 15000, items: 1, seconds: 8}]
  bags: [{items: 20000, sampledItems: 2, startupSeconds: 0, workSeconds: 150000, lowWorkSeconds: 130000, highWorkSeconds: 180000}]
  validation:
    passed: true
    error: 0.03
    maxError: 0.1
    message: largest error 3.0%
    checks:
      - name: Replay
        error: 0
        comparisons: [{figure: meanSeconds, parallelism: 1, concurrency: 1, measured: 7, predicted: 7, error: 0}]
      - name: HoldOutItems
        error: 0.03
        comparisons: [{figure: meanSeconds, measured: 100, predicted: 103, error: 0.03}]
  warnings: [the workers slowed each other, a worker was busy]
  assumptions: [the other items are like the sample, the prices stay as they are]
  findings:
    - {code: SharedHost, kind: Warning, message: the workers slowed each other}
    - {code: Margin, kind: Advice, message: a larger sample could save 1 VM}
    - {code: Sample, kind: Assumption, message: the other items are like the sample}
    - {code: Prices, kind: Assumption, message: the prices stay as they are}
  recommendation:
    message: >-
      13 one-core VMs, with 40 items in each task: cost 2.11, and a 94% chance of being done within 4 h; the bag takes 3.3 h
      (90% interval 2.9 h to 4.1 h)
    limitedBy: a fleet of 12 VMs has an 86% chance of being done within 4 h
    scenario: 13-one-core
    vms: 13
    vmType: one-core
    itemsPerTask: 40
    cost: {mean: 2.11, ci95: 0.02}
    chance: 0.946
    confidence: 0.9
    certainty:
      - {confidence: 0.5, vms: 11, chance: 0.62, cost: {mean: 2.09}}
      - {confidence: 0.9, vms: 13, chance: 0.946, cost: {mean: 2.11}}
      - {confidence: 0.99, vms: 16, chance: 0.992, cost: {mean: 2.15}}
    doubts: [{name: Items, vmsIfResolved: 12}, {name: Contention, vmsIfResolved: 13}]
    vmsIfModelExact: 11
    headroom: 0.04
    validated: true
  scenarios:
    - name: 7-one-core
      vms: 7
      vmType: one-core
      itemsPerTask: 40
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 21600, ci95: 90}
      ifFaster: {meanResponseSeconds: {mean: 18960}}
      ifSlower: {meanResponseSeconds: {mean: 26820}}
      extrapolatedRatio: {mean: 1}
      vmHours: {mean: 41.0}
      vmsCreated: {mean: 7}
      cost: {mean: 2.05, ci95: 0.02}
      chance: 0
      meetsObjectives: false
    - name: 10-one-core
      vms: 10
      vmType: one-core
      itemsPerTask: 40
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 15300, ci95: 90}
      ifFaster: {meanResponseSeconds: {mean: 13440}}
      ifSlower: {meanResponseSeconds: {mean: 19020}}
      extrapolatedRatio: {mean: 1}
      vmHours: {mean: 41.6}
      vmsCreated: {mean: 10}
      cost: {mean: 2.08, ci95: 0.02}
      chance: 0.31
      meetsObjectives: false
    - name: 12-one-core
      vms: 12
      vmType: one-core
      itemsPerTask: 40
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 12840, ci95: 90}
      ifFaster: {meanResponseSeconds: {mean: 11280}}
      ifSlower: {meanResponseSeconds: {mean: 15960}}
      extrapolatedRatio: {mean: 1}
      vmHours: {mean: 42.0}
      vmsCreated: {mean: 12}
      cost: {mean: 2.1, ci95: 0.02}
      chance: 0.86
      meetsObjectives: false
    - name: 13-one-core
      vms: 13
      vmType: one-core
      itemsPerTask: 40
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 11880, ci95: 90}
      ifFaster: {meanResponseSeconds: {mean: 10440}}
      ifSlower: {meanResponseSeconds: {mean: 14760}}
      extrapolatedRatio: {mean: 1}
      vmHours: {mean: 42.2}
      vmsCreated: {mean: 13}
      cost: {mean: 2.11, ci95: 0.02}
      chance: 0.946
      meetsObjectives: true
    - name: 26-one-core
      vms: 26
      vmType: one-core
      itemsPerTask: 40
      submitted: {mean: 1, ci95: 0}
      completed: {mean: 1, ci95: 0}
      rejected: {mean: 0}
      oversized: {mean: 0}
      acceptanceRatio: {mean: 1}
      meanResponseSeconds: {mean: 6300, ci95: 90}
      ifFaster: {meanResponseSeconds: {mean: 5520}}
      ifSlower: {meanResponseSeconds: {mean: 7800}}
      extrapolatedRatio: {mean: 1}
      vmHours: {mean: 45.4}
      vmsCreated: {mean: 26}
      cost: {mean: 2.27, ci95: 0.02}
      chance: 1
      meetsObjectives: true
  loadSweep:
    - {factor: 1.25, vms: 13, submitted: {mean: 1}, meanResponseSeconds: {mean: 14820}, chance: 0.4, meetsObjectives: false, vmsNeeded: 16}
  sensitivity:
    - {factor: 1.1, vms: 13, submitted: {mean: 1}, meanResponseSeconds: {mean: 13080}, chance: 0.83, meetsObjectives: false, vmsNeeded: 14}
