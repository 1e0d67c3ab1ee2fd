# Two Rollouts share one Kustomization. Each sets its own variable at its own pace, and REGION is left alone.
# Give each variable a default in the manifests, as in ${CART_TAG:=1.0.0}. Otherwise Flux 2.9 fails the build until both
# Rollouts have deployed, and older Flux applies an empty tag.
apiVersion: image.toolkit.fluxcd.io/v1
kind: ImageRepository
metadata:
  name: cart
spec:
  image: registry.example.com/shop/cart
  interval: 5m
---
apiVersion: image.toolkit.fluxcd.io/v1
kind: ImagePolicy
metadata:
  name: cart
spec:
  imageRepositoryRef:
    name: cart
  policy:
    semver:
      range: ">=1.0.0"
---
apiVersion: kuberik.com/v1alpha1
kind: Rollout
metadata:
  name: cart
spec:
  releasesImagePolicy:
    name: cart
---
apiVersion: image.toolkit.fluxcd.io/v1
kind: ImageRepository
metadata:
  name: checkout
spec:
  image: registry.example.com/shop/checkout
  interval: 5m
---
apiVersion: image.toolkit.fluxcd.io/v1
kind: ImagePolicy
metadata:
  name: checkout
spec:
  imageRepositoryRef:
    name: checkout
  policy:
    semver:
      range: ">=1.0.0"
---
apiVersion: kuberik.com/v1alpha1
kind: Rollout
metadata:
  name: checkout
spec:
  releasesImagePolicy:
    name: checkout
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: ordering
  annotations:
    rollout.kuberik.com/substitute.CART_TAG.from: cart
    rollout.kuberik.com/substitute.CHECKOUT_TAG.from: checkout
spec:
  sourceRef:
    kind: GitRepository
    name: shop
  path: ./ordering
  interval: 10m
  prune: true
  postBuild:
    substitute:
      REGION: north
