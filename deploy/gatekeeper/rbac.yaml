apiVersion: v1
kind: ServiceAccount
metadata:
  name: sluice-gatekeeper
  namespace: sluice-system
---
# Watches keep each Gate's status current, and gets confirm an answer. There is no right to Secrets or ConfigMaps.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: sluice-gatekeeper
rules:
- apiGroups: [platform.glueops.dev]
  resources: [gates]
  verbs: [get, list, watch]
- apiGroups: [platform.glueops.dev]
  resources: [gates/status]
  verbs: [patch]
# To learn who a caller is, and what it may read.
- apiGroups: [authentication.k8s.io]
  resources: [tokenreviews]
  verbs: [create]
- apiGroups: [authorization.k8s.io]
  resources: [subjectaccessreviews]
  verbs: [create]
# For the label that sets a namespace's mode.
- apiGroups: [""]
  resources: [namespaces]
  verbs: [get, list, watch]
# To notice a kind being installed.
- apiGroups: [apiextensions.k8s.io]
  resources: [customresourcedefinitions]
  verbs: [list, watch]
# What checks look at.
- apiGroups: [""]
  resources: [pods, services]
  verbs: [get, list, watch]
- apiGroups: [apps]
  resources: [deployments, statefulsets]
  verbs: [get, list, watch]
- apiGroups: [batch]
  resources: [jobs]
  verbs: [get, list, watch]
- apiGroups: [discovery.k8s.io]
  resources: [endpointslices]
  verbs: [get, list, watch]
- apiGroups: [argoproj.io]
  resources: [applications]
  verbs: [get, list, watch]
- apiGroups: [helm.toolkit.fluxcd.io]
  resources: [helmreleases]
  verbs: [get, list, watch]
# To tell whether a HelmRelease has released the chart that its source asks for.
- apiGroups: [source.toolkit.fluxcd.io]
  resources: [ocirepositories, helmcharts, externalartifacts]
  verbs: [get, list, watch]
- apiGroups: [kuberik.com]
  resources: [rollouts, rolloutschedules, clusterrolloutschedules]
  verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: sluice-gatekeeper
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: sluice-gatekeeper
subjects:
- kind: ServiceAccount
  name: sluice-gatekeeper
  namespace: sluice-system
---
# Further kinds for resourceReady checks: grant get, list and watch in a ClusterRole that has this label.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: sluice-gatekeeper-extra-kinds
aggregationRule:
  clusterRoleSelectors:
  - matchLabels:
      sluice.io/aggregate-to-gatekeeper: "true"
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: sluice-gatekeeper-extra-kinds
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: sluice-gatekeeper-extra-kinds
subjects:
- kind: ServiceAccount
  name: sluice-gatekeeper
  namespace: sluice-system
---
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: sluice-gatekeeper-leader-election
  namespace: sluice-system
rules:
- apiGroups: [coordination.k8s.io]
  resources: [leases]
  resourceNames: [sluice-gatekeeper]
  verbs: [get, update]
# RBAC cannot limit a create to one name.
- apiGroups: [coordination.k8s.io]
  resources: [leases]
  verbs: [create]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: sluice-gatekeeper-leader-election
  namespace: sluice-system
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: sluice-gatekeeper-leader-election
subjects:
- kind: ServiceAccount
  name: sluice-gatekeeper
  namespace: sluice-system
