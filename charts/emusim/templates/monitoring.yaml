{{- $labels := include "emusim.labels" . | fromYaml }}
{{- if .Values.metrics.enabled }}
apiVersion: v1
kind: Service
metadata:
  name: {{ include "emusim.name" . }}-metrics
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- toYaml $labels | nindent 4 }}
spec:
  selector: {{- include "emusim.selector" . | nindent 4 }}
  ports:
    - {name: metrics, port: 8443, targetPort: metrics}
{{- if .Values.metrics.serviceMonitor.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "emusim.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- merge dict $labels .Values.metrics.serviceMonitor.labels | toYaml | nindent 4 }}
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {{- include "emusim.selector" . | nindent 6 }}
  endpoints:
    - port: metrics
      scheme: https
      honorLabels: true # namespace is that of the Experiment
      bearerTokenFile: /var/run/secrets/kubernetes.io/serviceaccount/token
      tlsConfig: {{- .Values.metrics.serviceMonitor.tlsConfig | default (dict "insecureSkipVerify" true) | toYaml | nindent 8 }}
{{- end }}
{{- if .Values.metrics.rules.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "emusim.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- merge dict $labels .Values.metrics.rules.labels | toYaml | nindent 4 }}
spec: {{- (.Files.Get "files/rules.yaml" | fromYaml).spec | toYaml | nindent 2 }}
{{- end }}
{{- end }}
{{- if .Values.dashboards.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "emusim.name" . }}-dashboards
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- merge dict $labels .Values.dashboards.labels | toYaml | nindent 4 }}
data: {{- (.Files.Glob "files/dashboards/*.json").AsConfig | nindent 2 }}
{{- end }}
