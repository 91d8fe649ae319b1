# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# How the scripts build. $ROOT is the top of the source tree.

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
  settings="$ROOT ${CC:-} ${CXX:-} $*"
  [ "$(cat "$stamp" 2>/dev/null)" != "$settings" ] || return 0
  rm -rf "$1"
  quietly meson setup "$ROOT" "$@" && echo "$settings" >"$stamp"
}

# build FOLDER [OPTION...]
build() {
  configure "$@" && quietly ninja -C "$1"
}

# use_compiler NAME: as meson does by itself for the default one, this takes ccache if it is there.
use_compiler() {
  export CC="$1" CXX="${1%cc}++"
  if has ccache; then CC="ccache $CC" CXX="ccache $CXX"; fi
}

has() {
  command -v "$1" >/dev/null
}
