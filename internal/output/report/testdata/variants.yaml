apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: plans}
spec:
  workload: [{name: jobs, interarrival: {constant: 72}, runtime: {constant: 200}}]
  duration: 2h
  fleet:
    vmTypes: [{name: base, pricePerHour: 1}]
  variants:
    - {name: static, sizes: [8]}
    - {name: hpa, sizes: [12], scaling: {utilization: {target: 0.7}}}
  objectives: {maxP95Response: 5m}
  timeSeries: {interval: 1h}
status:
  recommendation: {message: variant hpa, scenario: hpa/12-base, variant: hpa, vms: 12, vmType: base, vmsIfModelExact: 12, validated: false}
  variants: [{name: static, scenario: static/8-base}, {name: hpa, scenario: hpa/12-base}]
  scenarios:
    - <<: &counts {submitted: {mean: 100, ci95: 0}, completed: {mean: 100}, rejected: {mean: 0}, oversized: {mean: 0}, acceptanceRatio: {mean: 1}}
      name: static/8-base
      variant: static
      vms: 8
      vmType: base
      vmHours: {mean: 16}
      vmsCreated: {mean: 8}
      p95ResponseSeconds: {mean: 200}
      cost: {mean: 16}
      meetsObjectives: true
    - <<: *counts
      name: hpa/12-base
      variant: hpa
      vms: 12
      vmType: base
      vmHours: {mean: 9}
      vmsCreated: {mean: 14}
      p95ResponseSeconds: {mean: 260}
      cost: {mean: 9.5}
      costByResource: {compute: {mean: 9}, storage: {mean: 0}, transfer: {mean: 0.5}}
      scaling: {peakVMs: {mean: 11}, scaledOut: {mean: 13}, scaledIn: {mean: 7}, scaledUp: {mean: 0}, scaledDown: {mean: 0}}
      meetsObjectives: true
  timeSeries:
    - scenario: static/8-base
      points:
        - {<<: &idle {runningTasks: {mean: 0}, waitingRequests: {mean: 0}, completed: {mean: 0}}, seconds: 0, vms: {mean: 8}, cost: {mean: 0}}
        - {<<: *idle, seconds: 3600, vms: {mean: 8}, cost: {mean: 8}}
        - {<<: *idle, seconds: 7200, vms: {mean: 8}, cost: {mean: 16}}
    - scenario: hpa/12-base
      points:
        - {<<: *idle, seconds: 0, vms: {mean: 1}, cost: {mean: 0}}
        - {<<: *idle, seconds: 3600, vms: {mean: 11, ci95: 1}, cost: {mean: 4}}
        - {<<: *idle, seconds: 7200, vms: {mean: 7}, cost: {mean: 9.5}}
