{{/*
What the services' pods and the migrations' share. Each template takes `root`, `component`,
`values`, and `gcsCredentials` if the pod is to have them.
*/}}

{{- define "graph-olap.pod" -}}
enableServiceLinks: false
securityContext:
  runAsNonRoot: true
  runAsUser: 1000
  runAsGroup: 1000
  fsGroup: 1000
  seccompProfile: { type: RuntimeDefault }
{{- with .root.Values.image.pullSecrets }}
imagePullSecrets:
  {{- range . }}
  - name: {{ quote . }}
  {{- end }}
{{- end }}
{{- with .values.nodeSelector }}
nodeSelector: {{ toJson . }}
{{- end }}
{{- with .values.tolerations }}
tolerations: {{ toJson . }}
{{- end }}
volumes:
  - name: scratch
    emptyDir: { sizeLimit: {{ quote .values.scratchSize }} }
  - name: tmp
    emptyDir: { sizeLimit: 1Gi }
  {{- with .root.Values.trustedCertificates }}
  - name: certificates
    configMap:
      name: {{ quote .name }}
      items: [{ key: {{ quote .key }}, path: trusted.pem }]
  {{- end }}
  {{- with .gcsCredentials }}
  - name: gcs
    secret:
      secretName: {{ quote .name }}
      items: [{ key: {{ quote .key }}, path: key.json }]
  {{- end }}
{{- end }}

{{/* Also takes `program`, a path within dist, and `env`. */}}
{{- define "graph-olap.container" -}}
name: {{ .component }}
imagePullPolicy: {{ .root.Values.image.pullPolicy }}
command: [node, /app/dist/{{ .program }}]
resources: {{ toJson .values.resources }}
terminationMessagePolicy: FallbackToLogsOnError
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities: { drop: [ALL] }
volumeMounts:
  - { name: scratch, mountPath: /scratch }
  - { name: tmp, mountPath: /tmp }
  {{- if .root.Values.trustedCertificates }}
  - { name: certificates, mountPath: /etc/graph-olap/certificates, readOnly: true }
  {{- end }}
  {{- if .gcsCredentials }}
  - { name: gcs, mountPath: /etc/graph-olap/gcs, readOnly: true }
  {{- end }}
env:
  {{- .env | trim | nindent 2 }}
  {{- if .root.Values.trustedCertificates }}
  - { name: NODE_EXTRA_CA_CERTS, value: /etc/graph-olap/certificates/trusted.pem }
  {{- end }}
  {{- if .gcsCredentials }}
  - { name: GOOGLE_APPLICATION_CREDENTIALS, value: /etc/graph-olap/gcs/key.json }
  {{- end }}
{{- end }}
