{{- if .Values.migrations.enabled }}
{{- $values := .Values.controlPlane }}
{{- $self := dict "root" . "component" "migrations" "values" $values }}
{{- $settings := dict "DATABASE_URL" .Values.secrets.databaseUrl "LOG_LEVEL" .Values.logLevel }}
{{- $_ := set $self "env" (include "graph-olap.env" $settings) }}
{{- $_ := set $self "program" "control-plane/migrate.js" -}}
# Runs before the release's other objects exist, so it uses none of them.
apiVersion: batch/v1
kind: Job
metadata:
  {{- include "graph-olap.metadata" $self | nindent 2 }}
  annotations:
    helm.sh/hook: pre-install,pre-upgrade
    helm.sh/hook-delete-policy: before-hook-creation,hook-succeeded
spec:
  backoffLimit: 2
  activeDeadlineSeconds: {{ int .Values.migrations.deadlineSeconds }}
  template:
    metadata:
      labels:
        {{- include "graph-olap.labels" $self | nindent 8 }}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      {{- include "graph-olap.pod" $self | nindent 6 }}
      containers:
        - image: {{ include "graph-olap.image" (dict "root" . "component" "control-plane" "values" $values) | quote }}
          {{- include "graph-olap.container" $self | nindent 10 }}
{{- end }}
