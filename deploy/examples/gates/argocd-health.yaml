# Teaches Argo CD a Gate's health. Without it, Argo CD does not wait for a Gate at all. This is a patch, not an object:
#   kubectl patch configmap argocd-cm -n argocd --type=merge --patch-file deploy/examples/gates/argocd-health.yaml
#
# The script sees only the Gate, so it cannot tell that the gatekeeper has stopped. Make each Gate a hook, as
# argocd-sync-wave.yaml does, and every sync waits for a new verdict.
data:
  resource.customizations.health.platform.glueops.dev_Gate: |
    local needsAPerson = {InvalidSpec = true, PolicyViolation = true, ReadForbidden = true, Terminal = true}

    if obj.metadata.deletionTimestamp ~= nil then
      return {status = "Progressing", message = "The Gate is being deleted"}
    end

    -- A verdict on an earlier spec says nothing about this one.
    local status = obj.status or {}
    if status.observedGeneration ~= nil and status.observedGeneration == obj.metadata.generation then
      for _, condition in ipairs(status.conditions or {}) do
        if condition.type == "Ready" then
          local health = "Progressing"
          if condition.status == "True" then
            health = "Healthy"
          elseif needsAPerson[condition.reason] then
            health = "Degraded"
          end
          return {status = health, message = condition.message}
        end
      end
    end
    return {status = "Progressing", message = "Waiting for the gatekeeper to evaluate this Gate"}
