apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "emusim.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "emusim.labels" . | nindent 4 }}
{{- $operator := list (dict "namespace" .Release.Namespace "name" (include "emusim.name" .)) }}
{{ include "emusim.role" (dict "root" . "file" "role" "kind" (ternary "Role" "ClusterRole" .Values.singleNamespace) "suffix" "manager" "subjects" $operator) }}
{{ include "emusim.role" (dict "root" . "file" "leader_role" "kind" "Role" "suffix" "leader" "subjects" $operator) }}
{{- if .Values.metrics.enabled }}
{{ include "emusim.role" (dict "root" . "file" "metrics_auth_role" "kind" "ClusterRole" "suffix" "metrics-auth" "subjects" $operator) }}
{{ include "emusim.role" (dict "root" . "file" "metrics_reader_role" "kind" "ClusterRole" "suffix" "metrics-reader" "subjects" .Values.metrics.readers) }}
{{- end }}
{{- if .Values.rbac.aggregate }}
{{ include "emusim.role" (dict "root" . "file" "view_role" "kind" "ClusterRole" "suffix" "view") }}
{{ include "emusim.role" (dict "root" . "file" "edit_role" "kind" "ClusterRole" "suffix" "edit") }}
{{- end }}
