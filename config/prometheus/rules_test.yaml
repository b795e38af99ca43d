# For "promtool test rules", beside the spec of rules.yaml saved as groups.yaml.
rule_files: [groups.yaml]
tests:
  - interval: 5m
    input_series:
      - {series: 'emusim_status{kind="Experiment",namespace="a",name="broken",condition="Stalled",reason="TaskFailed"}', values: 1x100}
      - {series: 'emusim_status{kind="Experiment",namespace="a",name="slow",condition="Stalled",reason="Regressed"}', values: 1x100}
      - {series: 'emusim_status{kind="Experiment",namespace="a",name="hung",condition="Reconciling",reason="Running"}', values: 1x100}
      - {series: 'emusim_progress_ratio{kind="Experiment",namespace="a",name="hung"}', values: 0.5x100}
      - {series: 'emusim_status{kind="Experiment",namespace="a",name="long",condition="Reconciling",reason="Running"}', values: 1x100}
      - {series: 'emusim_progress_ratio{kind="Experiment",namespace="a",name="long"}', values: 0+0.01x100}
      - {series: 'up{job="emusim"}', values: 1x10 0x90}
    alert_rule_test:
      - alertname: EmusimCouldNotRun
        eval_time: 10m
        exp_alerts:
          - exp_labels: {kind: Experiment, namespace: a, name: broken, reason: TaskFailed, severity: warning}
            exp_annotations: {summary: "Experiment a/broken could not run: TaskFailed"}
      - alertname: EmusimVerdictMissed
        eval_time: 10m
        exp_alerts:
          - exp_labels: {kind: Experiment, namespace: a, name: slow, reason: Regressed, severity: info}
            exp_annotations: {summary: Experiment a/slow finished with Regressed}
      - {alertname: EmusimNoProgress, eval_time: 5h, exp_alerts: []}
      - alertname: EmusimNoProgress
        eval_time: 7h
        exp_alerts:
          - exp_labels: {kind: Experiment, namespace: a, name: hung, severity: warning}
            exp_annotations: {summary: Experiment a/hung has finished no step for over six hours}
      - {alertname: EmusimOperatorDown, eval_time: 45m, exp_alerts: []}
      - alertname: EmusimOperatorDown
        eval_time: 2h
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: The emusim operator cannot be scraped}
