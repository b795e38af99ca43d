# For Grafana's sidecar, which loads ConfigMaps with this label.
namespace: emusim-system
configMapGenerator:
  - name: emusim-dashboards
    files: [emusim-overview.json, emusim-experiment.json, emusim-bags.json, emusim-churn.json]
    options:
      disableNameSuffixHash: true
      labels: {grafana_dashboard: "1"}
