apiVersion: emusim.io/v1alpha1
kind: EmulationRun
metadata: {name: tide}
spec:
  application: {command: [serve]}
  workers: {provider: Local}
  churn:
    applications: [{name: shop}]
    traces: [{name: day, path: day.csv}]
    duration: 20m
    maxVMs: 8
    seed: 42
status:
  churn:
    arrived: 10
    created: 7
    destroyed: 7
    dropped: 2
    failed: 1
    vms: {arrived: 20, created: 14, destroyed: 14, dropped: 4, failed: 2}
    peakVMs: 6
    scenarioSeconds: 1200
    phases: [{name: Boot, count: 14, meanSeconds: 31, p50Seconds: 30, p95Seconds: 44, p99Seconds: 45, maxSeconds: 45}]
    lateness: {count: 18, meanSeconds: 0.01, p50Seconds: 0.01, p95Seconds: 0.02, p99Seconds: 0.5, maxSeconds: 0.5}
    bootSeconds: [20, 30, 45]
    timeline: [{scenarioSeconds: 0, meanVMs: 2, peakVMs: 4}, {scenarioSeconds: 600, meanVMs: 5, peakVMs: 6}]
    performance:
      - {application: shop, role: web, minActiveVMs: 1, maxActiveVMs: 3, runs: 50, meanSeconds: 1.5, stdDevSeconds: 0.1, meanLoadLevel: 1}
      - {application: shop, role: web, minActiveVMs: 4, maxActiveVMs: 6, runs: 80, meanSeconds: 2.5, stdDevSeconds: 0.4, meanLoadLevel: 1}
