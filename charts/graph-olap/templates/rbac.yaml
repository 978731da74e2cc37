{{- $namespace := include "graph-olap.wrapperNamespace" . }}
{{- $controlPlane := dict "root" . "component" "control-plane" "namespace" $namespace -}}
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  {{- include "graph-olap.metadata" $controlPlane | nindent 2 }}
rules:
  - { apiGroups: [''], resources: [pods], verbs: [create, delete, get, list, watch] }
  - { apiGroups: [''], resources: [pods/resize], verbs: [patch] }
  - { apiGroups: [''], resources: [secrets], verbs: [create, delete] }
  - { apiGroups: [metrics.k8s.io], resources: [pods], verbs: [get] }
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  {{- include "graph-olap.metadata" $controlPlane | nindent 2 }}
roleRef:
  apiGroup: rbac.authorization.k8s.io
  kind: Role
  name: {{ include "graph-olap.name" $controlPlane }}
subjects:
  - kind: ServiceAccount
    name: {{ include "graph-olap.name" $controlPlane }}
    namespace: {{ quote .Release.Namespace }}
---
# Has no rights and no cloud identity, whatever the namespace's default account has been given.
apiVersion: v1
kind: ServiceAccount
metadata:
  {{- include "graph-olap.metadata" (dict "root" . "component" "graph-wrapper" "namespace" $namespace) | nindent 2 }}
automountServiceAccountToken: false
