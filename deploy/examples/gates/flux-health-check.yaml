# Flux applies shipping only while shipping-gate is Ready, which it is when its last health check found the Gate ready.
# Keep the Gate in ./shipping/gate, so that Flux applies a change to it before it judges it.
#
# A Gate keeps its last verdict when the gatekeeper stops. So Flux also checks that a gatekeeper is available, and that it
# has not given up its Lease. The account that Flux uses here has to be able to read both. Needs Flux 2.5 or later.
apiVersion: platform.glueops.dev/v1alpha1
kind: Gate
metadata:
  name: shipping
  namespace: shop
spec:
  checks:
  - id: database
    deploymentAvailable:
      name: shipping-database
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: shipping-gate
  namespace: shop
spec:
  sourceRef:
    kind: GitRepository
    name: shop
  path: ./shipping/gate
  interval: 1m
  timeout: 5m
  prune: true
  healthChecks:
  - apiVersion: platform.glueops.dev/v1alpha1
    kind: Gate
    name: shipping
    namespace: shop
  - apiVersion: apps/v1
    kind: Deployment
    name: sluice-gatekeeper
    namespace: sluice-system
  - apiVersion: coordination.k8s.io/v1
    kind: Lease
    name: sluice-gatekeeper
    namespace: sluice-system
  healthCheckExprs:
  - apiVersion: apps/v1
    kind: Deployment
    current: has(status.availableReplicas) && status.availableReplicas > 0
  - apiVersion: coordination.k8s.io/v1
    kind: Lease
    current: has(spec.holderIdentity) && spec.holderIdentity != ''
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: shipping
  namespace: shop
spec:
  dependsOn:
  - name: shipping-gate
  sourceRef:
    kind: GitRepository
    name: shop
  path: ./shipping/app
  interval: 10m
  prune: true
