# Installs Sluice: kubectl apply -k deploy
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- base
# No image is published yet. ./images builds and pushes both; docs/guides/install.md shows how to name them.
images:
- name: sluice-controller
  newName: sluice-controller
  newTag: 0.1.0
- name: sluice-gatekeeper
  newName: sluice-gatekeeper
  newTag: 0.1.0
