openapi: 3.1.0
info:
  title: Sluice gatekeeper
  version: v1alpha1
  summary: Tells a hook Job whether the dependencies that a Gate names are ready, and why not.
  description: |
    Call `/check` with the pod's ServiceAccount token. Go on at 200. Ask again at 409, 429 and 503, unless the body
    says `"terminal": true`. Any other code needs a person.

    A 200 rests only on objects read after the request arrived. A 409 may come from watches. The API server's verdicts
    on a token and its rights are kept for at most 10 seconds.

    HEAD answers as GET does, without the body. Any other method gets the response `MethodNotAllowed`, an unknown path
    `NotFound`, and headers over 16 KiB `BadRequest`.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: http://sluice-gatekeeper.sluice-system.svc:8080
security:
  - serviceAccountToken: []

paths:
  /check:
    parameters: &question
      - $ref: "#/components/parameters/gate"
      - $ref: "#/components/parameters/ns"
      - $ref: "#/components/parameters/wait"
    get:
      operationId: check
      summary: Whether every check of a Gate passes now
      description: |
        The first refusal that applies is given, in this order: 405, 401, 429, 400 for a parameter, 403 for `ns`, 404,
        400 for an invalid check, 403 for a refused check. With `strict: false`, those last two are a 409 instead.
      responses:
        "200": {$ref: "#/components/responses/Ready"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "405": {$ref: "#/components/responses/MethodNotAllowed"}
        "409": {$ref: "#/components/responses/NotReady"}
        "429": {$ref: "#/components/responses/TooManyRequests"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /explain:
    parameters: *question
    get:
      operationId: explain
      summary: The result of every check, ready or not
      description: Gives 200 once the Gate is loaded, so read `ready` in the body. Never use it to hold a release.
      responses:
        "200": {$ref: "#/components/responses/Explained"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "401": {$ref: "#/components/responses/Unauthorized"}
        "403": {$ref: "#/components/responses/Forbidden"}
        "404": {$ref: "#/components/responses/NotFound"}
        "405": {$ref: "#/components/responses/MethodNotAllowed"}
        "429": {$ref: "#/components/responses/TooManyRequests"}
        "503": {$ref: "#/components/responses/Unavailable"}
  /healthz:
    get:
      operationId: live
      summary: Whether the process is alive
      security: []
      responses: &plainProbe
        "200": {$ref: "#/components/responses/PlainProbe"}
        "503": {$ref: "#/components/responses/PlainProbe"}
  /readyz:
    get:
      operationId: ready
      summary: Whether this replica takes requests
      security: []
      responses: *plainProbe
  /actuator/health/liveness:
    get:
      operationId: actuatorLive
      summary: The same as /healthz, in Actuator's form
      security: []
      responses: &actuatorProbe
        "200": {$ref: "#/components/responses/ActuatorProbe"}
        "503": {$ref: "#/components/responses/ActuatorProbe"}
  /actuator/health/readiness:
    get:
      operationId: actuatorReady
      summary: The same as /readyz, in Actuator's form
      security: []
      responses: *actuatorProbe
  /metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics, which name no tenant's object
      security: []
      responses:
        "200":
          description: Prometheus's text format.
          content:
            text/plain: {}

components:
  securitySchemes:
    serviceAccountToken:
      type: http
      scheme: bearer
      description: A ServiceAccount's token, which the API server judges by TokenReview. A user's token is refused.

  parameters:
    gate:
      name: gate
      in: query
      required: true
      description: The Gate's name.
      schema: {type: string, minLength: 1, maxLength: 253}
    ns:
      name: ns
      in: query
      description: |
        The Gate's namespace; by default the caller's. Another one must be on the allowlist, and the caller needs a
        namespace in platform mode and the right to get that Gate.
      schema: {type: string, maxLength: 63}
    wait:
      name: wait
      in: query
      description: |
        Holds the request until the Gate is ready or terminal, or this time is up. A Go duration or a number of
        seconds, at most 10m.
      schema: {type: string, examples: [90s, 2m30s, "45"]}

  headers:
    Retry-After:
      description: Seconds to let pass before asking again.
      required: true
      schema: {type: string, pattern: "^[1-9][0-9]*$"}

  responses:
    Ready:
      description: Every check passes.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/ReadyVerdict"}
    NotReady:
      description: At least one check does not pass.
      headers: &retry
        Retry-After: {$ref: "#/components/headers/Retry-After"}
      content:
        application/json:
          schema: {$ref: "#/components/schemas/NotReadyVerdict"}
    Explained:
      description: The Gate was loaded.
      content:
        application/json:
          schema:
            oneOf:
              - $ref: "#/components/schemas/ReadyVerdict"
              - $ref: "#/components/schemas/NotReadyVerdict"
    BadRequest:
      description: A parameter is missing, repeated or malformed, the headers are too large, or a check is invalid.
      content: &problem
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unauthorized:
      description: The token is missing, is refused by the API server, or is not a ServiceAccount's.
      headers:
        WWW-Authenticate:
          required: true
          schema: {type: string, pattern: "^Bearer"}
      content: *problem
    Forbidden:
      description: |
        The namespace policy or the caller's RBAC refuses the Gate or a check. `detail` names the rule to grant, and is
        the same whether or not the object exists.
      content: *problem
    NotFound:
      description: There is no such Gate, or no such path.
      content: *problem
    MethodNotAllowed:
      description: The method is neither GET nor HEAD.
      headers:
        Allow:
          required: true
          schema: {type: string, pattern: "^GET, ?HEAD$"}
      content: *problem
    TooManyRequests:
      description: Too many requests from this ServiceAccount, open waits, or refused tokens from this address.
      headers: *retry
      content: *problem
    Unavailable:
      description: The API server failed or took over 10 seconds, or this replica is shutting down.
      headers: *retry
      content: *problem
    PlainProbe:
      description: The code is the answer.
      content:
        "*/*": {}
    ActuatorProbe:
      description: The code is the answer.
      content:
        application/json: &health
          schema:
            type: object
            required: [status]
            properties:
              status: {type: string, examples: [UP]}
        application/vnd.spring-boot.actuator.v3+json: *health

  schemas:
    Verdict:
      type: object
      required: [gate, namespace, ready, mode, reason, terminal, results]
      additionalProperties: false
      properties:
        gate: {type: string}
        namespace: {type: string, description: The Gate's namespace.}
        ready: {type: boolean}
        mode: {enum: [customer, platform], description: The mode of the caller's namespace.}
        reason: {$ref: "#/components/schemas/Reason"}
        terminal: {type: boolean, description: "True if any result is: asking again will not help."}
        results:
          description: One for each check, in the Gate's order.
          type: array
          maxItems: 100
          items: {$ref: "#/components/schemas/Result"}
      if:
        properties:
          results:
            contains:
              properties: {terminal: {const: true}}
      then:
        properties: {terminal: {const: true}}
      else:
        properties: {terminal: {const: false}}
    ReadyVerdict:
      $ref: "#/components/schemas/Verdict"
      properties:
        ready: {const: true}
        reason: {const: Ready}
        results:
          minItems: 1
          items:
            properties: {ready: {const: true}}
    NotReadyVerdict:
      $ref: "#/components/schemas/Verdict"
      properties:
        ready: {const: false}
        reason: {not: {const: Ready}}
      examples:
        - gate: shop
          namespace: shop
          ready: false
          mode: customer
          reason: DependenciesNotReady
          terminal: false
          results:
            - {id: db, ready: false, reason: DependenciesNotReady, message: availableReplicas 0 < 1, terminal: false}
    Result:
      type: object
      required: [id, ready, reason, message, terminal]
      additionalProperties: false
      properties:
        id: {type: string}
        ready: {type: boolean}
        reason: {$ref: "#/components/schemas/Reason"}
        message: {type: string, minLength: 1, description: "Quotes a dependency's reason, never its free text."}
        terminal: {type: boolean}
    Reason:
      oneOf:
        - {const: InvalidSpec, description: A check cannot be evaluated as it is written.}
        - {const: PolicyViolation, description: The namespace policy refuses a check.}
        - {const: Forbidden, description: The caller may not read what a check names.}
        - {const: ReadForbidden, description: The gatekeeper itself may not read it.}
        - {const: Terminal, description: A dependency has failed for good.}
        - {const: EvaluationFailed, description: A dependency could not be judged.}
        - {const: DependenciesNotReady, description: A dependency is missing or not ready yet.}
        - {const: Ready, description: Nothing blocks.}
    Problem:
      description: An error in the form of RFC 9457.
      type: object
      required: [type, title, status, detail]
      additionalProperties: false
      properties:
        type: {type: string, format: uri-reference}
        title: {type: string, minLength: 1}
        status: {type: integer, minimum: 400, maximum: 599}
        detail: {type: string, minLength: 1, description: "What is wrong, and what to do about it."}
