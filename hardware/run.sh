#!/bin/sh
# Runs src/commands/NAME.ts with the further arguments, first fetching this package's dependencies if need be.
set -eu
cd "$(dirname "$0")"

if ! cmp -s package-lock.json node_modules/.installed-lock; then
  npm ci --prefix . --include=dev --ignore-scripts --no-audit --no-fund >&2
  cp package-lock.json node_modules/.installed-lock
fi
name=$1
shift
exec node --import tsx "src/commands/$name.ts" "$@"
