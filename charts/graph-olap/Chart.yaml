apiVersion: v2
name: graph-olap
description: 'Ask graph questions of warehouse data: SQL in, Cypher and graph algorithms out.'
type: application
version: 0.1.0
appVersion: 0.1.0
# The first release whose preStop hooks can sleep without a shell.
kubeVersion: '>=1.30.0-0'
