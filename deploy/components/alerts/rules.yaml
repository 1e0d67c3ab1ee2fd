# The spec is a plain Prometheus rule file. docs/operations/running.md explains each alert.
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: sluice
  namespace: sluice-system
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  groups:
  - name: sluice-services
    rules:
    - alert: SluiceNotScraped
      expr: absent(up{job="sluice-controller"}) or absent(up{job="sluice-gatekeeper"})
      for: 10m
      labels: {severity: critical}
      annotations:
        summary: Prometheus knows no pod of {{ $labels.job }}.
    - alert: SluiceReplicaDown
      expr: up{job=~"sluice-.+"} == 0
      for: 10m
      labels: {severity: warning}
      annotations:
        summary: A replica of {{ $labels.job }} does not answer at {{ $labels.instance }}.
    # Looking back an hour catches a shard whose pods are all gone.
    - alert: SluiceNoLeader
      expr: group by (job) (max_over_time(up{job=~"sluice-.+"}[1h])) unless on (job) sluice_leader == 1
      for: 3m
      labels: {severity: critical}
      annotations:
        summary: No replica of {{ $labels.job }} leads.
    - alert: SluiceSeveralLeaders
      expr: sum by (job) (sluice_leader) > 1
      for: 3m
      labels: {severity: critical}
      annotations:
        summary: More than one replica of {{ $labels.job }} writes.
    - alert: SluiceCacheStale
      expr: group by (job, instance) (sluice_cache_live == 0 or sluice_cache_age_seconds > 180)
      for: 5m
      labels: {severity: warning}
      annotations:
        summary: A cache of {{ $labels.job }} at {{ $labels.instance }} does not follow the cluster.
    - alert: SluicePassesFailing
      expr: >-
        sum by (job, loop) (rate(sluice_reconcile_errors_total[10m]))
        / sum by (job, loop) (rate(sluice_reconcile_seconds_count[10m])) > 0.1
      for: 15m
      labels: {severity: warning}
      annotations:
        summary: Over a tenth of the {{ $labels.loop }} passes of {{ $labels.job }} fail.
    # A standby works nothing off, so its queues say nothing.
    - alert: SluiceQueueBacklog
      expr: max by (job, loop) (sluice_queue_depth and on (job, instance) sluice_leader == 1) > 100
      for: 15m
      labels: {severity: warning}
      annotations:
        summary: The {{ $labels.loop }} queue of {{ $labels.job }} does not drain.
    - alert: SluiceGatekeeperRefusing
      expr: >-
        sum(rate(sluice_gate_requests_total{code=~"429|5.."}[5m]))
        / sum(rate(sluice_gate_requests_total[5m])) > 0.05
      for: 10m
      labels: {severity: warning}
      annotations:
        summary: The gatekeeper answers over 5% of requests with 429 or 5xx.
  - name: sluice-releases
    rules:
    - alert: SluiceBakeFailed
      expr: sum(sluice_rollouts{bake="Failed"}) > 0
      for: 15m
      labels: {severity: warning}
      annotations:
        summary: 'Rollouts on a release that failed its bake: {{ $value }}.'
    - alert: SluiceRolledBack
      expr: sum(increase(sluice_deploys_total{trigger="rollback"}[15m])) > 0
      labels: {severity: info}
      annotations:
        summary: A release was rolled back in the last 15 minutes.
    - alert: SluiceHeldByFault
      expr: max by (kind) (sluice_longest_hold_seconds{kind=~"InvalidSpec|ForceDeploy|StaleData|Digest"}) > 15 * 60
      labels: {severity: warning}
      annotations:
        summary: A release has been held by {{ $labels.kind }} for over 15 minutes.
    # Gates, schedules, pins and the like hold for days by design.
    - alert: SluiceHeldForADay
      expr: max by (kind) (sluice_longest_hold_seconds{kind=~"HealthCheck|Dependency"}) > 24 * 60 * 60
      labels: {severity: info}
      annotations:
        summary: A release has been held by a {{ $labels.kind }} for over a day.
