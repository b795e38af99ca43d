# The finding of IBM's performance simulation framework (Altevogt, Denzel and Kiss, RZ 3851): on one
# host a hypervisor lock limits deployments, and on 100 hosts the image store does, far below 100
# times the throughput. The report gives no parameters, so all of these are made up.
#
# A deployment holds its host's lock for 12 s, which allows 300 an hour. The store sends a 2000 MB
# image at 1250 MB/s, which allows 2250 an hour: 7.5 times as many.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: one-host}
spec:
  infrastructure:
    hosts:
      - name: node
        cores: 16
        memory: 128Gi
        nic: {megabytesPerSecond: 1250, sharing: Fair}
        disks: {count: 4, megabytesPerSecond: 200, latency: 4ms}
        pools: [{name: hypervisor}]
    servers:
      - {name: controller, cores: 16}
      - name: images
        nic: {megabytesPerSecond: 1250, sharing: Fair}
        disks: {count: 24, megabytesPerSecond: 200, latency: 4ms}
    workflows:
      - name: deploy
        phases:
          - {computeSeconds: {exponential: {mean: 2}}, server: controller}
          - {ioMegabytes: {constant: 2000}, server: images}
          - {transferMegabytes: {constant: 2000}, from: images}
          - {ioMegabytes: {constant: 2000}}
          - {computeSeconds: {gamma: {shape: 4, scale: 3}}, holding: {pool: hypervisor}}
          - {delaySeconds: {uniform: {min: 10, max: 20}}}
    streams:
      - {name: users, workflow: deploy, concurrency: [1, 5, 10, 20, 60]}
    warmUp: 30m
  duration: 8h
  rounds: 5
---
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: hundred-hosts}
spec:
  infrastructure:
    dataCentres:
      - {name: site, switch: {megabytesPerSecond: 80000, sharing: Fair}}
    racks:
      - {name: rack, count: 5, uplink: {megabytesPerSecond: 5000, latency: 0.1ms, sharing: Fair}}
    hosts:
      - name: node
        location: rack
        count: 20
        cores: 16
        memory: 128Gi
        nic: {megabytesPerSecond: 1250, sharing: Fair}
        disks: {count: 4, megabytesPerSecond: 200, latency: 4ms}
        pools: [{name: hypervisor}]
    servers:
      - {name: controller, cores: 16}
      - name: images
        nic: {megabytesPerSecond: 1250, sharing: Fair}
        disks: {count: 24, megabytesPerSecond: 200, latency: 4ms}
    workflows:
      - name: deploy
        phases:
          - {computeSeconds: {exponential: {mean: 2}}, server: controller}
          - {ioMegabytes: {constant: 2000}, server: images}
          - {transferMegabytes: {constant: 2000}, from: images}
          - {call: spawn}
      - name: spawn
        phases:
          - {ioMegabytes: {constant: 2000}}
          - {computeSeconds: {gamma: {shape: 4, scale: 3}}, holding: {pool: hypervisor}}
          - {delaySeconds: {uniform: {min: 10, max: 20}}}
    streams:
      - {name: users, workflow: deploy, concurrency: [1, 10, 20, 60, 200]}
    warmUp: 30m
  duration: 8h
  rounds: 5
