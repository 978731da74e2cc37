{{- $values := .Values.exportWorker }}
{{- $scaling := $values.autoscaling }}
{{- $self := dict "root" . "component" "export-worker" "values" $values "livePath" "/health" }}
{{- if eq $scaling.mode "none" }}
  {{- $_ := set $self "replicas" $values.replicas }}
{{- end }}
{{- $behavior := dict "scaleDown" (dict "stabilizationWindowSeconds" $scaling.scaleDownSeconds) }}
{{- $metric := "graph_olap_export_queue_depth" }}
{{- include "graph-olap.deployment" $self }}
{{- if eq $scaling.mode "keda" }}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  {{- include "graph-olap.metadata" $self | nindent 2 }}
spec:
  scaleTargetRef:
    name: {{ include "graph-olap.name" $self }}
  minReplicaCount: {{ $values.replicas }}
  maxReplicaCount: {{ $scaling.maxReplicas }}
  advanced:
    horizontalPodAutoscalerConfig:
      behavior: {{ toJson $behavior }}
  triggers:
    - type: metrics-api
      metadata:
        url: {{ include "graph-olap.url" (dict "root" . "component" "control-plane") }}/metrics
        format: prometheus
        valueLocation: {{ $metric }}
        targetValue: {{ quote $values.concurrency }}
{{- else if eq $scaling.mode "hpa" }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  {{- include "graph-olap.metadata" $self | nindent 2 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "graph-olap.name" $self }}
  minReplicas: {{ $values.replicas }}
  maxReplicas: {{ $scaling.maxReplicas }}
  behavior: {{ toJson $behavior }}
  metrics:
    - type: External
      external:
        metric: { name: {{ $metric }} }
        target: { type: AverageValue, averageValue: {{ quote $values.concurrency }} }
{{- end }}
