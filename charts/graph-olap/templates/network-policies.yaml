{{- if .Values.networkPolicy.enabled }}
{{- $peers := .Values.networkPolicy }}
{{- $scaling := .Values.exportWorker.autoscaling }}
{{- $port := include "graph-olap.port" . }}
{{- $controlPlane := dict "root" . "component" "control-plane" }}
{{- $worker := dict "root" . "component" "export-worker" }}
{{- $schemaCache := dict "root" . "component" "schema-cache" }}
{{- $wrapper := dict "root" . "component" "graph-wrapper" "namespace" (include "graph-olap.wrapperNamespace" .) -}}
# A wrapper runs users' queries. It needs no other way out: its snapshot comes through the
# control plane.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "graph-olap.metadata" $wrapper | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "graph-olap.selector" $wrapper | nindent 6 }}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{ protocol: TCP, port: 8000 }]
      from:
        {{- include "graph-olap.peer" $controlPlane | nindent 8 }}
  egress:
    - ports: [{ protocol: TCP, port: {{ $port }} }]
      to:
        {{- include "graph-olap.peer" $controlPlane | nindent 8 }}
    {{- /* Here and below: a rule with no peers would allow every peer. */}}
    {{- with $peers.dns }}
    - ports: [{ protocol: UDP, port: 53 }, { protocol: TCP, port: 53 }]
      to: {{ toJson . }}
    {{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "graph-olap.metadata" $controlPlane | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "graph-olap.selector" $controlPlane | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{ protocol: TCP, port: {{ $port }} }]
      from:
        {{- include "graph-olap.peer" $worker | nindent 8 }}
        {{- include "graph-olap.peer" $wrapper | nindent 8 }}
        {{- range concat $peers.proxy $peers.monitoring }}
        - {{ toJson . }}
        {{- end }}
        {{- if eq $scaling.mode "keda" }}
        - namespaceSelector:
            matchLabels:
              kubernetes.io/metadata.name: {{ quote $scaling.kedaNamespace }}
        {{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "graph-olap.metadata" $schemaCache | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "graph-olap.selector" $schemaCache | nindent 6 }}
  policyTypes: [Ingress]
  ingress:
    - ports: [{ protocol: TCP, port: {{ $port }} }]
      from:
        {{- include "graph-olap.peer" $controlPlane | nindent 8 }}
        {{- range $peers.monitoring }}
        - {{ toJson . }}
        {{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "graph-olap.metadata" $worker | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "graph-olap.selector" $worker | nindent 6 }}
  policyTypes: [Ingress]
  {{- with $peers.monitoring }}
  ingress:
    - ports: [{ protocol: TCP, port: {{ $port }} }]
      from: {{ toJson . }}
  {{- end }}
{{- end }}
