images:
  - kind: Deployment
    path: spec/template/metadata/annotations/emusim.io\/image
