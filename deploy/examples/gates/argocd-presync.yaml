# Argo CD syncs orders only once its database is up and its migration is done. The sync fails after ten minutes, or at
# once if the migration fails. Both belong to another Application: this one's own resources come after the hook.
#
# What the Job needs is a hook too, one wave earlier, so that it exists on the first sync. A selective sync or a self-heal
# runs no hooks. With argocd-health.yaml installed, use argocd-sync-wave.yaml instead: the Gate itself would hold its wave.
apiVersion: platform.glueops.dev/v1alpha1
kind: Gate
metadata:
  name: orders
  annotations:
    argocd.argoproj.io/hook: PreSync
    argocd.argoproj.io/hook-delete-policy: BeforeHookCreation
    argocd.argoproj.io/sync-wave: "-1"
spec:
  checks:
  - id: database
    deploymentAvailable:
      name: orders-database
  - id: migration
    jobComplete:
      name: orders-migration
---
apiVersion: v1
kind: ServiceAccount
metadata:
  name: orders-gate
  annotations:
    argocd.argoproj.io/hook: PreSync
    argocd.argoproj.io/hook-delete-policy: BeforeHookCreation
    argocd.argoproj.io/sync-wave: "-1"
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: orders-gate
  annotations:
    argocd.argoproj.io/hook: PreSync
    argocd.argoproj.io/hook-delete-policy: BeforeHookCreation
    argocd.argoproj.io/sync-wave: "-1"
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: sluice-gate-caller
subjects:
- kind: ServiceAccount
  name: orders-gate
---
apiVersion: batch/v1
kind: Job
metadata:
  name: orders-gate
  annotations:
    argocd.argoproj.io/hook: PreSync
    argocd.argoproj.io/hook-delete-policy: BeforeHookCreation
    argocd.argoproj.io/sync-wave: "0"
spec:
  backoffLimit: 0
  # Later than the script's own deadline, which leaves a log. This one ends a pod that never starts.
  activeDeadlineSeconds: 660
  template:
    spec:
      serviceAccountName: orders-gate
      restartPolicy: Never
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        seccompProfile:
          type: RuntimeDefault
      containers:
      - name: wait
        image: curlimages/curl:8.5.0
        env:
        - name: GATE
          value: orders
        - name: DEADLINE_SECONDS
          value: "600"
        - name: GATEKEEPER_URL
          value: http://sluice-gatekeeper.sluice-system.svc:8080
        - name: TOKEN_FILE
          value: /var/run/secrets/kubernetes.io/serviceaccount/token
        command: [/bin/sh, -c]
        args:
        - |
          set -u
          deadline=$(($(date +%s) + DEADLINE_SECONDS))
          while left=$((deadline - $(date +%s))); [ "$left" -gt 0 ]; do
            hold=$((left < 60 ? left : 60))
            # The token is read each time because it rotates, and piped so that no process list shows it.
            token=$(cat "$TOKEN_FILE") || exit 1
            answer=$(printf 'Authorization: Bearer %s' "$token" |
              curl --silent --show-error --header @- --connect-timeout 5 --max-time $((hold + 15)) \
                --get --data-urlencode "gate=$GATE" --data "wait=$hold" \
                --write-out ' HTTP %{http_code}' "$GATEKEEPER_URL/check") || answer='No answer.'
            printf '%s\n' "$answer"
            case $answer in
              *' HTTP 200') echo "Gate $GATE is ready."; exit 0 ;;
              *'"terminal":true'*) echo "A dependency of Gate $GATE has failed for good."; exit 1 ;;
              *' HTTP 409' | *' HTTP 429' | *' HTTP 5'?? | 'No answer.') sleep 2 ;;
              *) echo "The request for Gate $GATE was refused."; exit 1 ;;
            esac
          done
          echo "Gate $GATE was not ready within $DEADLINE_SECONDS seconds."
          exit 1
        resources:
          requests:
            cpu: 10m
            memory: 16Mi
          limits:
            memory: 64Mi
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities:
            drop: [ALL]
