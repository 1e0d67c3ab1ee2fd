# docs/guides/install-with-helm.md explains each value.
# With these defaults the chart installs the same objects as deploy/base.
# A value that is commented out is left to the service, whose default it shows.

image:
  # Such as registry.example.com/platform.
  registry: ""
  # Empty for the chart's appVersion.
  tag: ""
  pullPolicy: ""
  # The names of Secrets in the release's namespace.
  pullSecrets: []

crds:
  install: true

logging:
  # logstash, ecs, gelf or text.
  format: logstash
  # level: info

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 65532
  runAsGroup: 65532
  seccompProfile:
    type: RuntimeDefault

controller:
  # Each gets a Deployment for the objects labelled sharding.fluxcd.io/key=NAME.
  shards: []
  noCrossNamespaceRefs: false
  # Where the keys of metrics backends are. Empty for the release's namespace.
  secretsNamespace: ""
  # Set registryHosts to a list, and release metadata is fetched from no others.
  # registryHosts: null
  prometheus:
    url: ""
    # Further addresses, by name.
    servers: {}
  newRelic:
    insightsUrl: ""
    nerdGraphUrl: ""
  # pollerIntervalMilliseconds: 30000

  image:
    repository: sluice-controller
    digest: ""
  # Of each shard too.
  replicas: 2
  resources:
    requests:
      cpu: 100m
      memory: 256Mi
    limits:
      cpu: "2"
      memory: 768Mi
  jvmOptions:
  - -XX:+UseG1GC
  - -XX:+UseCompactObjectHeaders
  - -XX:+UseStringDeduplication
  - -XX:TieredStopAtLevel=1
  - -Xms64m
  - -XX:MaxRAMPercentage=65
  - -XX:GCTimeRatio=4
  - -XX:MinHeapFreeRatio=20
  - -XX:MaxHeapFreeRatio=50
  - -XX:TrimNativeHeapInterval=5000
  - -XX:+ExitOnOutOfMemoryError
  extraJvmOptions: []
  extraArgs: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  spreadOver: [kubernetes.io/hostname]
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

gatekeeper:
  # Where namespaces in platform mode may look.
  platform:
    allowedNamespaces: []
    allowedNamespacePrefixes: []
  # The name of a kubernetes.io/tls Secret. With one, the gatekeeper speaks HTTPS only.
  tlsSecret: ""
  # gateGroup: platform.glueops.dev
  # gateVersion: v1alpha1
  # gateResource: gates
  # reconcileInterval: 30s
  # requestsPerSecond: 200
  # maxWaits: 2000
  # maxConnections: 2500

  image:
    repository: sluice-gatekeeper
    digest: ""
  replicas: 2
  resources:
    requests:
      cpu: 100m
      memory: 256Mi
    limits:
      cpu: "2"
      memory: 640Mi
  jvmOptions:
  - -XX:+UseSerialGC
  - -XX:+UseCompactObjectHeaders
  - -XX:MaxRAMPercentage=60
  - -Xmn32m
  - -XX:TrimNativeHeapInterval=5000
  - -XX:+ExitOnOutOfMemoryError
  extraJvmOptions: []
  extraArgs: []
  extraEnv: []
  extraVolumes: []
  extraVolumeMounts: []
  podAnnotations: {}
  podLabels: {}
  spreadOver: [kubernetes.io/hostname]
  nodeSelector: {}
  tolerations: []
  affinity: {}
  priorityClassName: ""

networkPolicy:
  enabled: false
  # Peers, as in a NetworkPolicy.
  metricsFrom:
  - namespaceSelector:
      matchLabels:
        kubernetes.io/metadata.name: monitoring
  callersFrom:
  - namespaceSelector: {}

serviceMonitor:
  enabled: false
  # Whatever your Prometheus selects by, such as release: kube-prometheus-stack.
  labels: {}

alerts:
  enabled: false
  labels: {}
  # The names of alerts to leave out.
  without: []

dashboard:
  enabled: false
  labels:
    grafana_dashboard: "1"
