{{- $self := dict "root" . "component" "schema-cache" "values" .Values.schemaCache }}
{{- include "graph-olap.deployment" (merge (dict "livePath" "/health" "replicas" 1) $self) }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "graph-olap.metadata" $self | nindent 2 }}
spec:
  {{- include "graph-olap.serviceSpec" $self | nindent 2 }}
