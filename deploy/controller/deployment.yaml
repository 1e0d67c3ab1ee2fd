apiVersion: apps/v1
kind: Deployment
metadata:
  name: sluice-controller
  namespace: sluice-system
  labels:
    app.kubernetes.io/name: sluice-controller
spec:
  # A leader, and a standby whose caches are warm.
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: sluice-controller
  template:
    metadata:
      labels:
        app.kubernetes.io/name: sluice-controller
        app.kubernetes.io/component: controller
        app.kubernetes.io/part-of: sluice
    spec:
      serviceAccountName: sluice-controller
      # Spring would read a Service named "server" as SERVER_PORT=tcp://...
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
      - topologyKey: kubernetes.io/hostname
        maxSkew: 1
        whenUnsatisfiable: ScheduleAnyway
        labelSelector:
          matchLabels:
            app.kubernetes.io/name: sluice-controller
      containers:
      - name: controller
        image: sluice-controller:0.1.0
        args:
        - --leader-elect
        - --health-probe-bind-address=:8081
        - --metrics-bind-address=:8080
        env:
        - name: POD_NAMESPACE
          valueFrom:
            fieldRef:
              fieldPath: metadata.namespace
        - name: LOGGING_STRUCTURED_FORMAT_CONSOLE
          value: logstash
        # The heap grows with the fleet, up to a share of the memory limit. See docs/operations/performance.md.
        - name: JAVA_TOOL_OPTIONS
          value: >-
            -XX:+UseG1GC
            -XX:+UseCompactObjectHeaders
            -XX:+UseStringDeduplication
            -XX:TieredStopAtLevel=1
            -Xms64m
            -XX:MaxRAMPercentage=65
            -XX:GCTimeRatio=4
            -XX:MinHeapFreeRatio=20
            -XX:MaxHeapFreeRatio=50
            -XX:TrimNativeHeapInterval=5000
            -XX:+ExitOnOutOfMemoryError
        ports:
        - name: metrics
          containerPort: 8080
        - name: probes
          containerPort: 8081
        # Gives the JVM two minutes to start on a busy node before liveness counts.
        startupProbe:
          httpGet:
            path: /actuator/health/liveness
            port: probes
          periodSeconds: 2
          timeoutSeconds: 2
          failureThreshold: 60
        livenessProbe:
          httpGet:
            path: /actuator/health/liveness
            port: probes
          periodSeconds: 20
          timeoutSeconds: 5
        readinessProbe:
          httpGet:
            path: /actuator/health/readiness
            port: probes
          periodSeconds: 10
          timeoutSeconds: 5
        resources:
          requests:
            cpu: 100m
            memory: 256Mi
          limits:
            cpu: "2"
            memory: 768Mi
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities:
            drop: [ALL]
        volumeMounts:
        - name: tmp
          mountPath: /tmp
      volumes:
      - name: tmp
        emptyDir:
          sizeLimit: 64Mi
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sluice-controller
  namespace: sluice-system
  labels:
    app.kubernetes.io/name: sluice-controller
spec:
  maxUnavailable: 1
  # A replica that is not ready is no standby, so it need not hold up a drain.
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      app.kubernetes.io/name: sluice-controller
