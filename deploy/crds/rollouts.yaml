apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: rollouts.kuberik.com
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  group: kuberik.com
  scope: Namespaced
  names:
    kind: Rollout
    listKind: RolloutList
    plural: rollouts
    singular: rollout
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Version
      type: string
      jsonPath: .status.history[0].version.tag
    - name: Bake
      type: string
      jsonPath: .status.history[0].bakeStatus
    - name: Gates
      type: string
      jsonPath: .status.conditions[?(@.type=="GatesPassing")].status
    - name: Ready
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].status
    - name: Status
      type: string
      jsonPath: .status.conditions[?(@.type=="Ready")].message
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: >-
          A Rollout deploys the tags that a Flux ImagePolicy finds, as its gates, schedules and health checks allow. To
          deploy is to write the tag into each target, which is a Flux object that names the Rollout in an annotation.
          An OCIRepository names it with rollout.kuberik.com/rollout, and a Kustomization with
          rollout.kuberik.com/substitute.<VARIABLE>.from.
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
            description: Where releases come from, and what each must pass.
            type: object
            required: [releasesImagePolicy]
            properties:
              releasesImagePolicy:
                description: The Flux ImagePolicy whose latest tag is the source of releases, and whose rule ranks them.
                type: object
                x-kubernetes-map-type: atomic
                required: [name]
                properties:
                  name:
                    description: The ImagePolicy's name.
                    type: string
                    maxLength: 253
                    minLength: 1
                  namespace:
                    description: The ImagePolicy's namespace. The default is the Rollout's namespace.
                    type: string
                    maxLength: 63
              wantedVersion:
                description: >-
                  Pins the Rollout to this tag until the field is removed or emptied. The ImagePolicy need not have
                  reported the tag. A pin ignores gates, schedules, health checks and a running bake.
                type: string
                maxLength: 253
                x-kubernetes-validations:
                - rule: self.matches(r'^\s*\S*\s*$')
                  message: must be one tag with no space inside it, such as 1.4.2
              initialVersion:
                description: >-
                  The tag to write into a target that has no tag, while the Rollout has deployed nothing. It is written
                  at once, as a pin would be. Without it, Flux follows latest or * while gates hold the first release.
                type: string
                maxLength: 128
                x-kubernetes-validations:
                - rule: self.matches(r'^\s*\S*\s*$')
                  message: must be one tag with no space inside it, such as 1.4.2
              pinDigest:
                description: >-
                  If true, the controller writes each release's digest beside its tag, wherever the target has a field
                  for it, and treats new content under a tag as a new release. The ImagePolicy has to report digests.
                  The default is false.
                type: boolean
              onBakeFailure:
                description: >-
                  What follows a failed bake. Hold leaves the release in place and holds later ones. Rollback returns to
                  the last good release at once, whatever gates and schedules say.
                type: string
                enum: [Hold, Rollback]
                default: Hold
              minReleaseAge:
                description: >-
                  How long the controller must have known a tag before it deploys the tag automatically, such as 24h. By
                  default, it does not wait.
                type: string
                maxLength: 64
                x-kubernetes-validations: &duration
                - rule: >-
                    self.matches(r'^\+?(0|(([0-9]+\.?[0-9]*|\.[0-9]+)(ns|us|µs|μs|ms|s|m|h))+)$')
                    && duration(self) >= duration('0s')
                  message: must be a duration such as 90s, 10m or 1h30m, and not negative; the largest unit is h
              promoteFrom:
                description: >-
                  The Rollouts of earlier stages, such as staging. A release deploys here automatically only once it has
                  succeeded in every one of them.
                type: array
                maxItems: 16
                items:
                  type: object
                  required: [name]
                  properties:
                    name:
                      description: The earlier stage's Rollout.
                      type: string
                      minLength: 1
                      maxLength: 253
                    namespace:
                      description: The namespace of that Rollout. The default is this Rollout's namespace.
                      type: string
                      maxLength: 63
                    soakTime:
                      description: >-
                        How long the release must have stayed current in that stage after its bake, such as 1h. By
                        default, there is no such wait.
                      type: string
                      maxLength: 64
                      x-kubernetes-validations: *duration
              dependsOn:
                description: Gates (platform.glueops.dev) in this namespace, each of which must be Ready for a deploy.
                type: array
                maxItems: 16
                items:
                  type: object
                  required: [name]
                  properties:
                    name:
                      description: The Gate's name.
                      type: string
                      minLength: 1
                      maxLength: 253
              suspend:
                description: Stops all deploys, manual ones too, and all writes to targets. A running bake goes on.
                type: boolean
                default: false
              firstDeploy:
                description: >-
                  Whether gates and schedules can hold the first deploy, which is that of a Rollout with no history.
                type: string
                enum: [RespectGates, IgnoreGates]
                default: RespectGates
              bakeTime:
                description: >-
                  How long a release must stay healthy before it succeeds and the next may follow, such as 10m. That
                  time is called the bake. The clock starts once every target is written, and
                  runs only while every selected HealthCheck is Healthy. By default, the bake takes no time.
                type: string
                maxLength: 64
                x-kubernetes-validations: *duration
              deployTimeout:
                description: >-
                  How long a release may take to start its bake before it fails, such as 15m. By default, the Rollout
                  keeps waiting. A bake that makes no progress for this long is reported as Stalled; without this field,
                  that happens after 10m.
                type: string
                maxLength: 64
                x-kubernetes-validations: *duration
              healthCheckSelector:
                description: >-
                  Selects the HealthChecks that decide whether a bake passes. While one is Unhealthy, no automatic
                  deploy starts, except the Rollout's first. If the selector matches no check, the bake waits.
                  matchLabels and matchExpressions here are shorthand for the same fields under selector.
                type: object
                properties:
                  selector:
                    description: >-
                      Selects HealthChecks by their labels. If it is absent, none is selected. {} selects all.
                    type: object
                    x-kubernetes-map-type: atomic
                    properties: &labelSelector
                      matchLabels: &matchLabels
                        description: Labels that must all be present with exactly these values.
                        type: object
                        maxProperties: 64
                        additionalProperties: &labelValue
                          type: string
                          maxLength: 63
                          pattern: '^([A-Za-z0-9]([-A-Za-z0-9_.]*[A-Za-z0-9])?)?$'
                        x-kubernetes-validations:
                        - rule: >-
                            self.all(key, key.matches(
                            '^([a-z0-9]([-a-z0-9.]*[a-z0-9])?/)?[A-Za-z0-9]([-A-Za-z0-9_.]{0,61}[A-Za-z0-9])?$'))
                          message: each key must be a label key, such as tier or app.kubernetes.io/name
                      matchExpressions: &matchExpressions
                        description: Requirements on labels that must all hold.
                        type: array
                        maxItems: 64
                        x-kubernetes-list-type: atomic
                        items:
                          type: object
                          required: [key, operator]
                          properties:
                            key:
                              description: The label to look at.
                              type: string
                              maxLength: 317
                              pattern: '^([a-z0-9]([-a-z0-9.]*[a-z0-9])?/)?[A-Za-z0-9]([-A-Za-z0-9_.]{0,61}[A-Za-z0-9])?$'
                            operator:
                              description: How the label is tested.
                              type: string
                              enum: [In, NotIn, Exists, DoesNotExist]
                            values:
                              description: The values for In and NotIn. Leave it out for Exists and DoesNotExist.
                              type: array
                              maxItems: 1000
                              x-kubernetes-list-type: atomic
                              items: *labelValue
                          x-kubernetes-validations:
                          - rule: (self.operator in ['In', 'NotIn']) == (has(self.values) && size(self.values) > 0)
                            message: In and NotIn need at least one value; Exists and DoesNotExist take none
                            fieldPath: .values
                  namespaceSelector:
                    description: >-
                      The namespaces to look in, by their labels. Absent means the Rollout's own; {} means every
                      namespace.
                    type: object
                    x-kubernetes-map-type: atomic
                    properties: *labelSelector
                  matchLabels: *matchLabels
                  matchExpressions: *matchExpressions
              versionHistoryLimit:
                description: How many deploys status.history keeps.
                type: integer
                format: int32
                minimum: 1
                maximum: 100
                default: 10
              availableReleasesRetentionDays:
                description: Releases newer than this many days stay in status.availableReleases, up to a hard cap.
                type: integer
                format: int32
                minimum: 1
                default: 7
              availableReleasesMinCount:
                description: >-
                  This many of the newest releases stay in status.availableReleases at any age, up to a hard cap.
                type: integer
                format: int32
                minimum: 1
                default: 30
              releaseUpdateInterval:
                description: How long to wait before asking a registry again for metadata that is missing. Default 5m.
                type: string
                maxLength: 64
                x-kubernetes-validations: *duration
          status:
            description: What is deployed, what waits and why.
            type: object
            x-kubernetes-preserve-unknown-fields: true
            properties:
              observedGeneration:
                description: The metadata.generation that this status is about.
                type: integer
                format: int64
              conditions:
                description: >-
                  Ready is True once the current release has reached its targets and passed its bake. The others are
                  ReleasesUpdated, GatesPassing, DeploymentBlocked and BakeFailureDisabled. MetadataAvailable,
                  ContentChanged and ChecksFollowRelease appear once there has been something to report.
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
              blockers:
                description: >-
                  Everything that keeps the best waiting release from being deployed now. The list is empty when no
                  release waits.
                type: array
                items:
                  type: object
                  required: [kind, message]
                  properties:
                    kind:
                      description: >-
                        What holds it: Gate, Schedule, HealthCheck, Bake, Suspended, Pin, ForceDeploy, MinAge, Stage,
                        Dependency, InvalidSpec, StaleData, Limit, TargetSuspended, Restore, Digest or Excluded. More kinds
                        may be added.
                      type: string
                    name:
                      description: The name of the gate, schedule, check or other cause, if it has one.
                      type: string
                    reason:
                      description: >-
                        The cause as one CamelCase word, for programs, such as GateClosed or TagNotAllowed. More reasons
                        may be added.
                      type: string
                    objectRef:
                      description: The object that holds the release, if that is not the Rollout itself.
                      type: object
                      properties:
                        kind:
                          description: The object's kind.
                          type: string
                        namespace:
                          description: Its namespace, unless it is cluster-scoped.
                          type: string
                        name:
                          description: Its name.
                          type: string
                    message:
                      description: Why it holds the release, and what lifts it.
                      type: string
                    since:
                      description: When it began to hold a release.
                      type: string
                      format: date-time
                    until:
                      description: When the blocker will end by itself, if that is known.
                      type: string
                      format: date-time
              omitted:
                description: How many items each list has beyond those that it shows. Absent when nothing is left out.
                type: object
                properties:
                  releaseCandidates:
                    description: The candidates that rank below those in status.releaseCandidates.
                    type: integer
                    format: int32
                  gatedReleaseCandidates:
                    description: The allowed candidates that rank below those in status.gatedReleaseCandidates.
                    type: integer
                    format: int32
                  gates:
                    description: The gates that status.gates leaves out, open ones first.
                    type: integer
                    format: int32
                  blockers:
                    description: The blockers that status.blockers leaves out. It shows some of every kind.
                    type: integer
                    format: int32
              availableReleases:
                description: The releases that the ImagePolicy has offered, in order of discovery.
                type: array
                items: &release
                  type: object
                  x-kubernetes-preserve-unknown-fields: true
                  required: [tag]
                  properties: &releaseFields
                    tag:
                      description: The tag, exactly as the ImagePolicy or the pin gave it.
                      type: string
                    digest:
                      description: The digest that the ImagePolicy last reported for the tag.
                      type: string
                    described:
                      description: True once the release's metadata has been read from its registry.
                      type: boolean
                    discovered:
                      description: When the controller first saw the tag.
                      type: string
                      format: date-time
                    version:
                      description: >-
                        The version that the artifact declares.
                      type: string
                    revision:
                      description: The source revision that the artifact declares.
                      type: string
                    created:
                      description: When the artifact was built.
                      type: string
                      format: date-time
              releaseCandidates:
                description: The releases that outrank the current one, best first.
                type: array
                items: *release
              gatedReleaseCandidates:
                description: The candidates that the gates allow, best first.
                type: array
                items: *release
              gates:
                description: The verdict of each gate and schedule that applies, sorted by name.
                type: array
                items:
                  type: object
                  required: [name]
                  properties:
                    name:
                      description: The RolloutGate's name.
                      type: string
                    passing:
                      description: Whether the gate is open. For a schedule's gate, this is the schedule's own verdict.
                      type: boolean
                    allowedVersions:
                      description: >-
                        The tags that the gate allows. Absent allows all; an empty list allows none. A long list is cut,
                        and the message says so.
                      type: array
                      items:
                        type: string
                    message:
                      description: The verdict in words.
                      type: string
                    bypassGates:
                      description: >-
                        Whether the rollout.kuberik.com/bypass-gates annotation lets a candidate past this gate.
                      type: boolean
              history:
                description: Deploys, newest first. The first entry is the current release.
                type: array
                items:
                  type: object
                  x-kubernetes-preserve-unknown-fields: true
                  required: [version, timestamp]
                  properties:
                    id:
                      description: One more than the previous entry's.
                      type: integer
                      format: int64
                    version:
                      description: The release that was deployed.
                      type: object
                      x-kubernetes-preserve-unknown-fields: true
                      required: [tag]
                      properties: *releaseFields
                    timestamp:
                      description: When the deploy was decided.
                      type: string
                      format: date-time
                    message:
                      description: Why it was deployed.
                      type: string
                    triggeredBy:
                      description: Who asked for the deploy.
                      type: object
                      required: [kind, name]
                      properties:
                        kind:
                          description: User when a manual deploy named one, otherwise System.
                          type: string
                          enum: [User, System]
                        name:
                          description: The rollout.kuberik.com/deploy-user annotation, or rollout-controller.
                          type: string
                    cause:
                      description: What brought the deploy about; Automatic, Pin, Force or Rollback.
                      type: string
                    writtenTime:
                      description: When the targets were last found to have taken this entry's tag.
                      type: string
                      format: date-time
                    awaitingTargets:
                      description: >-
                        True while a target does not hold this entry's tag. Such an entry is not a success, whatever its
                        bakeStatus.
                      type: boolean
                    bakeStatus:
                      description: >-
                        Deploying until the bake starts, then InProgress, then Succeeded or Failed. Cancelled if another
                        deploy came first.
                      type: string
                    bakeStatusMessage:
                      description: What the bake is waiting for, or why it ended.
                      type: string
                    bakeStartTime:
                      description: When the bake clock started.
                      type: string
                      format: date-time
                    bakeEndTime:
                      description: When the bake succeeded, failed or was cancelled.
                      type: string
                      format: date-time
                    bakeClock:
                      description: >-
                        How much of the time since bakeStartTime counts towards the bake. Only time in which the checks
                        were seen to be Healthy counts.
                      type: object
                      properties:
                        expectedEndTime:
                          description: >-
                            When the bake ends if every check stays Healthy. Absent while the clock is paused.
                          type: string
                          format: date-time
                        pausedSeconds:
                          description: The time that did not count, without the pause that is under way.
                          type: integer
                          format: int64
                        pausedSince:
                          description: When the pause that is under way began.
                          type: string
                          format: date-time
                        resumedTime:
                          description: When the last pause ended.
                          type: string
                          format: date-time
                        confirmedTime:
                          description: When the checks last confirmed that they were being evaluated.
                          type: string
                          format: date-time
                        confirmedSeconds:
                          description: The healthy time up to confirmedTime. After a crash, the bake goes on from this.
                          type: integer
                          format: int64
                        firstRestartTime:
                          description: When the running bake first had to start again.
                          type: string
                          format: date-time
                        restartReason:
                          description: Why the bake last started again.
                          type: string
                        checks:
                          description: >-
                            The HealthChecks that the running bake depends on. If one of them is removed, the bake
                            starts again.
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                description: The HealthCheck, as namespace/name.
                                type: string
                              uid:
                                description: Its metadata.uid.
                                type: string
                              generation:
                                description: Its metadata.generation.
                                type: integer
                                format: int64
                    stalledSince:
                      description: When the running bake was found to be stalled, so that a person should look at it.
                      type: string
                      format: date-time
                    admittedTime:
                      description: >-
                        For a release whose first write to a target was delayed, the time from which health reports
                        count for it.
                      type: string
                      format: date-time
                    gatesBypassed:
                      description: True if the bypass-gates annotation let this release through.
                      type: boolean
                    noTarget:
                      description: True if no target has had this release. It is then not a good release.
                      type: boolean
                    resumed:
                      description: >-
                        True if the release was not deployed, but resumed from the record on its targets. It is not a
                        good release until it has passed a bake.
                      type: boolean
                    backedOut:
                      description: >-
                        True once the Rollout has gone back below this release. It is then not a good release.
                      type: boolean
                    unhealthySince:
                      description: >-
                        When a check turned Unhealthy, unless it recovered while the release was current.
                        No later stage takes the release meanwhile.
                      type: string
                      format: date-time
                    recoveredTime:
                      description: When that check recovered. A later stage's soakTime counts from this time.
                      type: string
                      format: date-time
                    failedHealthChecks:
                      description: The HealthChecks that failed the bake, or that it timed out waiting for.
                      type: array
                      items:
                        type: object
                        required: [name, namespace]
                        properties:
                          name:
                            description: The HealthCheck's name.
                            type: string
                          namespace:
                            description: The HealthCheck's namespace.
                            type: string
                          message:
                            description: What the check said at the time.
                            type: string
                    lastRetryTimestamp:
                      description: When the failed bake was last retried. Health reports from before it do not count.
                      type: string
                      format: date-time
              targets:
                description: Each field of a Flux object that this Rollout sets, and whether it holds the current tag.
                type: array
                items:
                  type: object
                  required: [kind, name, field, state]
                  properties:
                    kind:
                      description: OCIRepository, Kustomization or HelmRelease.
                      type: string
                    name:
                      description: The object's name, in the Rollout's namespace.
                      type: string
                    field:
                      description: The path of the field, such as spec.ref.tag.
                      type: string
                    state:
                      description: >-
                        Written: the field holds the tag. Pending: it is yet to be written. Refused: the write was
                        turned down. Overridden: another field makes Flux ignore this one. Conflict: another writer
                        keeps resetting it.
                      type: string
                      enum: [Written, Pending, Refused, Overridden, Conflict]
                    message:
                      description: What is wrong, and the remedy.
                      type: string
                    writes:
                      description: >-
                        How often the current tag was written, which tells one hand edit from a writer that keeps
                        resetting it.
                      type: integer
                      format: int32
                    generation:
                      description: The object's metadata.generation when the last write was decided.
                      type: integer
                      format: int64
                    lastWriteTime:
                      description: When the field was last written.
                      type: string
                      format: date-time
                    retryAfter:
                      description: When the next write may be tried, after a refusal or a conflict.
                      type: string
                      format: date-time
              failedTags:
                description: >-
                  Tags whose bake failed. They are never again deployed automatically, even after history has dropped
                  them.
                type: array
                items:
                  type: string
              skippedTags:
                description: >-
                  Tags that someone went back past with a forced downgrade. Automatic deploys skip them, so that the
                  downgrade is not undone.
                type: array
                items:
                  type: string
              rejectedTags:
                description: >-
                  Tags that a person has rejected. None deploys automatically, is rolled back to or is promoted.
                type: array
                items:
                  type: object
                  required: [tag]
                  properties:
                    tag:
                      description: The tag.
                      type: string
                    message:
                      description: Why it was rejected.
                      type: string
                    user:
                      description: Who rejected it. The name is given by that person, and is not verified.
                      type: string
                    time:
                      description: When it was rejected.
                      type: string
                      format: date-time
              failedDigests:
                description: >-
                  With spec.pinDigest, the content that failed a bake, as tag@digest. Other content under such a tag may
                  deploy.
                type: array
                items:
                  type: string
              restoredTime:
                description: >-
                  When the Rollout, having no history, found on a target the record of an earlier deploy, as after a
                  restore from backup. Automatic deploys wait for 30 seconds from this time.
                type: string
                format: date-time
              withdrawnTags:
                description: >-
                  Tags that count as withdrawn, because the ImagePolicy's latest tag went back to a lower one. Such a
                  tag is not deployed automatically until it is the latest again.
                type: array
                items:
                  type: string
              resetChecks:
                description: The HealthChecks that have been reset for a bake that has yet to start, as namespace/name.
                type: array
                items:
                  type: string
              lastGoodRelease:
                description: >-
                  The newest release that reached a target, passed its bake, and has not since failed, been backed out or
                  been rejected. A rollback returns to it.
                type: object
                x-kubernetes-preserve-unknown-fields: true
                required: [tag]
                properties: *releaseFields
              spentAnnotations:
                description: >-
                  One-shot annotations that a deploy has used and that are about to be removed, with their values. The
                  record keeps a restart from using them twice.
                type: object
                additionalProperties:
                  type: string
              artifactType:
                description: The media type of the artifact.
                type: string
              source:
                description: >-
                  The URL of the artifact's source code.
                type: string
              title:
                description: The artifact's title.
                type: string
              description:
                description: The artifact's description.
                type: string
