apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: rolloutgates.kuberik.com
  labels:
    app.kubernetes.io/part-of: sluice
spec:
  group: kuberik.com
  scope: Namespaced
  names:
    kind: RolloutGate
    listKind: RolloutGateList
    plural: rolloutgates
    singular: rolloutgate
  versions:
  - name: v1alpha1
    served: true
    storage: true
    subresources:
      status: {}
    additionalPrinterColumns:
    - name: Rollout
      type: string
      jsonPath: .spec.rolloutRef.name
    - name: Passing
      type: boolean
      jsonPath: .spec.passing
    - name: Age
      type: date
      jsonPath: .metadata.creationTimestamp
    schema:
      openAPIV3Schema:
        description: >-
          A RolloutGate holds, or narrows, the automatic deploys of one Rollout in its namespace. Manual deploys ignore
          it. A gate that a schedule manages only shows that schedule's verdict, and editing it decides nothing.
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
            description: Which Rollout the gate applies to, and what it lets through.
            type: object
            required: [rolloutRef]
            properties:
              rolloutRef:
                description: The Rollout, in the gate's own namespace.
                type: object
                x-kubernetes-map-type: atomic
                required: [name]
                properties:
                  name:
                    description: The Rollout's name.
                    type: string
                    maxLength: 253
                    minLength: 1
              passing:
                description: Whether the gate is open. If it is false, every automatic deploy of the Rollout waits.
                type: boolean
                default: true
              allowedVersions:
                description: >-
                  The exact tags that may pass. Absent allows all; an empty list allows none. With several gates, a tag
                  must be allowed by each.
                type: array
                maxItems: 10000
                items:
                  type: string
                  maxLength: 253
          status:
            description: Free for the program that writes the gate. Sluice neither reads nor writes it.
            type: object
            x-kubernetes-preserve-unknown-fields: true
