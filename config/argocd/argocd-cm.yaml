# Teaches Argo CD the health of emusim's kinds. Without it, a failed Experiment shows as healthy.
#   kubectl -n argocd patch configmap argocd-cm --patch-file config/argocd/argocd-cm.yaml
apiVersion: v1
kind: ConfigMap
metadata:
  name: argocd-cm
data:
  resource.customizations.health.emusim.io_Experiment: &health |
    local status = obj.status
    -- A new value of this annotation leaves the generation as it is.
    local rerun = obj.kind == "Experiment" and obj.metadata.annotations ~= nil and obj.metadata.annotations["emusim.io/rerun"]
    local seen = not rerun or rerun == ""
    for _, value in ipairs(status ~= nil and status.reruns or {}) do
      seen = seen or value == rerun
    end
    if seen and status ~= nil and status.conditions ~= nil and status.observedGeneration == obj.metadata.generation then
      local health = {Ready = "Healthy", Reconciling = "Progressing", Stalled = "Degraded", Suspended = "Suspended"}
      for _, condition in ipairs(status.conditions) do
        if condition.status == "True" and health[condition.type] ~= nil then
          return {status = health[condition.type], message = condition.reason .. ": " .. condition.message}
        end
      end
    end
    return {status = "Progressing", message = "waiting for the operator"}
  resource.customizations.health.emusim.io_EmulationRun: *health
  resource.customizations.health.emusim.io_SimulationRun: *health
