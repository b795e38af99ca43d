apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: emusim
spec:
  groups:
    - name: emusim
      rules:
        - alert: EmusimCouldNotRun
          expr: max by (kind, namespace, name, reason) (emusim_status{condition="Stalled", reason!~"ValidationFailed|ObjectiveMissed|Regressed"})
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.kind }} {{ $labels.namespace }}/{{ $labels.name }} could not run: {{ $labels.reason }}"
        - alert: EmusimVerdictMissed
          expr: max by (kind, namespace, name, reason) (emusim_status{reason=~"ValidationFailed|ObjectiveMissed|Regressed"})
          labels: {severity: info}
          annotations:
            summary: "{{ $labels.kind }} {{ $labels.namespace }}/{{ $labels.name }} finished with {{ $labels.reason }}"
        - alert: EmusimNoProgress
          expr: |
            max by (kind, namespace, name) (emusim_status{condition="Reconciling", reason!="Queued"})
            unless max by (kind, namespace, name) (changes(emusim_progress_ratio[30m])) > 0
          for: 6h
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.kind }} {{ $labels.namespace }}/{{ $labels.name }} has finished no step for over six hours"
        - alert: EmusimOperatorDown
          expr: absent(up{job="emusim"} == 1)
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: The emusim operator cannot be scraped
