apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: hall}
spec:
  duration: 1h
  infrastructure:
    hosts: [{name: node, count: 2, cores: 8, memory: 32Gi}]
status:
  calibrations: [{workflow: deploy, factor: 1.2, criticalFactor: 0.9, error: 0.04}]
  scenarios:
    - <<: &none {vms: 0, submitted: {mean: 0, ci95: 0}, completed: {mean: 0}, rejected: {mean: 0}, oversized: {mean: 0}, vmHours: {mean: 0}, vmsCreated: {mean: 0}}
      name: 1-clients
      energyKWh: {mean: 0.25}
      infrastructure:
        <<: &quiet {seconds: {mean: 3600}, meanHostsOn: {mean: 2}, migrations: {mean: 3}, unplacedVMs: {mean: 0}, lostVMs: {mean: 0}}
        concurrency: 1
        workflows: [{name: deploy, completed: {mean: 360}, throughputPerSecond: {mean: 0.1}, meanResponseSeconds: {mean: 10}}]
    - <<: *none
      name: 16-clients
      energyKWh: {mean: 0.5, ci95: 0.01}
      infrastructure:
        <<: *quiet
        concurrency: 16
        workflows: [{name: deploy, completed: {mean: 1440}, throughputPerSecond: {mean: 0.4}, meanResponseSeconds: {mean: 40}}]
        bottleneck: &store {name: store/disks, utilization: {mean: 0.97}, queueLength: {mean: 12}}
        resources: [*store, {name: node/cpu, utilization: {mean: 0.2}, peakUtilization: {mean: 0.35}, queueLength: {mean: 0}}]
        events: [{name: drain, startSeconds: {mean: 600}}]
        energy:
          idleKWh: {mean: 0.2}
          vmsKWh: {mean: 0.18}
          workflowsKWh: {mean: 0.12}
          cost: {mean: 0.15}
          carbonKg: {mean: 0.2}
          byHost: [{name: node-0, kWh: {mean: 0.125}}, {name: node-1, kWh: {mean: 0.375}}]
  timeSeries:
    - scenario: 16-clients
      points:
        - {<<: &idle {vms: {mean: 0}, runningTasks: {mean: 0}, waitingRequests: {mean: 0}, completed: {mean: 0}}, seconds: 0, watts: {mean: 200}, hostsOn: {mean: 2}}
        - {<<: *idle, seconds: 3600, watts: {mean: 800}, hostsOn: {mean: 2}}
