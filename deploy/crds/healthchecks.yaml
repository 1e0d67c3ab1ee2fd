apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: healthchecks.kuberik.com
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  group: kuberik.com
  scope: Namespaced
  names:
    kind: HealthCheck
    listKind: HealthCheckList
    plural: healthchecks
    singular: healthcheck
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Class
      type: string
      jsonPath: .spec.class
    - name: Status
      type: string
      jsonPath: .status.status
    - name: Message
      type: string
      jsonPath: .status.message
      priority: 1
    - name: Checked
      type: date
      jsonPath: .status.lastCheckTime
      priority: 1
    - name: Max-Age
      type: string
      jsonPath: .spec.maxAge
      priority: 1
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: >-
          A HealthCheck is one signal of health. Rollouts select it by its labels, and the program that owns its class
          writes its status.
        type: object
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
            description: Who evaluates the check.
            type: object
            properties:
              class:
                description: >-
                  Names the program that writes the status. Sluice evaluates kustomization, helmrelease and promql. The
                  first two name their object, as name or namespace/name, in the annotation
                  healthcheck.kuberik.com/kustomization or healthcheck.kuberik.com/helmrelease.
                type: string
                maxLength: 253
              maxAge:
                description: >-
                  For a class that Sluice does not evaluate, how long a Healthy verdict stays valid without a new
                  status.lastCheckTime, such as 5m. After that it counts as Pending. By default, it stays valid until
                  its writer changes it.
                type: string
                maxLength: 64
                x-kubernetes-validations:
                - rule: >-
                    self.matches(r'^\+?(0|(([0-9]+\.?[0-9]*|\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$')
                    && duration(self) > duration('0s')
                  message: must be a duration such as 90s, 10m or 1h30m, and above zero; the largest unit is h
              promql:
                description: For the class promql. The check is Healthy while every series is within the bounds.
                type: object
                required: [query]
                x-kubernetes-validations:
                - rule: has(self.min) || has(self.max)
                  message: set min, max or both
                - rule: '!has(self.min) || !has(self.max) || self.min <= self.max'
                  message: min must not be above max
                properties:
                  query:
                    description: An instant query that gives a number, or one for each series.
                    type: string
                    minLength: 1
                    maxLength: 10000
                  min:
                    description: The lowest healthy value.
                    type: number
                    format: double
                  max:
                    description: The highest healthy value.
                    type: number
                    format: double
                  server:
                    description: >-
                      The NAME of one of the controller's PROMETHEUS_URL_NAME variables, never an address. By default,
                      the server is the one at PROMETHEUS_URL.
                    type: string
                    maxLength: 253
                  interval:
                    description: The time between queries, such as 1m. The default is 30s, and the minimum is 1s.
                    type: string
                    maxLength: 64
                  failureLimit:
                    description: >-
                      How many answers must be out of bounds, with no healthy answer between them, for the check to turn
                      Unhealthy. The default is 2.
                    type: integer
                    format: int32
                    minimum: 1
          status:
            description: >-
              The latest verdict. Its writer may add fields of its own. On a deploy or a retry, the controller resets an
              older verdict to Pending.
            type: object
            x-kubernetes-preserve-unknown-fields: true
            properties:
              status:
                description: Healthy, Unhealthy or Pending. Anything else counts as Pending.
                type: string
              message:
                description: The verdict in words.
                type: string
              lastErrorTime:
                description: >-
                  When the checked thing last failed. A time at or after the start of a deploy fails its bake.
                type: string
                format: date-time
              lastChangeTime:
                description: >-
                  When the verdict last changed or was reset. A Healthy from before a deploy does not start its bake.
                type: string
                format: date-time
              lastCheckTime:
                description: >-
                  When the check was last evaluated. The writer of a check with spec.maxAge has to renew it. Sluice's own
                  classes store it only when the verdict changes or a bake asks for it.
                type: string
                format: date-time
              observedSince:
                description: For Sluice's own classes, since when the check has been evaluated without a break.
                type: string
                format: date-time
              confirmationRequestTime:
                description: For Sluice's own classes, when a bake last asked for a fresh evaluation.
                type: string
                format: date-time
              unresolvedError:
                description: >-
                  For Sluice's own classes, what the check said when it was last Unhealthy, if it has been Pending since.
                  It holds automatic deploys until the check is Healthy.
                type: string
              rollouts:
                description: For Sluice's own classes, the Rollouts whose tag this check follows, as namespace/name.
                type: array
                items:
                  type: string
              milestones:
                description: >-
                  For the classes kustomization and helmrelease, what the check has seen that the objects no longer show:
                  that a workload has rolled out, a Canary is under analysis, or a Canary, Job or Kustomization has failed.
                type: array
                items:
                  type: object
                  properties:
                    object:
                      description: The object's kind, namespace and name.
                      type: string
                    revision:
                      description: A hash of what the object was asked to run.
                      type: string
                    time:
                      description: When this was first seen.
                      type: string
                      format: date-time
                    replicas:
                      description: For a workload, how many pods it had when all were last seen ready.
                      type: integer
                      format: int32
              breaches:
                description: For the class promql, the current run of answers that were out of bounds.
                type: object
                properties:
                  count:
                    description: How many there were, counted up to failureLimit.
                    type: integer
                    format: int32
                  lastTime:
                    description: When the last one was counted.
                    type: string
                    format: date-time
                  observedGeneration:
                    description: The generation of the spec that they were counted against.
                    type: integer
                    format: int64
