# The 16 workloads of Table II in Kim, Wang and Humphrey, "PICS: A Public IaaS Cloud Simulator" (2015).
#
# From the table: the gaps between arrivals, the number of jobs, the deadlines' mean and deviation,
# the VM types in use and the caps. Jobs arrive for as long as that number takes on average. The
# table gives two deadlines for workloads 1 to 12, which we read as one for each arrival pattern.
#
# The paper gives no runtimes, speeds, prices, data sizes or boot times, and no shapes for the bursty
# gaps and the deadlines. Those are made up here, so the results are not the paper's.
---
# Poisson arrivals of word count jobs, on m3.medium.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-01}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 272, stdDev: 129.55}}
      runtime: {logNormal: {mean: 150, stdDev: 60}}
      input: {megabytes: {constant: 200}, internal: true}
      output: {megabytes: {constant: 5}, internal: true}
  duration: 100m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, megabytesPerSecond: 40, bootTime: {uniform: {min: 60, max: 120}}}
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of word count jobs, on all types.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-02}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 272, stdDev: 129.55}}
      runtime: {logNormal: {mean: 150, stdDev: 60}}
      input: {megabytes: {constant: 200}, internal: true}
      output: {megabytes: {constant: 5}, internal: true}
  duration: 100m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, megabytesPerSecond: 40, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, megabytesPerSecond: 80, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, megabytesPerSecond: 120, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, megabytesPerSecond: 125, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of pi jobs, on m3.large.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-03}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 272, stdDev: 129.55}}
      runtime: {logNormal: {mean: 300, stdDev: 120}}
  duration: 100m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of pi jobs, on all types.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-04}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 272, stdDev: 129.55}}
      runtime: {logNormal: {mean: 300, stdDev: 120}}
  duration: 100m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of TeraSort jobs, on m3.xlarge.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-05}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 272, stdDev: 129.55}}
      runtime: {logNormal: {mean: 400, stdDev: 160}}
  duration: 100m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of TeraSort jobs, on all types.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-06}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 272, stdDev: 129.55}}
      runtime: {logNormal: {mean: 400, stdDev: 160}}
  duration: 100m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of word count jobs, on m3.medium.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-07}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 500, stdDev: 127.6}}
      runtime: {logNormal: {mean: 150, stdDev: 60}}
      input: {megabytes: {constant: 200}, internal: true}
      output: {megabytes: {constant: 5}, internal: true}
  duration: 50m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, megabytesPerSecond: 40, bootTime: {uniform: {min: 60, max: 120}}}
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of word count jobs, on all types.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-08}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 500, stdDev: 127.6}}
      runtime: {logNormal: {mean: 150, stdDev: 60}}
      input: {megabytes: {constant: 200}, internal: true}
      output: {megabytes: {constant: 5}, internal: true}
  duration: 50m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, megabytesPerSecond: 40, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, megabytesPerSecond: 80, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, megabytesPerSecond: 120, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, megabytesPerSecond: 125, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of pi jobs, on m3.large.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-09}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 500, stdDev: 127.6}}
      runtime: {logNormal: {mean: 300, stdDev: 120}}
  duration: 50m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of pi jobs, on all types.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-10}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 500, stdDev: 127.6}}
      runtime: {logNormal: {mean: 300, stdDev: 120}}
  duration: 50m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of TeraSort jobs, on m3.xlarge.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-11}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 500, stdDev: 127.6}}
      runtime: {logNormal: {mean: 400, stdDev: 160}}
  duration: 50m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of TeraSort jobs, on all types.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-12}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 500, stdDev: 127.6}}
      runtime: {logNormal: {mean: 400, stdDev: 160}}
  duration: 50m
  fleet:
    sizes: [1000] # never reached
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of word count jobs, on all types, at most 3 at once.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-13}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 510, stdDev: 265.03}}
      runtime: {logNormal: {mean: 150, stdDev: 60}}
      input: {megabytes: {constant: 200}, internal: true}
      output: {megabytes: {constant: 5}, internal: true}
  duration: 250m
  fleet:
    sizes: [3]
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, megabytesPerSecond: 40, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, megabytesPerSecond: 80, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, megabytesPerSecond: 120, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, megabytesPerSecond: 125, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost, vertical: true}
      scaleIn: {atBillingBoundary: true}
---
# Poisson arrivals of pi jobs, on all types, at most 7 at once.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-14}
spec:
  workload:
    - name: jobs
      interarrival: {exponential: {mean: 30}}
      deadline: {logNormal: {mean: 1029, stdDev: 556.5}}
      runtime: {logNormal: {mean: 300, stdDev: 120}}
  duration: 250m
  fleet:
    sizes: [7]
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost, vertical: true}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of word count jobs, on all types, at most 5 at once.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-15}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 523, stdDev: 279.38}}
      runtime: {logNormal: {mean: 150, stdDev: 60}}
      input: {megabytes: {constant: 200}, internal: true}
      output: {megabytes: {constant: 5}, internal: true}
  duration: 125m
  fleet:
    sizes: [5]
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, megabytesPerSecond: 40, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, megabytesPerSecond: 80, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, megabytesPerSecond: 120, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, megabytesPerSecond: 125, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost, vertical: true}
      scaleIn: {atBillingBoundary: true}
---
# Bursty arrivals of pi jobs, on all types, at most 10 at once.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: pics-16}
spec:
  workload:
    - name: jobs
      interarrival: {logNormal: {mean: 15, stdDev: 11.5}}
      deadline: {logNormal: {mean: 1045, stdDev: 563.15}}
      runtime: {logNormal: {mean: 300, stdDev: 120}}
  duration: 125m
  fleet:
    sizes: [10]
    whenFull: Queue
    queueOrder: EarliestDeadline
    vmTypes:
      - {name: m3.medium, speed: 1, pricePerHour: 0.07, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.large, speed: 1.8, pricePerHour: 0.14, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.xlarge, speed: 3.2, pricePerHour: 0.28, bootTime: {uniform: {min: 60, max: 120}}}
      - {name: m3.2xlarge, speed: 5.5, pricePerHour: 0.56, bootTime: {uniform: {min: 60, max: 120}}}
    mix: [{vmType: m3.medium}, {vmType: m3.large}, {vmType: m3.xlarge}, {vmType: m3.2xlarge}]
    billing: {increment: 1h}
    scaling:
      deadline: {vmChoice: Cost, vertical: true}
      scaleIn: {atBillingBoundary: true}
