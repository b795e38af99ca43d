# 200 VMs start at once. Each fetches a 1000 MB image from a store that sends 1250 MB/s, and then
# takes 20 s to boot. Alone, one would be up in 20.8 s; the last of these takes 180 s.
# All parameters are made up.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: boot-storm}
spec:
  infrastructure:
    hosts:
      - {name: node, count: 10, cores: 32, memory: 256Gi, nic: {megabytesPerSecond: 1250}}
    servers:
      - {name: images, nic: {megabytesPerSecond: 1250}}
    workflows:
      - name: boot
        phases:
          - {transferMegabytes: {constant: 1000}, from: images}
          - {delaySeconds: {constant: 20}}
    bootWorkflow: boot
  timeline:
    - name: morning
      at: 0s
      startVM: {name: desktop, count: 200, cores: 2, memory: 8Gi, cpuLoad: {constant: 0.1}}
  duration: 4m
