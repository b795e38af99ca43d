{{- define "emusim.name" -}}
{{- ternary .Release.Name (printf "%s-emusim" .Release.Name) (contains "emusim" .Release.Name) | trunc 52 | trimSuffix "-" -}}
{{- end -}}

{{/* Cluster-wide names hold the namespace, so that single-namespace releases can share a name. */}}
{{- define "emusim.clusterName" -}}
{{ include "emusim.name" . }}{{ if .Values.singleNamespace }}-{{ .Release.Namespace }}{{ end }}
{{- end -}}

{{- define "emusim.selector" -}}
app.kubernetes.io/name: emusim
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "emusim.labels" -}}
{{ include "emusim.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{- define "emusim.image" -}}
{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}
{{- end -}}

{{/* A role from files/rbac, and its binding to any subjects. Takes root, file, kind, suffix and subjects. */}}
{{- define "emusim.role" -}}
{{- $source := .root.Files.Get (printf "files/rbac/%s.yaml" .file) | fromYaml -}}
{{- $local := eq .kind "Role" -}}
{{- $name := printf "%s-%s" (include (ternary "emusim.name" "emusim.clusterName" $local) .root) .suffix -}}
{{- $metadata := dict "name" $name "labels" (merge (include "emusim.labels" .root | fromYaml) ($source.metadata.labels | default dict)) -}}
{{- if $local }}{{ $_ := set $metadata "namespace" .root.Release.Namespace }}{{ end }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ .kind }}
metadata: {{- toYaml $metadata | nindent 2 }}
rules: {{- toYaml $source.rules | nindent 2 }}
{{- with .subjects }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $.kind }}Binding
metadata: {{- toYaml $metadata | nindent 2 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: {{ $.kind }}, name: {{ $name }}}
subjects:
  {{- range . }}
  - {kind: ServiceAccount, namespace: {{ .namespace | quote }}, name: {{ .name | quote }}}
  {{- end }}
{{- end }}
{{- end -}}
