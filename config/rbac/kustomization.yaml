resources:
  - account.yaml
  - role.yaml
  - leader_role.yaml
  - metrics_auth_role.yaml
  - metrics_reader_role.yaml
  - view_role.yaml
  - edit_role.yaml
