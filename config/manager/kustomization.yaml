resources:
  - manager.yaml
# Lets "images" in an overlay reach the image of the Jobs too.
configurations:
  - images.yaml
