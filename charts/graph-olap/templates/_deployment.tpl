{{/*
A service's account, Deployment and disruption budget. Takes `root`, `component`, `values`,
`livePath`, and `replicas` unless an autoscaler owns that number.
*/}}
{{- define "graph-olap.deployment" -}}
{{- $pod := dict "root" .root "component" .component "values" .values }}
{{- $_ := set $pod "gcsCredentials" .root.Values.secrets.gcsCredentials }}
{{- $_ := set $pod "program" (print .component "/main.js") }}
{{- $_ := set $pod "env" (include "graph-olap.serviceEnv" .) -}}
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "graph-olap.metadata" . | nindent 2 }}
  annotations: {{ toJson .values.serviceAccountAnnotations }}
automountServiceAccountToken: false
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "graph-olap.metadata" . | nindent 2 }}
spec:
  {{- with .replicas }}
  replicas: {{ . }}
  {{- end }}
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels:
      {{- include "graph-olap.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "graph-olap.labels" . | nindent 8 }}
      annotations: {{ toJson .values.podAnnotations }}
    spec:
      serviceAccountName: {{ include "graph-olap.name" . }}
      automountServiceAccountToken: {{ eq .component "control-plane" }}
      # More than the sleep below and SHUTDOWN_SECONDS together.
      terminationGracePeriodSeconds: 40
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "graph-olap.selector" . | nindent 14 }}
      {{- include "graph-olap.pod" $pod | nindent 6 }}
      containers:
        - image: {{ include "graph-olap.image" . | quote }}
          {{- include "graph-olap.container" $pod | nindent 10 }}
          ports:
            - { name: http, containerPort: {{ include "graph-olap.port" . }} }
          startupProbe:
            httpGet: { path: {{ .livePath }}, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: {{ .livePath }}, port: http }
            periodSeconds: 15
            timeoutSeconds: 10
            failureThreshold: 4
          readinessProbe:
            httpGet: { path: /ready, port: http }
            periodSeconds: 10
            timeoutSeconds: 8
          lifecycle:
            # Requests still arrive until every node has heard that the pod is ending.
            preStop: { sleep: { seconds: 5 } }
{{- if .root.Values.disruptionBudgets.enabled }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "graph-olap.metadata" . | nindent 2 }}
spec:
  # Not minAvailable, with which a single replica would block every drain.
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels:
      {{- include "graph-olap.selector" . | nindent 6 }}
{{- end }}
{{- end }}

{{- define "graph-olap.serviceSpec" -}}
selector:
  {{- include "graph-olap.selector" . | nindent 2 }}
ports:
  - { name: http, port: {{ include "graph-olap.port" . }}, targetPort: http }
{{- end }}
