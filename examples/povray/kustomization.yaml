resources:
  - experiment.yaml
configMapGenerator:
  - name: povray-scene
    files: [scene.pov]
    options: {disableNameSuffixHash: true}
