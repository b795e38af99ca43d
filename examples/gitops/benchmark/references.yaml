# Tells kustomize to write the generated ConfigMap's hashed name into the Experiment.
nameReference:
  - kind: ConfigMap
    fieldSpecs:
      - {group: emusim.io, kind: Experiment, path: spec/data/configMap}
