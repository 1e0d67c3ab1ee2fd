# Each new release of search becomes the Kustomization's variable SEARCH_TAG. Leave that variable out of
# spec.postBuild.substitute in Git, or Flux will keep resetting it. Give it a default for the time before the first deploy:
#
#   image: registry.example.com/shop/search:${SEARCH_TAG:=1.0.0}
#   version: ${quote}${SEARCH_TAG:=1.0.0}${quote}      where the tag fills a whole value, so that 1.10 stays a string
#
# Flux substitutes in every manifest of ./search. Write any other ${NAME}, as in a script or a dashboard, as $${NAME}, or
# annotate its object with kustomize.toolkit.fluxcd.io/substitute: disabled.
apiVersion: image.toolkit.fluxcd.io/v1
kind: ImageRepository
metadata:
  name: search
spec:
  image: registry.example.com/shop/search
  interval: 5m
---
apiVersion: image.toolkit.fluxcd.io/v1
kind: ImagePolicy
metadata:
  name: search
spec:
  imageRepositoryRef:
    name: search
  policy:
    semver:
      range: ">=1.0.0"
---
apiVersion: kuberik.com/v1alpha1
kind: Rollout
metadata:
  name: search
spec:
  releasesImagePolicy:
    name: search
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: search
  annotations:
    rollout.kuberik.com/substitute.SEARCH_TAG.from: search
spec:
  sourceRef:
    kind: GitRepository
    name: shop
  path: ./search
  interval: 10m
  prune: true
  postBuild:
    substitute:
      # Flux has no such variable of its own. And with no variable at all, it would not apply the defaults.
      quote: '"'
