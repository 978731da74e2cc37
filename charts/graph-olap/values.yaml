# docs/deployment.md walks through an install. No value here is a secret: each credential is
# named by the Secret and key that hold it.

# Required. Where users reach the ingress or the proxy, such as https://graphs.example.com.
publicUrl: ''
# Required. Who has the ops role, as the provider or the proxy names them.
opsUsers: []

# With an issuer, users sign in with its tokens, and neither a proxy nor secrets.proxySecret is
# needed. Without one, an authenticating proxy names them. See docs/security.md.
oidc:
  # As in the tokens' `iss` claim, such as https://login.example.com/realms/staff.
  issuer: ''
  audience: ''
  usernameClaim: sub

image:
  # Required. Images are <registry>/<Dockerfile target>:<tag>, unless a component has an `image`.
  registry: ''
  # Default: the chart's appVersion.
  tag: ''
  pullPolicy: IfNotPresent
  # Names of Secrets, which must exist in the wrappers' namespace too.
  pullSecrets: []

secrets:
  databaseUrl: { name: graph-olap, key: database-url }
  internalApiKey: { name: graph-olap, key: internal-api-key }
  proxySecret: { name: graph-olap, key: proxy-secret }
  # At most one of these two, each as { name, key }.
  trinoPassword: {}
  trinoToken: {}
  # A service account's JSON key, for a cluster without workload identity.
  gcsCredentials: {}

trino:
  # Required.
  url: ''
  user: graph-olap
  catalog: ''
  schema: ''
  asAnalyst: false
  unloadFunction: ''

gcs:
  # Required.
  bucket: ''
  project: ''
  prefix: ''
  # An emulator's address.
  endpoint: ''

# A ConfigMap's { name, key } with the PEM certificates that sign Trino's, PostgreSQL's or the
# identity provider's.
trustedCertificates: {}

logLevel: info

# Each component's `settings` are further GRAPH_OLAP_* variables, without that prefix.
# `serviceAccountAnnotations` is for workload identity, such as iam.gke.io/gcp-service-account.
controlPlane:
  replicas: 2
  image: ''
  settings: {}
  resources:
    requests: { cpu: 250m, memory: 512Mi }
    limits: { memory: 2Gi }
  # Results that are being saved take up to MAX_SAVED_RESULT_BYTES of it, by default 1 GiB.
  scratchSize: 2Gi
  serviceAccountAnnotations: {}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []

exportWorker:
  # With autoscaling, the fewest. Never 0: a control plane is not ready until it has seen a worker.
  replicas: 2
  # Exports that one worker runs at once.
  concurrency: 2
  autoscaling:
    # none; keda, which reads the queue's depth from the control plane; or hpa, which needs
    # an adapter that serves graph_olap_export_queue_depth as an external metric.
    mode: none
    maxReplicas: 10
    # The queue's depth leaves out running exports, and a worker that is removed gives its own
    # back, to start afresh. So this is as long as an export may run by default.
    scaleDownSeconds: 3600
    kedaNamespace: keda
  image: ''
  settings: {}
  resources:
    requests: { cpu: '1', memory: 2Gi }
    limits: { memory: 4Gi }
  # About three times the files of the exports that run at once.
  scratchSize: 50Gi
  serviceAccountAnnotations: {}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []

# Always one replica, since a refresh reaches only the replica that is asked.
schemaCache:
  image: ''
  settings: {}
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 1Gi }
  scratchSize: 1Gi
  serviceAccountAnnotations: {}
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []

# The pods that the control plane makes, one for each instance.
wrappers:
  # Default: the release's. Prefer one of their own, which must exist: whoever may create a pod
  # in a namespace can read its Secrets.
  namespace: ''
  ryugraph: { enabled: true, image: '' }
  falkordb: { enabled: false, image: '' }
  nodeSelector: {}
  tolerations: []

# Without the job, control planes migrate the database as they start.
migrations:
  enabled: true
  deadlineSeconds: 600

disruptionBudgets:
  enabled: true

# Serves the host of `publicUrl`.
ingress:
  enabled: false
  className: ''
  annotations: {}
  tlsSecret: ''
  # The authenticating proxy's Service, as { name, port }, in the release's namespace. Without
  # one or `oidc`, the ingress controller itself must set X-Username and X-Proxy-Secret.
  proxyService: {}
  # Further prefixes that the proxy answers itself, such as /oauth2.
  proxyPaths: []

# The Service control-plane:8000, which the Python SDK calls with GRAPH_OLAP_IN_CLUSTER_MODE=true.
# It leads to the proxy, given as { selector, port }: its pods' labels, in the release's namespace,
# and their plain HTTP port. Only one release in a namespace can have it.
inClusterProxy: {}

# Each list holds NetworkPolicy peers.
networkPolicy:
  enabled: true
  # Required. Who may call the control plane for users: the proxy, or the ingress controller.
  proxy: []
  # Who may scrape /metrics of the control plane, workers and schema cache.
  monitoring: []
  dns:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: kube-system }
      podSelector:
        matchLabels: { k8s-app: kube-dns }
