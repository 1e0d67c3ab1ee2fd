apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: gateddeployments.kubernetes-client.io
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  group: kubernetes-client.io
  scope: Namespaced
  names:
    kind: GatedDeployment
    listKind: GatedDeploymentList
    plural: gateddeployments
    singular: gateddeployment
    shortNames: [gd]
  versions:
  - name: v1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Control
      type: string
      jsonPath: .deploymentDescriptor.control.name
    - name: Treatment
      type: string
      jsonPath: .deploymentDescriptor.treatment.name
    - name: Ready
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].status
    - name: Reason
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].reason
    - name: Status
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].message
      priority: 1
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: >-
          A GatedDeployment runs an A/B test between two Deployments behind one Service, then promotes the treatment's
          pod spec to the control or rolls the treatment back.
        type: object
        required: [deploymentDescriptor]
        properties:
          apiVersion:
            description: The group and version of this object's schema.
            type: string
          kind:
            description: The kind of this object.
            type: string
          metadata:
            type: object
          deploymentDescriptor:
            description: What to compare, and how. This field takes the place of spec.
            type: object
            required: [control, treatment, decisionPlugins]
            x-kubernetes-validations:
            - rule: self.control.name != self.treatment.name
              message: control and treatment must be two different Deployments
            properties:
              control:
                description: >-
                  The Deployment that runs the trusted release. A promotion gives it the treatment's pod spec; it keeps
                  its replicas, selector and labels.
                type: object
                required: [name]
                properties:
                  name:
                    description: The name of a Deployment in this namespace.
                    type: string
                    minLength: 1
                    maxLength: 253
              treatment:
                description: >-
                  The Deployment that runs the release under test. Give it a new pod spec and some replicas to start a
                  run. At the end it has 0 replicas and the annotation gatedDeployStatus, which is noHarm or harm.
                type: object
                required: [name]
                properties:
                  name:
                    description: The name of a Deployment in this namespace.
                    type: string
                    minLength: 1
                    maxLength: 253
              decisionPlugins:
                description: The treatment is promoted when all of these pass, and rolled back when one fails.
                type: array
                minItems: 1
                maxItems: 10
                items:
                  type: object
                  required: [name]
                  # A plugin that does not ship with Sluice has settings of its own.
                  x-kubernetes-preserve-unknown-fields: true
                  x-kubernetes-validations:
                  - rule: >-
                      self.name != 'newRelicPerformance' ||
                      has(self.accountId) && has(self.secretName) && has(self.secretKey) &&
                      has(self.appName) && has(self.testPath)
                    message: newRelicPerformance needs accountId, secretName, secretKey, appName and testPath
                  - rule: "!(self.name in ['prometheusPerformance', 'prometheusErrorRate']) || has(self.metric)"
                    message: a Prometheus plugin needs metric
                  - rule: self.name != 'prometheusErrorRate' || has(self.errorMetric) || has(self.errorLabels)
                    message: prometheusErrorRate needs errorMetric or errorLabels, to tell which requests failed
                  properties:
                    name:
                      description: >-
                        newRelicPerformance, prometheusPerformance, prometheusErrorRate, or a plugin that was added to
                        the controller.
                      type: string
                      minLength: 1
                      maxLength: 253
                    maxTime:
                      description: >-
                        Seconds that the plugin has to decide, counted from the treatment's first ready pod, or from the
                        start while it has none. 0 or less is unlimited.
                      type: integer
                      format: int64
                      default: 600
                    onTimeout:
                      description: >-
                        What happens if the plugin has not decided at maxTime. The treatment is rolled back in any case
                        if it never had a ready pod, if the metrics backend gave no valid answer, or if either
                        Deployment has no sample.
                      type: string
                      enum: [Promote, Rollback]
                      default: Promote
                    rule:
                      description: >-
                        Sequential waits until harm is shown or ruled out, and its rate of false verdicts holds however
                        often the metrics are queried. FirstLook passes as soon as there are enough samples and harm is
                        not shown, so it promotes many slower builds.
                      type: string
                      enum: [Sequential, FirstLook]
                      default: Sequential
                    minSamples:
                      description: >-
                        How many requests the control and the treatment must each have served before there is a verdict.
                      type: integer
                      format: int32
                      minimum: 0
                      default: 50
                    harmThreshold:
                      description: >-
                        The harm that is tolerated. For latency it is the treatment's Mann-Whitney U over the control's:
                        1.5 means that the treatment is the slower one in 60% of pairs of requests. For errors it is the
                        ratio of the rates.
                      type: number
                      format: double
                      minimum: 0
                      exclusiveMinimum: true
                      default: 1.5
                    zScoreThreshold:
                      description: >-
                        How strong the evidence must be. At 1.96, at most 2.5% of harmless treatments are found harmful.
                      type: number
                      format: double
                      minimum: 0
                      exclusiveMinimum: true
                      default: 1.96
                    minEffect:
                      description: >-
                        For the latency plugins, the largest slowdown that does not count as harm. 0.05 is 5%. The
                        default is 0.
                      type: number
                      format: double
                      minimum: 0
                    tailQuantile:
                      description: >-
                        For the latency plugins, a quantile such as 0.95. The requests that are slower than it are also
                        compared on their own. By default, they are not.
                      type: number
                      format: double
                      minimum: 0
                      exclusiveMinimum: true
                      maximum: 1
                      exclusiveMaximum: true
                    minErrorRate:
                      description: >-
                        prometheusErrorRate: an error rate under this share of requests is no harm. By default 0.001.
                      type: number
                      format: double
                      minimum: 0
                      maximum: 1
                    accountId:
                      description: >-
                        newRelicPerformance: the account, as a number or a string.
                      x-kubernetes-int-or-string: true
                      maxLength: 253
                    secretName:
                      description: >-
                        newRelicPerformance: a Secret in the controller's CONTROLLER_NAMESPACE. If it has the annotation
                        sluice.io/allowed-namespaces, that must list this namespace.
                      type: string
                      maxLength: 253
                    secretKey:
                      description: >-
                        newRelicPerformance: the Secret's entry that holds a query key, or a user key (NRAK-...).
                      type: string
                      maxLength: 253
                    appName:
                      description: >-
                        newRelicPerformance: the application's name in New Relic.
                      type: string
                      maxLength: 2048
                    testPath:
                      description: >-
                        newRelicPerformance: the request.uri to measure. % stands for any text.
                      type: string
                      maxLength: 2048
                    region:
                      description: >-
                        newRelicPerformance: the account's data centre, US or EU. By default US.
                      type: string
                      maxLength: 253
                    server:
                      description: >-
                        Prometheus: a server that the operator named in the controller's PROMETHEUS_URL_<NAME>. By
                        default, the one in PROMETHEUS_URL.
                      type: string
                      maxLength: 253
                    metric:
                      description: >-
                        prometheusPerformance: a histogram of latency. prometheusErrorRate: a counter of all requests.
                      type: string
                      maxLength: 253
                    labels:
                      description: >-
                        Prometheus: labels that the series of metric must have. Values are exact text.
                      type: object
                      maxProperties: 64
                      additionalProperties:
                        type: string
                        maxLength: 2048
                    errorMetric:
                      description: >-
                        prometheusErrorRate: a counter of failed requests. By default, metric.
                      type: string
                      maxLength: 253
                    errorLabels:
                      description: >-
                        prometheusErrorRate: the labels of failed requests. Values are exact text, but a status class
                        such as 5xx also matches 500 to 599.
                      type: object
                      maxProperties: 64
                      additionalProperties:
                        type: string
                        maxLength: 2048
                    podLabel:
                      description: >-
                        Prometheus: the label that holds a pod's name. By default pod.
                      type: string
                      maxLength: 253
          status:
            description: The run under way and the last few before it. The controller resumes from this after a restart.
            type: object
            properties:
              observedGeneration:
                description: The metadata.generation that this status is about.
                type: integer
                format: int64
              phase:
                description: What the controller is doing.
                type: string
                enum: [Idle, Running, Promoting, RollingBack]
              conditions:
                description: >-
                  Ready is True when nothing is under way, with the reason Idle, Promoted, RolledBack or Abandoned.
                  Otherwise its reason is the phase, or DeploymentNotFound, DeploymentUnreadable, InvalidDescriptor,
                  TreatmentShared, ReplicasContested or WriteRefused.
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
              run:
                description: The run under way.
                type: object
                required: [startTime]
                properties:
                  startTime:
                    description: When the run began. Samples count from here.
                    type: string
                    format: date-time
                  podSpecHash:
                    description: Identifies the pod spec under test. A verdict holds for no other.
                    type: string
                  controlPodSpecHash:
                    description: The hash of the pod spec that the control is known to run.
                    type: string
                  controlUid:
                    description: The uid of the control Deployment.
                    type: string
                  treatmentUid:
                    description: The uid of the treatment Deployment.
                    type: string
                  firstReadyTime:
                    description: When a pod with the tested spec was first seen ready.
                    type: string
                    format: date-time
                  lastLookTime:
                    description: When the plugins were last asked.
                    type: string
                    format: date-time
                  plugins:
                    description: >-
                      What each plugin found when it last queried the metrics, in the order of decisionPlugins.
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          description: The plugin.
                          type: string
                        verdict:
                          description: PASS, FAIL or WAIT.
                          type: string
                        message:
                          description: What is known so far, or why nothing is.
                          type: string
                        controlSamples:
                          description: Requests that the control served.
                          type: integer
                          format: int64
                        treatmentSamples:
                          description: Requests that the treatment served.
                          type: integer
                          format: int64
                        effect:
                          description: How the treatment compares with the control.
                          type: object
                          properties:
                            measure:
                              description: What the numbers measure.
                              type: string
                            estimate:
                              description: The best estimate.
                              type: number
                              format: double
                            low:
                              description: The lower end of its interval.
                              type: number
                              format: double
                            high:
                              description: The upper end of its interval.
                              type: number
                              format: double
                            harmAbove:
                              description: The value of the measure at which harm starts.
                              type: number
                              format: double
                        timedOut:
                          description: Whether maxTime has passed for the plugin, which makes its verdict final.
                          type: boolean
                        trail:
                          description: >-
                            The effect that each query of the metrics found, oldest first. A long run keeps the first,
                            the latest and a selection of the others. Only the last 3 runs of history keep this list.
                          type: array
                          maxItems: 30
                          items:
                            type: object
                            required: [time, estimate, low, high]
                            properties:
                              time:
                                description: When the metrics were queried.
                                type: string
                                format: date-time
                              estimate:
                                description: The best estimate.
                                type: number
                                format: double
                              low:
                                description: The lower end of its interval.
                                type: number
                                format: double
                              high:
                                description: The upper end of its interval.
                                type: number
                                format: double
                              harmAbove:
                                description: The value of the measure at which harm starts.
                                type: number
                                format: double
                  outcome:
                    description: How the run was decided. Absent until then.
                    type: string
                    enum: [Promoted, RolledBack, Abandoned]
                  message:
                    description: Why it was decided so.
                    type: string
                  endTime:
                    description: When it was decided.
                    type: string
                    format: date-time
              history:
                description: The last 10 runs, newest first.
                type: array
                items:
                  type: object
                  required: [startTime]
                  properties:
                    startTime:
                      description: When the run began. Samples count from here.
                      type: string
                      format: date-time
                    podSpecHash:
                      description: Identifies the pod spec under test. A verdict holds for no other.
                      type: string
                    controlPodSpecHash:
                      description: The hash of the pod spec that the control is known to run.
                      type: string
                    controlUid:
                      description: The uid of the control Deployment.
                      type: string
                    treatmentUid:
                      description: The uid of the treatment Deployment.
                      type: string
                    firstReadyTime:
                      description: When a pod with the tested spec was first seen ready.
                      type: string
                      format: date-time
                    lastLookTime:
                      description: When the plugins were last asked.
                      type: string
                      format: date-time
                    plugins:
                      description: >-
                        What each plugin found when it last queried the metrics, in the order of decisionPlugins.
                      type: array
                      items:
                        type: object
                        properties:
                          name:
                            description: The plugin.
                            type: string
                          verdict:
                            description: PASS, FAIL or WAIT.
                            type: string
                          message:
                            description: What is known so far, or why nothing is.
                            type: string
                          controlSamples:
                            description: Requests that the control served.
                            type: integer
                            format: int64
                          treatmentSamples:
                            description: Requests that the treatment served.
                            type: integer
                            format: int64
                          effect:
                            description: How the treatment compares with the control.
                            type: object
                            properties:
                              measure:
                                description: What the numbers measure.
                                type: string
                              estimate:
                                description: The best estimate.
                                type: number
                                format: double
                              low:
                                description: The lower end of its interval.
                                type: number
                                format: double
                              high:
                                description: The upper end of its interval.
                                type: number
                                format: double
                              harmAbove:
                                description: The value of the measure at which harm starts.
                                type: number
                                format: double
                          timedOut:
                            description: Whether maxTime has passed for the plugin, which makes its verdict final.
                            type: boolean
                          trail:
                            description: >-
                              The effect that each query of the metrics found, oldest first. A long run keeps the first,
                              the latest and a selection of the others. Only the last 3 runs of history keep this list.
                            type: array
                            maxItems: 30
                            items:
                              type: object
                              required: [time, estimate, low, high]
                              properties:
                                time:
                                  description: When the metrics were queried.
                                  type: string
                                  format: date-time
                                estimate:
                                  description: The best estimate.
                                  type: number
                                  format: double
                                low:
                                  description: The lower end of its interval.
                                  type: number
                                  format: double
                                high:
                                  description: The upper end of its interval.
                                  type: number
                                  format: double
                                harmAbove:
                                  description: The value of the measure at which harm starts.
                                  type: number
                                  format: double
                    outcome:
                      description: How the run was decided. Absent until then.
                      type: string
                      enum: [Promoted, RolledBack, Abandoned]
                    message:
                      description: Why it was decided so.
                      type: string
                    endTime:
                      description: When it was decided.
                      type: string
                      format: date-time
              rejectedPodSpecs:
                description: >-
                  Hashes of the pod specs that were judged harmful. They get no second run until someone removes the
                  annotation gatedDeployStatus from the treatment.
                type: array
                items:
                  type: string
              verdictShown:
                description: Whether the treatment was last seen with gatedDeployStatus, so that its removal can be noticed.
                type: boolean
              scaleDowns:
                description: >-
                  How often a treatment that needs no run was scaled down. It keeps the controller from fighting another
                  writer.
                type: object
                properties:
                  podSpecHash:
                    description: The pod spec that was scaled down.
                    type: string
                  count:
                    description: How many times.
                    type: integer
                    format: int32
                  generation:
                    description: The treatment's metadata.generation when the last of them was decided.
                    type: integer
                    format: int64
                  lastTime:
                    description: When that was.
                    type: string
                    format: date-time
