# The scenario of CACTOS (Krach, Stier and Tsitsipas, "Modeling IaaS Usage Patterns for the Analysis
# of Cloud Optimization Policies"): 26 Molpro VMs start one after another on 8 hosts of 32 cores.
#
# From the paper: the four VMs on node-0 and their times, that each uses one core in full, and that
# the LCCSD one wants less from its second 1705 to 2208. All else is made up: the other VMs' times,
# how much less, the run lengths, memory, network and power.
#
# Under spread, node-0 gains a core of load with each of the four, as in the paper's figure. The
# placement alone changes no energy, since power is linear and every host stays on. Consolidation
# saves over half of it.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: cactos}
spec:
  infrastructure:
    hosts:
      - name: node
        count: 8
        detail: Each
        cores: 32
        memory: 128Gi
        nic: {megabytesPerSecond: 1250}
        powerOnTime: 2m
        power: {idleWatts: 100, maxWatts: 300, offWatts: 5}
    energy: {pricePerKWh: 0.25, carbonGramsPerKWh: 380, pue: 1.4}
  variants:
    - {name: spread, hostPlacement: Spread}
    - {name: first-fit, hostPlacement: FirstFit}
    - {name: best-fit, hostPlacement: BestFit}
    - {name: consolidated, hostPlacement: BestFit, consolidation: {interval: 5m}}
  timeSeries: {interval: 1m}
  duration: 2h
  timeline:
    - name: start-lccsd-1
      at: 197s
      startVM:
        name: lccsd-1
        host: node-0
        memory: 16Gi
        cpuLoad: &lccsd
          phases: [{duration: 1705s, load: 1}, {duration: 503s, load: 0.3}, {duration: 2592s, load: 1}]
    - {name: start-dft-1, at: 506s, startVM: {name: dft-1, host: node-0, memory: 8Gi, cpuLoad: &dft {constant: 1}}}
    - {name: start-dft-2, at: 776s, startVM: {name: dft-2, host: node-0, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-3, at: 976s, startVM: {name: dft-3, host: node-0, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-lccsd-2, at: 1020s, startVM: {name: lccsd-2, memory: 16Gi, cpuLoad: *lccsd}}
    - {name: start-dft-4, at: 1050s, startVM: {name: dft-4, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-5, at: 1080s, startVM: {name: dft-5, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-6, at: 1110s, startVM: {name: dft-6, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-lccsd-3, at: 1140s, startVM: {name: lccsd-3, memory: 16Gi, cpuLoad: *lccsd}}
    - {name: start-dft-7, at: 1170s, startVM: {name: dft-7, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-8, at: 1200s, startVM: {name: dft-8, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-9, at: 1230s, startVM: {name: dft-9, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-lccsd-4, at: 1260s, startVM: {name: lccsd-4, memory: 16Gi, cpuLoad: *lccsd}}
    - {name: start-dft-10, at: 1290s, startVM: {name: dft-10, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-11, at: 1320s, startVM: {name: dft-11, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-12, at: 1350s, startVM: {name: dft-12, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-lccsd-5, at: 1380s, startVM: {name: lccsd-5, memory: 16Gi, cpuLoad: *lccsd}}
    - {name: start-dft-13, at: 1410s, startVM: {name: dft-13, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-14, at: 1440s, startVM: {name: dft-14, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-15, at: 1470s, startVM: {name: dft-15, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-lccsd-6, at: 1500s, startVM: {name: lccsd-6, memory: 16Gi, cpuLoad: *lccsd}}
    - {name: start-dft-16, at: 1530s, startVM: {name: dft-16, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-17, at: 1560s, startVM: {name: dft-17, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-dft-18, at: 1590s, startVM: {name: dft-18, memory: 8Gi, cpuLoad: *dft}}
    - {name: start-lccsd-7, at: 1620s, startVM: {name: lccsd-7, memory: 16Gi, cpuLoad: *lccsd}}
    - {name: start-dft-19, at: 1650s, startVM: {name: dft-19, memory: 8Gi, cpuLoad: *dft}}
    - {name: stop-lccsd-1, after: {event: start-lccsd-1, delay: 80m}, stopVM: {name: lccsd-1}}
    - {name: stop-dft-1, after: {event: start-dft-1, delay: 1h}, stopVM: {name: dft-1}}
    - {name: stop-dft-2, after: {event: start-dft-2, delay: 1h}, stopVM: {name: dft-2}}
    - {name: stop-dft-3, after: {event: start-dft-3, delay: 1h}, stopVM: {name: dft-3}}
    - {name: stop-lccsd-2, after: {event: start-lccsd-2, delay: 80m}, stopVM: {name: lccsd-2}}
    - {name: stop-dft-4, after: {event: start-dft-4, delay: 1h}, stopVM: {name: dft-4}}
    - {name: stop-dft-5, after: {event: start-dft-5, delay: 1h}, stopVM: {name: dft-5}}
    - {name: stop-dft-6, after: {event: start-dft-6, delay: 1h}, stopVM: {name: dft-6}}
    - {name: stop-lccsd-3, after: {event: start-lccsd-3, delay: 80m}, stopVM: {name: lccsd-3}}
    - {name: stop-dft-7, after: {event: start-dft-7, delay: 1h}, stopVM: {name: dft-7}}
    - {name: stop-dft-8, after: {event: start-dft-8, delay: 1h}, stopVM: {name: dft-8}}
    - {name: stop-dft-9, after: {event: start-dft-9, delay: 1h}, stopVM: {name: dft-9}}
    - {name: stop-lccsd-4, after: {event: start-lccsd-4, delay: 80m}, stopVM: {name: lccsd-4}}
    - {name: stop-dft-10, after: {event: start-dft-10, delay: 1h}, stopVM: {name: dft-10}}
    - {name: stop-dft-11, after: {event: start-dft-11, delay: 1h}, stopVM: {name: dft-11}}
    - {name: stop-dft-12, after: {event: start-dft-12, delay: 1h}, stopVM: {name: dft-12}}
    - {name: stop-lccsd-5, after: {event: start-lccsd-5, delay: 80m}, stopVM: {name: lccsd-5}}
    - {name: stop-dft-13, after: {event: start-dft-13, delay: 1h}, stopVM: {name: dft-13}}
    - {name: stop-dft-14, after: {event: start-dft-14, delay: 1h}, stopVM: {name: dft-14}}
    - {name: stop-dft-15, after: {event: start-dft-15, delay: 1h}, stopVM: {name: dft-15}}
    - {name: stop-lccsd-6, after: {event: start-lccsd-6, delay: 80m}, stopVM: {name: lccsd-6}}
    - {name: stop-dft-16, after: {event: start-dft-16, delay: 1h}, stopVM: {name: dft-16}}
    - {name: stop-dft-17, after: {event: start-dft-17, delay: 1h}, stopVM: {name: dft-17}}
    - {name: stop-dft-18, after: {event: start-dft-18, delay: 1h}, stopVM: {name: dft-18}}
    - {name: stop-lccsd-7, after: {event: start-lccsd-7, delay: 80m}, stopVM: {name: lccsd-7}}
    - {name: stop-dft-19, after: {event: start-dft-19, delay: 1h}, stopVM: {name: dft-19}}
