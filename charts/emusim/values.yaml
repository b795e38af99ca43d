image:
  # The one image of the operator, its Jobs and the agent.
  repository: localhost/emusim
  # The chart's appVersion when empty.
  tag: ""
  pullPolicy: IfNotPresent
# For the operator's own pod. Jobs and workers name theirs in the manifest.
imagePullSecrets: []

# One leads, and the others stand by.
replicas: 1
# Serve only the release's namespace, with a Role in place of a ClusterRole.
singleNamespace: false

crds:
  # They are templates, so that an upgrade upgrades them. Turn this off for all but one release in a cluster.
  install: true
  # Leave them, and so all results, in place on uninstall.
  keep: true

rbac:
  # Add emusim's kinds to the built-in view, edit and admin roles.
  aggregate: true

limits:
  # The most emulations that have workers at once. 0 is no limit.
  maxEmulations: 0
  # The most pods of one simulation.
  maxShards: 4
  # For each pod of a Job. A simulation that runs out gets up to 16 times as much.
  jobMemory: 256Mi
  # The cores that each pod of a simulation requests and uses.
  shardCPU: "1"
  # How long a simulation runs on a few of its shards before its rounds are spread over all. 0s is for ever.
  spreadRoundsAfter: 30s
  # How long a Job may be without a running pod.
  jobStartTimeout: 10m
  # How long a missing ConfigMap, Secret or run is waited for before an object reads as failed.
  inputTimeout: 2m

metrics:
  # Served over TLS to authorised accounts. Checking them takes a ClusterRole.
  enabled: true
  # The service accounts that may scrape, each as {namespace, name}.
  readers: []
  # A Secret with tls.crt and tls.key. Without one the certificate is self-signed.
  certificateSecret: ""
  serviceMonitor:
    enabled: false
    labels: {}
    # Replaces the default, which does not verify the certificate.
    tlsConfig: {}
  rules:
    enabled: false
    labels: {}

dashboards:
  enabled: false
  # What Grafana's sidecar looks for.
  labels:
    grafana_dashboard: "1"

resources:
  requests: {cpu: 20m, memory: 128Mi}
  limits: {memory: 512Mi}
podLabels: {}
podAnnotations: {}
nodeSelector: {}
tolerations: []
affinity: {}
