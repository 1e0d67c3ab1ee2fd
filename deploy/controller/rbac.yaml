apiVersion: v1
kind: ServiceAccount
metadata:
  name: sluice-controller
  namespace: sluice-system
---
# Every change is a patch, so there is no update. A get is for a read that must not lag behind the cluster.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: sluice-controller
rules:
- apiGroups: [kuberik.com]
  resources: [rollouts, rolloutgates, healthchecks, rolloutschedules, clusterrolloutschedules]
  verbs: [list, watch]
# To remove one-shot annotations.
- apiGroups: [kuberik.com]
  resources: [rollouts]
  verbs: [patch]
- apiGroups: [kuberik.com]
  resources: [rollouts/status, healthchecks/status, rolloutschedules/status, clusterrolloutschedules/status]
  verbs: [patch]
# The gates that show a schedule's verdict.
- apiGroups: [kuberik.com]
  resources: [rolloutgates]
  verbs: [create, patch, delete]
- apiGroups: [image.toolkit.fluxcd.io]
  resources: [imagepolicies, imagerepositories]
  verbs: [get, list, watch]
- apiGroups: [source.toolkit.fluxcd.io]
  resources: [ocirepositories]
  verbs: [list, watch, patch]
- apiGroups: [kustomize.toolkit.fluxcd.io]
  resources: [kustomizations]
  verbs: [list, watch, patch]
- apiGroups: [helm.toolkit.fluxcd.io]
  resources: [helmreleases]
  verbs: [list, watch, patch]
# For a health check to learn which revision a Kustomization or HelmRelease should be at.
- apiGroups: [source.toolkit.fluxcd.io]
  resources: [ocirepositories, gitrepositories, buckets, helmcharts, helmrepositories, externalartifacts]
  verbs: [get]
- apiGroups: [kustomize.toolkit.fluxcd.io]
  resources: [kustomizations]
  verbs: [get]
- apiGroups: [helm.toolkit.fluxcd.io]
  resources: [helmreleases]
  verbs: [get]
- apiGroups: [source.extensions.fluxcd.io]
  resources: [artifactgenerators]
  verbs: [get]
# For a health check to take the verdict of Flagger or Argo Rollouts.
- apiGroups: [flagger.app]
  resources: [canaries]
  verbs: [get, list, watch]
- apiGroups: [argoproj.io]
  resources: [rollouts]
  verbs: [get, list, watch]
# For spec.dependsOn.
- apiGroups: [platform.glueops.dev]
  resources: [gates]
  verbs: [list, watch]
- apiGroups: [kubernetes-client.io]
  resources: [gateddeployments]
  verbs: [list, watch]
- apiGroups: [kubernetes-client.io]
  resources: [gateddeployments/status]
  verbs: [patch]
# To promote a treatment and scale it down.
- apiGroups: [apps]
  resources: [deployments]
  verbs: [get, list, watch, patch]
# To tell which pods belong to which arm of a test.
- apiGroups: [apps]
  resources: [replicasets]
  verbs: [list, watch]
# For namespace selectors.
- apiGroups: [""]
  resources: [namespaces]
  verbs: [list, watch]
# To notice Flux being installed, and to check one that a Kustomization has applied.
- apiGroups: [apiextensions.k8s.io]
  resources: [customresourcedefinitions]
  verbs: [get, list, watch]
- apiGroups: [""]
  resources: [events]
  verbs: [create]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: sluice-controller
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: sluice-controller
subjects:
- kind: ServiceAccount
  name: sluice-controller
  namespace: sluice-system
---
# For health checks to read what a Kustomization has applied. Kubernetes' own view role includes no Secrets.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: sluice-controller-view
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: ClusterRole
  name: view
subjects:
- kind: ServiceAccount
  name: sluice-controller
  namespace: sluice-system
---
# A Gate's status counts only while the gatekeeper renews its Lease. This Role and its binding belong in
# GATEKEEPER_NAMESPACE, by default the controller's own.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: sluice-controller-gatekeeper-lease
  namespace: sluice-system
rules:
- apiGroups: [coordination.k8s.io]
  resources: [leases]
  resourceNames: [sluice-gatekeeper]
  verbs: [list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: sluice-controller-gatekeeper-lease
  namespace: sluice-system
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: sluice-controller-gatekeeper-lease
subjects:
- kind: ServiceAccount
  name: sluice-controller
  namespace: sluice-system
---
# A shard's Lease is named after a hash of its selector, so no list of names would do.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: sluice-controller-leader-election
  namespace: sluice-system
rules:
- apiGroups: [coordination.k8s.io]
  resources: [leases]
  verbs: [get, create, update]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: sluice-controller-leader-election
  namespace: sluice-system
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: sluice-controller-leader-election
subjects:
- kind: ServiceAccount
  name: sluice-controller
  namespace: sluice-system
---
# The keys of metrics backends. This Role and its binding belong in CONTROLLER_NAMESPACE, by default the controller's own.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: sluice-controller-secrets
  namespace: sluice-system
rules:
- apiGroups: [""]
  resources: [secrets]
  verbs: [get]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: sluice-controller-secrets
  namespace: sluice-system
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: sluice-controller-secrets
subjects:
- kind: ServiceAccount
  name: sluice-controller
  namespace: sluice-system
