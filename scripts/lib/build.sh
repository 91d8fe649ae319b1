# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# For the scripts to source, once they have set $root to the top of the source tree.

: "${root:?}"

# quietly COMMAND...: shows what the command prints only if it fails.
quietly() {
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

# configure FOLDER [OPTION...]: sets up a build folder. One that was set up with other options, or
# before the tree was moved, starts afresh.
configure() {
  stamp=$1/configured-with
  [ "$(cat "$stamp" 2>/dev/null)" != "$root $*" ] || return 0
  rm -rf "$1"
  quietly meson setup "$root" "$@" && echo "$root $*" >"$stamp"
}
