#!/usr/bin/env bash
# Checks the format, style and types of every Python file. The tools are installed on first use.
set -euo pipefail
cd "$(dirname "$0")/../.."

tools=.dev/python/lint
if ! cmp -s tools/lint/requirements.txt "$tools/installed"; then
  python3 -m venv --clear "$tools"
  "$tools/bin/pip" install --quiet --disable-pip-version-check -r tools/lint/requirements.txt
  cp tools/lint/requirements.txt "$tools/installed"
fi

"$tools/bin/ruff" format --check .
"$tools/bin/ruff" check .
# A folder at a time: each is a program of its own, whose modules import each other by bare name.
git ls-files --cached --others --exclude-standard '*.py' | sed 's|[^/]*$|.|' | sort -u |
  while read -r folder; do "$tools/bin/mypy" "$folder"/*.py; done
