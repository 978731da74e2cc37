#!/usr/bin/env bash
# Checks the format, style and types of every Python file. The tools are installed on first use.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools=.dev/python/lint
sdk=libs/sdk-python
wanted() { cat tools/lint/requirements.txt "$sdk/requirements.txt"; }
if ! wanted | cmp -s - "$tools/installed"; then
  python3 -m venv --clear "$tools"
  "$tools/bin/pip" install --quiet --disable-pip-version-check -r tools/lint/requirements.txt
  wanted > "$tools/installed"
fi

"$tools/bin/ruff" format --check .
"$tools/bin/ruff" check .
"$tools/bin/mypy" "$sdk/src/graph_olap"
# The rest a folder at a time: each is a program whose modules import each other by bare name.
git ls-files --cached --others --exclude-standard '*.py' ":!$sdk/src" ":!$sdk/tests" |
  sed 's|[^/]*$|.|' | sort -u |
  while read -r folder; do "$tools/bin/mypy" "$folder"/*.py; done
