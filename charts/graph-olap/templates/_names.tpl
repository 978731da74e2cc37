{{/* Templates about one component take a dict of `root` and `component`. */}}

{{- define "graph-olap.port" -}}8080{{- end }}

{{- define "graph-olap.name" -}}
{{ .root.Release.Name }}-{{ .component }}
{{- end }}

{{- define "graph-olap.url" -}}
http://{{ include "graph-olap.name" . }}.{{ .root.Release.Namespace }}.svc:{{ include "graph-olap.port" . }}
{{- end }}

{{- define "graph-olap.wrapperNamespace" -}}
{{ .Values.wrappers.namespace | default .Release.Namespace }}
{{- end }}

{{/* Also takes `values`, the component's own. */}}
{{- define "graph-olap.image" -}}
{{- $image := .root.Values.image }}
{{- $tag := $image.tag | default .root.Chart.AppVersion }}
{{- .values.image | default (printf "%s/%s:%s" $image.registry .component $tag) }}
{{- end }}

{{- define "graph-olap.selector" -}}
app.kubernetes.io/name: graph-olap
app.kubernetes.io/instance: {{ .root.Release.Name | quote }}
app.kubernetes.io/component: {{ .component }}
{{- end }}

{{- define "graph-olap.labels" -}}
{{ include "graph-olap.selector" . }}
app.kubernetes.io/version: {{ .root.Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .root.Release.Service }}
{{- end }}

{{/* Also takes `namespace`, if that is not the release's. */}}
{{- define "graph-olap.metadata" -}}
name: {{ include "graph-olap.name" . }}
namespace: {{ .namespace | default .root.Release.Namespace | quote }}
labels:
  {{- include "graph-olap.labels" . | nindent 2 }}
{{- end }}

{{/* A component's pods as a NetworkPolicy peer. Also takes `namespace`. */}}
{{- define "graph-olap.peer" -}}
- namespaceSelector:
    matchLabels:
      kubernetes.io/metadata.name: {{ .namespace | default .root.Release.Namespace | quote }}
  podSelector:
    matchLabels:
      {{- include "graph-olap.selector" . | nindent 6 }}
{{- end }}
