# Just enough of Flux's API for the sandbox: the fields that Sluice, its examples and its tests use.
# Unknown fields are refused, as by the real CRDs. FluxCrds derives the old API from the version and latestRef lines.
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: imagerepositories.image.toolkit.fluxcd.io
spec:
  group: image.toolkit.fluxcd.io
  names: {kind: ImageRepository, plural: imagerepositories}
  scope: Namespaced
  versions:
    - name: v1
      served: true
      storage: true
      subresources: {status: {}}
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [image, interval]
              properties:
                image: {type: string}
                interval: {type: string}
                insecure: {type: boolean}
                suspend: {type: boolean}
                provider: {type: string}
                secretRef: {type: object, required: [name], properties: {name: {type: string}, namespace: {type: string}}}
                certSecretRef: {type: object, required: [name], properties: {name: {type: string}, namespace: {type: string}}}
                accessFrom: {type: object, x-kubernetes-preserve-unknown-fields: true}
            status:
              type: object
              default: {observedGeneration: -1}
              properties:
                observedGeneration: {type: integer}
                conditions: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                lastHandledReconcileAt: {type: string}
                canonicalImageName: {type: string}
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: imagepolicies.image.toolkit.fluxcd.io
spec:
  group: image.toolkit.fluxcd.io
  names: {kind: ImagePolicy, plural: imagepolicies}
  scope: Namespaced
  versions:
    - name: v1
      served: true
      storage: true
      subresources: {status: {}}
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [imageRepositoryRef, policy]
              properties:
                imageRepositoryRef: {type: object, required: [name], properties: {name: {type: string}, namespace: {type: string}}}
                policy:
                  type: object
                  properties:
                    semver:
                      type: object
                      required: [range]
                      properties:
                        range: {type: string}
                    numerical:
                      type: object
                      properties:
                        order: {type: string, enum: [asc, desc], default: asc}
                    alphabetical:
                      type: object
                      properties:
                        order: {type: string, enum: [asc, desc], default: asc}
                filterTags:
                  type: object
                  properties:
                    pattern: {type: string}
                    extract: {type: string}
                digestReflectionPolicy: {type: string}
                interval: {type: string}
                suspend: {type: boolean}
            status:
              type: object
              default: {observedGeneration: -1}
              properties:
                observedGeneration: {type: integer}
                conditions: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                lastHandledReconcileAt: {type: string}
                latestRef: {type: object, required: [name, tag], properties: {name: {type: string}, tag: {type: string}, digest: {type: string}}}
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: ocirepositories.source.toolkit.fluxcd.io
spec:
  group: source.toolkit.fluxcd.io
  names: {kind: OCIRepository, plural: ocirepositories}
  scope: Namespaced
  versions:
    - name: v1
      served: true
      storage: true
      subresources: {status: {}}
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [interval, url]
              properties:
                url: {type: string}
                interval: {type: string}
                ref:
                  type: object
                  properties:
                    tag: {type: string}
                    semver: {type: string}
                    semverFilter: {type: string}
                    digest: {type: string}
                insecure: {type: boolean}
                suspend: {type: boolean}
                timeout: {type: string}
                provider: {type: string}
                secretRef: {type: object, required: [name], properties: {name: {type: string}, namespace: {type: string}}}
                layerSelector: {type: object, x-kubernetes-preserve-unknown-fields: true}
            status:
              type: object
              default: {observedGeneration: -1}
              properties:
                observedGeneration: {type: integer}
                conditions: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                lastHandledReconcileAt: {type: string}
                artifact: {type: object, x-kubernetes-preserve-unknown-fields: true}
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: kustomizations.kustomize.toolkit.fluxcd.io
spec:
  group: kustomize.toolkit.fluxcd.io
  names: {kind: Kustomization, plural: kustomizations}
  scope: Namespaced
  versions:
    - name: v1
      served: true
      storage: true
      subresources: {status: {}}
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [interval, prune, sourceRef]
              properties:
                interval: {type: string}
                timeout: {type: string}
                path: {type: string}
                prune: {type: boolean}
                force: {type: boolean}
                wait: {type: boolean}
                suspend: {type: boolean}
                targetNamespace: {type: string}
                sourceRef: {type: object, x-kubernetes-preserve-unknown-fields: true}
                dependsOn: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                healthCheckExprs: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                healthChecks: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                images: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                patches: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                postBuild:
                  type: object
                  properties:
                    substitute: {type: object, additionalProperties: {type: string}}
                    substituteFrom: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
            status:
              type: object
              default: {observedGeneration: -1}
              properties:
                observedGeneration: {type: integer}
                conditions: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                lastHandledReconcileAt: {type: string}
                inventory: {type: object, x-kubernetes-preserve-unknown-fields: true}
                lastAppliedRevision: {type: string}
                lastAttemptedRevision: {type: string}
---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: helmreleases.helm.toolkit.fluxcd.io
spec:
  group: helm.toolkit.fluxcd.io
  names: {kind: HelmRelease, plural: helmreleases}
  scope: Namespaced
  versions:
    - name: v2
      served: true
      storage: true
      subresources: {status: {}}
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              required: [interval]
              properties:
                interval: {type: string}
                suspend: {type: boolean}
                releaseName: {type: string}
                targetNamespace: {type: string}
                chart: {type: object, x-kubernetes-preserve-unknown-fields: true}
                chartRef: {type: object, x-kubernetes-preserve-unknown-fields: true}
                values: {type: object, x-kubernetes-preserve-unknown-fields: true}
                valuesFrom: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
            status:
              type: object
              default: {observedGeneration: -1}
              properties:
                observedGeneration: {type: integer}
                conditions: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                lastHandledReconcileAt: {type: string}
                history: {type: array, items: {type: object, x-kubernetes-preserve-unknown-fields: true}}
                helmChart: {type: string}
                inventory: {type: object, x-kubernetes-preserve-unknown-fields: true}
                lastAttemptedGeneration: {type: integer}
                lastAttemptedRevision: {type: string}
                lastAttemptedRevisionDigest: {type: string}
