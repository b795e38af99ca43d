# A 30 s overrun begins no second month on the bill, which is 1440 for the month that was asked about.
apiVersion: emusim.io/v1alpha1
kind: SimulationRun
metadata: {name: daily-increment}
spec:
  workload: [{name: jobs, interarrival: {constant: 60}, runtime: {constant: 90}}]
  fleet: {sizes: [2], vmTypes: [{name: m, pricePerHour: 1}], billing: {increment: 30d}}
  duration: 30d
