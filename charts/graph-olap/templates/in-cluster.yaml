{{- with .Values.inClusterProxy }}
# The Python SDK fixes the name and the port. A control plane would refuse a call that had not
# passed the proxy.
apiVersion: v1
kind: Service
metadata:
  name: control-plane
  namespace: {{ quote $.Release.Namespace }}
  labels:
    {{- include "graph-olap.labels" (dict "root" $ "component" "proxy") | nindent 4 }}
spec:
  selector: {{ toJson .selector }}
  ports:
    - { name: http, port: 8000, targetPort: {{ int .port }} }
{{- end }}
