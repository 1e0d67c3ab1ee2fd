apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: gates.platform.glueops.dev
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  group: platform.glueops.dev
  scope: Namespaced
  names:
    kind: Gate
    listKind: GateList
    plural: gates
    singular: gate
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Ready
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].status
    - name: Reason
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].reason
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: >-
          A Gate lists what must be ready before something may deploy. A hook Job asks the gatekeeper about it over
          HTTP; Argo CD and Flux can read its Ready condition instead.
        type: object
        required: [spec]
        properties:
          apiVersion:
            description: The group and version of this object's schema.
            type: string
          kind:
            description: The kind of this object.
            type: string
          metadata:
            type: object
          spec:
            description: What must be ready.
            type: object
            required: [checks]
            properties:
              strict:
                description: >-
                  How the HTTP API answers when a check is invalid or refused. If this is true, it answers 400 or 403.
                  If it is false, it answers 409, as for a check that is not ready. Such a check never passes.
                type: boolean
                default: true
              checks:
                description: The Gate is ready when all of these are. Each has an id and exactly one type of check.
                type: array
                minItems: 1
                maxItems: 100
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys: [id]
                items:
                  type: object
                  required: [id]
                  x-kubernetes-validations:
                  - rule: >-
                      [has(self.deploymentAvailable), has(self.statefulSetReady), has(self.jobComplete),
                      has(self.serviceReadyEndpoints), has(self.podLabelReady), has(self.argoApplicationHealthy),
                      has(self.fluxHelmReleaseReady), has(self.scheduleOpen), has(self.rolloutSucceeded),
                      has(self.resourceReady)].exists_one(given, given)
                    message: >-
                      set exactly one of deploymentAvailable, statefulSetReady, jobComplete, serviceReadyEndpoints,
                      podLabelReady, argoApplicationHealthy, fluxHelmReleaseReady, scheduleOpen, rolloutSucceeded and
                      resourceReady
                  properties:
                    id:
                      description: Names the check in results. No two checks of a Gate share one.
                      type: string
                      minLength: 1
                      maxLength: 253
                    namespace:
                      description: >-
                        The namespace of the checked object. The default is the Gate's namespace. Another namespace must
                        be on the gatekeeper's allowlist, and the Gate's namespace must be in platform mode.
                      type: string
                      maxLength: 63
                      pattern: '^([a-z0-9]([-a-z0-9]*[a-z0-9])?)?$'
                    deploymentAvailable:
                      description: Ready when a Deployment is Available with enough replicas.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the Deployment.
                          type: string
                          minLength: 1
                          maxLength: 253
                        minAvailableReplicas:
                          description: How many replicas must be available. Zero counts as 1.
                          type: integer
                          format: int32
                          minimum: 0
                          default: 1
                        fullyRolledOut:
                          description: Whether every replica must also run the current pod template.
                          type: boolean
                          default: false
                    statefulSetReady:
                      description: Ready when a StatefulSet has enough ready replicas.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the StatefulSet.
                          type: string
                          minLength: 1
                          maxLength: 253
                        minReadyReplicas:
                          description: How many replicas must be ready. Zero counts as 1.
                          type: integer
                          format: int32
                          minimum: 0
                          default: 1
                        requireUpdatedRevision:
                          description: >-
                            Whether the pods must run the latest revision, apart from those that a partition holds back.
                          type: boolean
                          default: true
                    jobComplete:
                      description: >-
                        Ready when a Job is Complete. A Failed Job is terminal. A Job that its TTL has removed is not
                        found, and so not ready.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the Job.
                          type: string
                          minLength: 1
                          maxLength: 253
                    serviceReadyEndpoints:
                      description: Ready when a Service has enough ready endpoints.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the Service.
                          type: string
                          minLength: 1
                          maxLength: 253
                        minReadyAddresses:
                          description: >-
                            How many backends must be ready. Zero counts as 1. Each counts once, whatever its IP families.
                          type: integer
                          format: int32
                          minimum: 0
                          default: 1
                    podLabelReady:
                      description: Ready when enough of the selected pods are Ready and not being deleted.
                      type: object
                      required: [selector]
                      properties:
                        selector:
                          description: A label selector as kubectl -l takes it, such as "app=worker,tier in (web,api)".
                          type: string
                          minLength: 1
                          maxLength: 4096
                        minReadyPods:
                          description: How many pods must be Ready. Zero counts as 1.
                          type: integer
                          format: int32
                          minimum: 0
                          default: 1
                    argoApplicationHealthy:
                      description: >-
                        Ready when an Argo CD Application is Healthy and Synced, its last operation has succeeded, and
                        it has been reconciled since, against its present sources and destination.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the Application.
                          type: string
                          minLength: 1
                          maxLength: 253
                        requireHealthy:
                          description: Whether its health must be Healthy.
                          type: boolean
                          default: true
                        requireSynced:
                          description: Whether its sync status must be Synced.
                          type: boolean
                          default: true
                    fluxHelmReleaseReady:
                      description: Ready when a Flux HelmRelease is Ready. A Stalled one is terminal.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the HelmRelease.
                          type: string
                          minLength: 1
                          maxLength: 253
                        requireCurrentGeneration:
                          description: Whether its status must be about its current spec and the chart that its source now asks for.
                          type: boolean
                          default: true
                    scheduleOpen:
                      description: Ready while a schedule lets releases through.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the schedule.
                          type: string
                          minLength: 1
                          maxLength: 253
                        kind:
                          description: The kind of the schedule.
                          type: string
                          enum: [RolloutSchedule, ClusterRolloutSchedule]
                          default: RolloutSchedule
                    rolloutSucceeded:
                      description: Ready when the bake of a Rollout's current release has succeeded.
                      type: object
                      required: [name]
                      properties:
                        name:
                          description: The name of the Rollout.
                          type: string
                          minLength: 1
                          maxLength: 253
                        version:
                          description: >-
                            A semver range that the release must lie in, written as in a Flux ImagePolicy, such as
                            ">=1.1.0". Without it, any release will do.
                          type: string
                          maxLength: 512
                    resourceReady:
                      description: >-
                        Ready when a condition of any object is True. Secrets and ConfigMaps are refused, and
                        cluster-scoped kinds need platform mode. The gatekeeper gains the right to read a further kind
                        from a ClusterRole labelled sluice.io/aggregate-to-gatekeeper=true.
                      type: object
                      required: [apiVersion, kind, name]
                      properties:
                        apiVersion:
                          description: The group and version of the object, such as cert-manager.io/v1.
                          type: string
                          minLength: 1
                          maxLength: 317
                        kind:
                          description: The kind of the object, such as Certificate.
                          type: string
                          minLength: 1
                          maxLength: 63
                        name:
                          description: The name of the object.
                          type: string
                          minLength: 1
                          maxLength: 253
                        condition:
                          description: The type of the condition.
                          type: string
                          minLength: 1
                          maxLength: 316
                          default: Ready
          status:
            description: >-
              The latest verdict. The gatekeeper reaches it with its own permissions, and writes it when it changes.
            type: object
            # Flux takes an object with no status for healthy. This makes it wait for the first verdict.
            default:
              observedGeneration: -1
            properties:
              observedGeneration:
                description: The metadata.generation that this status is about, or -1 before the first verdict.
                type: integer
                format: int64
              ready:
                description: Whether every check is ready.
                type: boolean
              evaluatedBy:
                description: >-
                  Identifies the gatekeeper's leader that wrote this status, and its period as leader. A Rollout trusts
                  only a status from the current period.
                type: string
              lastEvaluatedTime:
                description: When this verdict was reached. An evaluation that changes nothing does not move it.
                type: string
                format: date-time
              results:
                description: One result for each check, in the order of the spec.
                type: array
                items:
                  type: object
                  properties:
                    id:
                      description: The id of the check.
                      type: string
                    ready:
                      description: Whether the check passes.
                      type: boolean
                    reason:
                      description: The cause as one CamelCase word, for programs.
                      type: string
                    message:
                      description: The cause for people.
                      type: string
                    terminal:
                      description: Whether the dependency has failed in a way that waiting will not mend.
                      type: boolean
              conditions:
                description: >-
                  Ready is True when every check is. Otherwise its reason is the first that applies of InvalidSpec,
                  PolicyViolation, ReadForbidden, Terminal, EvaluationFailed and DependenciesNotReady.
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys: [type]
                items:
                  type: object
                  required: [type, status, reason, message, lastTransitionTime]
                  properties:
                    type:
                      description: What the condition is about.
                      type: string
                      maxLength: 316
                    status:
                      description: Whether the condition is true.
                      type: string
                      enum: ["True", "False", Unknown]
                    reason:
                      description: The cause as one CamelCase word, for programs.
                      type: string
                      minLength: 1
                      maxLength: 1024
                    message:
                      description: The cause for people, with what to do about it.
                      type: string
                      maxLength: 32768
                    lastTransitionTime:
                      description: When the condition's status last changed.
                      type: string
                      format: date-time
                    observedGeneration:
                      description: The metadata.generation that the condition is about.
                      type: integer
                      format: int64
                      minimum: 0
