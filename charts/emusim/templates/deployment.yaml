apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "emusim.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "emusim.labels" . | nindent 4 }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels: {{- include "emusim.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "emusim.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      annotations: {{- toYaml .Values.podAnnotations | nindent 8 }}
    spec:
      serviceAccountName: {{ include "emusim.name" . }}
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      {{- range $key, $value := pick .Values "imagePullSecrets" "nodeSelector" "tolerations" "affinity" }}
      {{- with $value }}
      {{ $key }}: {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
      containers:
        - name: manager
          image: {{ include "emusim.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          command: [/bin/manager]
          args:
            - {{ printf "--image=%s" (include "emusim.image" .) | quote }}
            - --image-pull-policy={{ .Values.image.pullPolicy }}
            - --leader-elect
            - --max-emulations={{ .Values.limits.maxEmulations }}
            - --max-shards={{ .Values.limits.maxShards }}
            - --job-memory={{ .Values.limits.jobMemory }}
            {{- /* An upgrade with --reuse-values lacks these two. */}}
            - --shard-cpu={{ .Values.limits.shardCPU | default 1 }}
            - --spread-rounds-after={{ .Values.limits.spreadRoundsAfter | default "30s" }}
            - --job-start-timeout={{ .Values.limits.jobStartTimeout }}
            - --input-timeout={{ .Values.limits.inputTimeout }}
            {{- if .Values.singleNamespace }}
            - --namespace={{ .Release.Namespace }}
            {{- end }}
            {{- if .Values.metrics.enabled }}
            - --metrics-bind-address=:8443
            {{- end }}
            {{- if .Values.metrics.certificateSecret }}
            - --metrics-cert-path=/certificate
            {{- end }}
          ports:
            - {name: metrics, containerPort: 8443}
            - {name: health, containerPort: 8081}
          livenessProbe:
            httpGet: {path: /healthz, port: health}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: health}
          resources: {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
      {{- with .Values.metrics.certificateSecret }}
          volumeMounts:
            - {name: certificate, mountPath: /certificate, readOnly: true}
      volumes:
        - name: certificate
          secret: {secretName: {{ quote . }}}
      {{- end }}
