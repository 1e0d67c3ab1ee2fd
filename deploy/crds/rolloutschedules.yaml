apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: rolloutschedules.kuberik.com
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  group: kuberik.com
  scope: Namespaced
  names:
    kind: RolloutSchedule
    listKind: RolloutScheduleList
    plural: rolloutschedules
    singular: rolloutschedule
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Action
      type: string
      jsonPath: .spec.action
    - name: Active
      type: boolean
      jsonPath: .status.active
    - name: Matching
      type: integer
      jsonPath: .status.matchingRollouts
    - name: Next
      type: string
      jsonPath: .status.nextTransition
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: >-
          A RolloutSchedule allows or denies automatic deploys by the time, for the Rollouts that it selects in its own
          namespace. Every schedule that selects a Rollout must pass. Each selected Rollout gets a RolloutGate that
          shows the verdict.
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
            description: Which Rollouts the schedule applies to, when it is active, and what that means.
            type: object
            required: [rolloutSelector, rules]
            properties:
              rolloutSelector:
                description: Selects Rollouts by their labels. {} selects all.
                type: object
                x-kubernetes-map-type: atomic
                properties:
                  matchLabels:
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
                  matchExpressions:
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
              action:
                description: >-
                  Allow lets automatic deploys through only while the schedule is active. Deny holds them while it is
                  active. Case does not matter.
                type: string
                maxLength: 32
                default: Deny
                x-kubernetes-validations:
                - rule: self.matches('^(?i)(allow|deny)$')
                  message: must be Allow or Deny
              timezone:
                description: >-
                  The IANA time zone whose wall clock the rules follow, such as Europe/Berlin. An unknown zone holds
                  every selected Rollout, and the Ready condition says so.
                type: string
                maxLength: 64
                default: UTC
              rules:
                description: >-
                  The schedule is active while any rule matches. A rule matches when all of its parts do, so one with no
                  parts always matches.
                type: array
                minItems: 1
                maxItems: 100
                items:
                  type: object
                  properties:
                    name:
                      description: What status.activeRules calls the rule.
                      type: string
                      maxLength: 253
                    timeRange:
                      description: >-
                        Hours of the day. A start later than the end crosses midnight, and the window then belongs to
                        the day on which it opens. Equal times mean 24 hours. Absent means all day.
                      type: object
                      required: [start, end]
                      properties:
                        start:
                          description: The first minute inside the window, as HH:MM on the 24-hour clock.
                          type: string
                          maxLength: 32
                          x-kubernetes-validations:
                          - rule: self.matches('^([01]?[0-9]|2[0-3]):[0-5][0-9]$')
                            message: must be a time from 00:00 to 23:59, such as 09:00
                        end:
                          description: The first minute after the window, as HH:MM. 24:00 is the end of the day.
                          type: string
                          maxLength: 32
                          x-kubernetes-validations:
                          - rule: self.matches('^(([01]?[0-9]|2[0-3]):[0-5][0-9]|24:00)$')
                            message: must be a time from 00:00 to 24:00, such as 17:30
                    daysOfWeek:
                      description: >-
                        The days on which the window opens, such as Monday or Mon, in any case. Absent or empty means
                        every day.
                      type: array
                      maxItems: 32
                      items:
                        type: string
                        maxLength: 32
                        x-kubernetes-validations:
                        - rule: self.matches('^(?i)((mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thu(rs?)?|fri|sat|sun)$')
                          message: must be one day of the week, such as Monday or Mon
                    dateRange:
                      description: >-
                        The dates on which the window opens, both ends included. It does not repeat the next year.
                      type: object
                      required: [start, end]
                      properties:
                        start:
                          description: The first date, as YYYY-MM-DD.
                          type: string
                          maxLength: 32
                          allOf: [{format: date}]
                        end:
                          description: The last date, as YYYY-MM-DD.
                          type: string
                          maxLength: 32
                          allOf: [{format: date}]
                      # Under allOf, the format leaves both as text to this rule. As dates, an impossible one that was
                      # stored under an earlier CRD would be an error here, and that refuses even a write to status.
                      x-kubernetes-validations:
                      - rule: self.start <= self.end
                        message: must not be before start
                        fieldPath: .end
                    timezone:
                      description: An IANA time zone for this rule alone, in place of spec.timezone.
                      type: string
                      maxLength: 64
          status:
            description: What the schedule says now, and to whom.
            type: object
            x-kubernetes-preserve-unknown-fields: true
            properties:
              observedGeneration:
                description: The metadata.generation that this status is about.
                type: integer
                format: int64
              conditions:
                description: >-
                  Ready is False when the schedule cannot be evaluated, which holds every Rollout that it selects.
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
              active:
                description: Whether any rule matches now.
                type: boolean
              activeRules:
                description: The names of the rules that match now.
                type: array
                items:
                  type: string
              nextTransition:
                description: When active next changes. Absent if it never will.
                type: string
                format: date-time
              matchingRollouts:
                description: How many Rollouts the schedule selects.
                type: integer
                format: int32
              managedGates:
                description: >-
                  The schedule's RolloutGates by name, sorted. A long list is cut short; matchingRollouts has the full
                  count.
                type: array
                items:
                  type: string
