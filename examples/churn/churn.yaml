# The three generators of Table 1 in the CloudBench paper: ten hours, played in 45 seconds.
#
#   emusim run examples/churn/churn.yaml --save-records examples/churn
#
# The table's minutes are seconds here, and its second gamma parameter is read as the scale. It then
# offers some 880 VMs at once, so most arrivals are dropped at the limit of 24. The limit, the load
# levels and the script are our own.
apiVersion: emusim.io/v1alpha1
kind: EmulationRun
metadata:
  name: cloudbench
spec:
  application:
    command: [sh, work.sh, "64", "24"]
    inputs: [work.sh]
  workers: {provider: Local, cpu: 60m}
  churn:
    timeScale: 800
    duration: 600m
    # Each VM runs the script again and again, at most every ten minutes of the scenario.
    applications:
      - name: cpu-heavy
        roles: [{name: node, vms: 3, interval: 10m, command: [sh, work.sh, "64", "1"]}]
      - name: moderate
        roles: [{name: node, vms: 3, interval: 10m, command: [sh, work.sh, "24", "8"]}]
      - name: all-heavy
        roles: [{name: node, interval: 10m}]
    # The paper has three servers. On one machine, pools only count.
    maxVMs: 24
    pools: [{name: a, maxVMs: 8}, {name: b, maxVMs: 8}, {name: c, maxVMs: 8}]
    generators:
      - name: eg1
        application: cpu-heavy
        interarrival: {gamma: {shape: 0.12, scale: 124.8}}
        lifetime: {gamma: {shape: 0.36, scale: 10000.2}}
        load: &load {level: {uniform: {min: 1, max: 3}}, duration: {exponential: {mean: 1200}}}
      - name: eg2
        application: moderate
        interarrival: {gamma: {shape: 0.42, scale: 142.8}}
        lifetime: {normal: {mean: 2700, stdDev: 300}}
        load: *load
      - name: eg3
        application: all-heavy
        interarrival: {exponential: {mean: 100}}
        lifetime: {uniform: {min: 1800, max: 3600}}
        load: *load
