apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: emusim
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      app.kubernetes.io/name: emusim
  endpoints:
    - port: metrics
      scheme: https
      honorLabels: true # namespace is that of the Experiment
      bearerTokenFile: /var/run/secrets/kubernetes.io/serviceaccount/token
      tlsConfig: {insecureSkipVerify: true} # the certificate is self-signed unless you give one
