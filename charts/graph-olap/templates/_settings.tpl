{{/* What all three services read, as a YAML map. A map as a value is a Secret's name and key. */}}
{{- define "graph-olap.sharedSettings" -}}
{{- with .Values -}}
HOST: 0.0.0.0
PORT: {{ include "graph-olap.port" . }}
HOME: /scratch
LOG_LEVEL: {{ .logLevel }}
SHUTDOWN_SECONDS: 30
INTERNAL_API_KEY: {{ toJson .secrets.internalApiKey }}
WAREHOUSE: trino
TRINO_URL: {{ toJson .trino.url }}
TRINO_USER: {{ toJson .trino.user }}
TRINO_PASSWORD: {{ toJson .secrets.trinoPassword }}
TRINO_TOKEN: {{ toJson .secrets.trinoToken }}
TRINO_CATALOG: {{ toJson .trino.catalog }}
TRINO_SCHEMA: {{ toJson .trino.schema }}
TRINO_AS_ANALYST: {{ .trino.asAnalyst }}
TRINO_UNLOAD_FUNCTION: {{ toJson .trino.unloadFunction }}
STORE: gcs
GCS_BUCKET: {{ toJson .gcs.bucket }}
GCS_PROJECT: {{ toJson .gcs.project }}
GCS_PREFIX: {{ toJson .gcs.prefix }}
GCS_ENDPOINT: {{ toJson .gcs.endpoint }}
{{- end }}
{{- end }}

{{- define "graph-olap.settings.control-plane" -}}
{{- $wrappers := .Values.wrappers -}}
{{ if .Values.oidc.issuer -}}
AUTH: oidc
OIDC_ISSUER: {{ toJson .Values.oidc.issuer }}
OIDC_AUDIENCE: {{ toJson .Values.oidc.audience }}
OIDC_USERNAME_CLAIM: {{ toJson .Values.oidc.usernameClaim }}
{{- else -}}
AUTH: proxy
PROXY_SECRET: {{ toJson .Values.secrets.proxySecret }}
{{- end }}
DATABASE_URL: {{ toJson .Values.secrets.databaseUrl }}
PUBLIC_URL: {{ toJson .Values.publicUrl }}
OPS_USERS: {{ join "," .Values.opsUsers | toJson }}
SCHEMA_CACHE_URL: {{ include "graph-olap.url" (dict "root" . "component" "schema-cache") }}
INTERNAL_URL: {{ include "graph-olap.url" (dict "root" . "component" "control-plane") }}
RUNTIME: kubernetes
K8S_NAMESPACE: {{ include "graph-olap.wrapperNamespace" . | toJson }}
K8S_SERVICE_ACCOUNT: {{ include "graph-olap.name" (dict "root" . "component" "graph-wrapper") }}
K8S_POD_LABELS: {{ dict "app.kubernetes.io/instance" .Release.Name | toJson | toJson }}
K8S_NODE_SELECTOR: {{ toJson $wrappers.nodeSelector | toJson }}
K8S_TOLERATIONS: {{ toJson $wrappers.tolerations | toJson }}
K8S_IMAGE_PULL_POLICY: {{ .Values.image.pullPolicy }}
K8S_IMAGE_PULL_SECRETS: {{ join "," .Values.image.pullSecrets | toJson }}
{{- range $engine := list "ryugraph" "falkordb" }}
{{- $component := print "wrapper-" $engine }}
{{- $values := get $wrappers $engine }}
{{- $image := include "graph-olap.image" (dict "root" $ "component" $component "values" $values) }}
K8S_{{ upper $engine }}_IMAGE: {{ ternary $image "" $values.enabled | toJson }}
{{- end }}
{{- end }}

{{- define "graph-olap.settings.export-worker" -}}
CONTROL_PLANE_URL: {{ include "graph-olap.url" (dict "root" . "component" "export-queue") }}
EXPORT_CONCURRENCY: {{ .Values.exportWorker.concurrency }}
{{- end }}

{{- define "graph-olap.settings.schema-cache" -}}{{- end }}

{{/* A service's settings as entries of `env`. Takes `root`, `component` and `values`. */}}
{{- define "graph-olap.serviceEnv" -}}
{{- $shared := include "graph-olap.sharedSettings" .root }}
{{- $own := include (print "graph-olap.settings." .component) .root }}
{{- $settings := printf "%s\n%s" $shared $own | fromYaml }}
{{- range $name, $value := .values.settings }}
  {{- if hasKey $settings $name }}
    {{- fail (printf "The chart sets %s itself. Take it out of `settings`, and see values.yaml." $name) }}
  {{- end }}
  {{- $_ := set $settings $name $value }}
{{- end }}
{{- include "graph-olap.env" $settings }}
{{- end }}

{{/* A map of settings as entries of `env`, without the empty ones. */}}
{{- define "graph-olap.env" -}}
{{- range $name, $value := . }}
{{- if kindIs "map" $value }}
{{- if $value }}
- name: GRAPH_OLAP_{{ $name }}
  valueFrom:
    secretKeyRef: {{ toJson $value }}
{{- end }}
{{- else }}
{{- /* toString would write a million as 1e+06. */}}
{{- with ternary $value (toJson $value) (kindIs "string" $value) }}
- name: GRAPH_OLAP_{{ $name }}
  {{- /* Kubernetes would expand $(NAME). */}}
  value: {{ replace "$" "$$" . | toJson }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}
