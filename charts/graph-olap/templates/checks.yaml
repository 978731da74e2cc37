{{/* Rules that span several values, or that the schema could not explain. */}}
{{- with .Values }}
{{- if not (regexMatch "^[a-z]([-a-z0-9]{0,38}[a-z0-9])?$" $.Release.Name) }}
  {{- fail "The release's name starts its Services' names: begin with a letter, and use at most 40 letters, digits and hyphens." }}
{{- end }}
{{- if ne (empty .oidc.issuer) (empty .oidc.audience) }}
  {{- fail "Set both oidc.issuer and oidc.audience, or neither." }}
{{- end }}
{{- $hasCredentials := or .secrets.trinoPassword .secrets.trinoToken }}
{{- if and .secrets.trinoPassword .secrets.trinoToken }}
  {{- fail "Set secrets.trinoPassword or secrets.trinoToken, not both." }}
{{- end }}
{{- if and $hasCredentials (hasPrefix "http:" .trino.url) }}
  {{- fail "A password or token is not sent in the clear. Give trino.url as https." }}
{{- end }}
{{- if and .trino.schema (not .trino.catalog) }}
  {{- fail "trino.schema needs trino.catalog." }}
{{- end }}
{{- if not (or .wrappers.ryugraph.enabled .wrappers.falkordb.enabled) }}
  {{- fail "Enable wrappers.ryugraph or wrappers.falkordb." }}
{{- end }}
{{- with .exportWorker }}
  {{- if and (ne .autoscaling.mode "none") (lt (int .autoscaling.maxReplicas) (int .replicas)) }}
    {{- fail "exportWorker.autoscaling.maxReplicas is below exportWorker.replicas." }}
  {{- end }}
{{- end }}
{{- if and .networkPolicy.enabled (not .networkPolicy.proxy) }}
  {{- fail "Name the proxy's pods in networkPolicy.proxy, or no user could reach the control plane." }}
{{- end }}
{{- if and .ingress.proxyPaths (not .ingress.proxyService) }}
  {{- fail "ingress.proxyPaths needs ingress.proxyService." }}
{{- end }}
{{- end }}
