apiVersion: v1
kind: Namespace
metadata:
  name: emusim-system
  labels:
    pod-security.kubernetes.io/enforce: restricted
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: emusim
  labels: &labels
    app.kubernetes.io/name: emusim
spec:
  selector:
    matchLabels: *labels
  template:
    metadata:
      labels: *labels
      annotations:
        emusim.io/image: localhost/emusim:dev
    spec:
      serviceAccountName: emusim
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: manager
          image: localhost/emusim:dev
          command: [/bin/manager]
          args: ["--image=$(IMAGE)", --leader-elect, "--metrics-bind-address=:8443"]
          env:
            - name: IMAGE
              valueFrom:
                fieldRef: {fieldPath: "metadata.annotations['emusim.io/image']"}
          ports:
            - {name: metrics, containerPort: 8443}
            - {name: health, containerPort: 8081}
          livenessProbe:
            httpGet: {path: /healthz, port: health}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: health}
          resources:
            requests: {cpu: 20m, memory: 128Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: emusim-metrics
  labels:
    app.kubernetes.io/name: emusim
spec:
  selector:
    app.kubernetes.io/name: emusim
  ports:
    - {name: metrics, port: 8443, targetPort: metrics}
