{{- if .Values.ingress.enabled }}
{{- $ingress := .Values.ingress }}
{{- $self := dict "root" . "component" "control-plane" }}
{{- $host := (urlParse .Values.publicUrl).hostname }}
{{- $controlPlane := dict "name" (include "graph-olap.name" $self) "port" (include "graph-olap.port" .) }}
{{- $backend := $ingress.proxyService | default $controlPlane }}
{{- /* An Ingress cannot leave a path out, so all but /api/internal and /metrics are listed. */}}
{{- $paths := list "/wrapper" "/health" "/ready" "/live" }}
{{- range list
  "admin" "cluster" "config" "docs" "docs-json" "export-jobs" "favorites" "instances" "keys"
  "mappings" "ops" "results" "schema" "snapshots" "starburst" "tenants" "users" "whoami"
}}
  {{- $paths = append $paths (print "/api/" .) }}
{{- end -}}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  {{- include "graph-olap.metadata" $self | nindent 2 }}
  annotations: {{ toJson $ingress.annotations }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls:
    - hosts: [{{ quote $host }}]
      secretName: {{ quote . }}
  {{- end }}
  rules:
    - host: {{ quote $host }}
      http:
        paths:
          {{- range concat $paths $ingress.proxyPaths }}
          - path: {{ quote . }}
            pathType: Prefix
            backend:
              service:
                name: {{ quote $backend.name }}
                port: { number: {{ $backend.port }} }
          {{- end }}
{{- end }}
