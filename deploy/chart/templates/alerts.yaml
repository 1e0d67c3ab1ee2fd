{{- if .Values.alerts.enabled }}
{{- $rules := include "sluice.objects" (list $ "components/alerts/rules.yaml") | fromJsonArray | first }}
{{- $_ := merge $rules.metadata.labels .Values.alerts.labels }}
{{- $unknown := .Values.alerts.without }}
{{- range $rules.spec.groups }}
{{- $kept := list }}
{{- range .rules }}
{{- if not (has .alert $.Values.alerts.without) }}{{ $kept = append $kept . }}{{ end }}
{{- $unknown = without $unknown .alert }}
{{- end }}
{{- $_ := set . "rules" $kept }}
{{- end }}
{{- with $unknown }}
{{- fail (printf "alerts.without has %s, which is no alert. docs/operations/running.md lists them." (first .)) }}
{{- end }}
---
{{ toYaml $rules }}
{{- end }}
