# Needs the secret standplan-gate-service-tls, with tls.crt, tls.key and ca.crt.
# The certificate must name standplan-gate-service. See docs/deployment.md.
apiVersion: v1
kind: Service
metadata:
  name: standplan-gate-service
spec:
  # Headless: the name resolves to every pod, and gRPC balances its calls over them.
  clusterIP: None
  selector: { app: standplan-gate-service }
  ports:
    - { name: grpc, port: 50051 }
    - { name: metrics, port: 9464 }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: standplan-gate-service
spec:
  replicas: 2
  selector:
    matchLabels: { app: standplan-gate-service }
  template:
    metadata:
      labels: { app: standplan-gate-service }
    spec:
      terminationGracePeriodSeconds: 70
      automountServiceAccountToken: false
      enableServiceLinks: false
      containers:
        - name: gate-service
          image: standplan-gate-service:0.1.0
          env:
            - { name: STANDPLAN_LISTEN, value: '0.0.0.0:50051' }
            - { name: STANDPLAN_METRICS_LISTEN, value: '0.0.0.0:9464' }
            - { name: STANDPLAN_TLS_CERT, value: /tls/tls.crt }
            - { name: STANDPLAN_TLS_KEY, value: /tls/tls.key }
            - { name: STANDPLAN_TLS_CLIENT_CA, value: /tls/ca.crt }
            # Node counts the host's cores, not the container's.
            - { name: STANDPLAN_WORKERS, value: '2' }
            # For each thread, so that a request runs out of heap before the container runs out of memory.
            - { name: NODE_OPTIONS, value: '--max-old-space-size=1024' }
          ports:
            - { name: grpc, containerPort: 50051 }
            - { name: metrics, containerPort: 9464 }
          # Kubernetes' own gRPC probe cannot speak TLS.
          readinessProbe:
            httpGet: { path: /healthz, port: metrics }
            timeoutSeconds: 5
          # Any answer shows life. /healthz would fail while it drains.
          livenessProbe:
            httpGet: { path: /metrics, port: metrics }
            timeoutSeconds: 10
            failureThreshold: 6
          resources:
            requests: { cpu: 2, memory: 2Gi }
            limits: { memory: 6Gi }
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
          volumeMounts:
            - { name: tls, mountPath: /tls, readOnly: true }
      volumes:
        - name: tls
          secret: { secretName: standplan-gate-service-tls }
