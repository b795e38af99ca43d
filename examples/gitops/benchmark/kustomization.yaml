# An Experiment with its files. Editing checksum.sh measures again; editing load.csv only simulates again.
resources:
  - experiment.yaml
configMapGenerator:
  - name: checksum-files
    files: [checksum.sh, load.csv]
configurations:
  - references.yaml
