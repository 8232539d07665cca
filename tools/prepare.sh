#!/bin/sh
# npm runs this to build a clone, before it packs one, and when it installs from a git URL.
set -eu

# For a global install from git, npm would link to its temporary clone and then delete that clone.
if [ -n "${_PACOTE_NO_PREPARE_:-}" ] && [ "${npm_config_global:-}" = true ] && [ "${npm_config_install_links:-}" != true ]; then
  echo 'To install pavu-desk globally from a git URL, add --install-links.' >&2
  exit 1
fi
exec sh tools/run.sh tools/build/main.ts
