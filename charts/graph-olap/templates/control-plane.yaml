{{- $values := .Values.controlPlane }}
{{- $self := dict "root" . "component" "control-plane" "values" $values }}
{{- include "graph-olap.deployment" (merge (dict "livePath" "/live" "replicas" $values.replicas) $self) }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "graph-olap.metadata" $self | nindent 2 }}
spec:
  {{- include "graph-olap.serviceSpec" $self | nindent 2 }}
---
# A control plane is not ready until a worker has called it, so workers must reach it before that.
apiVersion: v1
kind: Service
metadata:
  {{- include "graph-olap.metadata" (dict "root" . "component" "export-queue") | nindent 2 }}
spec:
  publishNotReadyAddresses: true
  {{- include "graph-olap.serviceSpec" $self | nindent 2 }}
