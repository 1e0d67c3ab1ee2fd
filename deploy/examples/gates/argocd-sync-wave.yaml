# Holds a sync, with no Job, until the database is up and the migration is done. Both belong to another Application. A
# failed migration makes the Gate Degraded, which fails the sync. Install argocd-health.yaml first, or the Gate holds nothing.
#
# The Gate has to be a hook. Argo CD skips an unchanged resource under ApplyOutOfSyncOnly=true, but never a hook. And it
# creates a hook anew for each sync, so the verdict is never one that a dead gatekeeper left behind.
#
# To wait for resources in an earlier wave of this same Application, make it a Sync hook, in a wave after theirs.
apiVersion: platform.glueops.dev/v1alpha1
kind: Gate
metadata:
  name: inventory
  annotations:
    argocd.argoproj.io/hook: PreSync
    argocd.argoproj.io/hook-delete-policy: BeforeHookCreation
    argocd.argoproj.io/sync-wave: "-1"
spec:
  checks:
  - id: database
    deploymentAvailable:
      name: inventory-database
  - id: migration
    jobComplete:
      name: inventory-migration
