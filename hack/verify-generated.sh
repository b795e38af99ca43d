#!/usr/bin/env bash
# Fails if generating changes a file, or if go.mod is not tidy.
set -euo pipefail
cd "$(dirname "$0")/.."

fingerprints() { find api config charts docs internal/app/manifest/schemas -type f | sort | xargs cksum; }
before=$(fingerprints)
hack/generate.sh
if ! diff <(echo "$before") <(fingerprints) >&2; then
  echo "these generated files were out of date; they have been rewritten, so commit them" >&2
  exit 1
fi
go mod tidy -diff
