# A profiled fleet goes through a host's maintenance window. Its 12 VMs have 4 cores each, and so
# fill three hosts of 16 cores. For two hours one host is drained and off, and the VMs share the
# other two. Requests take longer, and the hosts draw less, than on a day without the window.
# All parameters are made up, the profile too: `emusim export` writes a measured one.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: maintenance}
spec:
  profile: {path: profile.csv}
  workload:
    - {name: renders, interarrival: {exponential: {mean: 18}}, tasks: {uniform: {min: 2, max: 8}}}
  fleet:
    sizes: [12]
    maxTasksPerVM: 2
    whenFull: Queue
    vmTypes: [{name: worker, cores: 4, memory: 16Gi}]
  infrastructure:
    hosts:
      - name: node
        count: 3
        cores: 16
        memory: 128Gi
        nic: {megabytesPerSecond: 1250}
        powerOnTime: 5m
        power: {table: [90, 122, 141, 158, 174, 190, 207, 226, 247, 271, 300], offWatts: 8}
    energy: {pricePerKWh: 0.25, carbonGramsPerKWh: 380, pue: 1.4}
    # Nothing moves VMs back to the repaired host by itself. A review of the load does.
    consolidation: {lowLoad: 0.01, highLoad: 0.9}
  timeline:
    - {name: drain, at: 1h, powerOff: {host: node-2}}
    - {name: repaired, after: {event: drain, delay: 2h}, powerOn: {host: node-2}}
  variants:
    - {name: ordinary, skipEvents: [drain]}
    - {name: maintenance}
  timeSeries: {interval: 10m}
  duration: 6h
