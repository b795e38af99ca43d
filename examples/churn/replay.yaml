# Repeats a run of churn.yaml from its event record, and prints the same sequence. The first command
# replaces the record beside this file with your own.
#
#   emusim run examples/churn/churn.yaml --save-records examples/churn
#   emusim run examples/churn/replay.yaml
#
# With maxParallelEvents: 1, this is the paper's sequential run.
apiVersion: emusim.io/v1alpha1
kind: EmulationRun
metadata:
  name: cloudbench-replay
spec:
  application:
    command: [sh, work.sh, "64", "24"]
    inputs: [work.sh]
  workers: {provider: Local, cpu: 60m}
  churn:
    timeScale: 800
    replay: {path: cloudbench-events.jsonl.gz, at: Planned}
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
