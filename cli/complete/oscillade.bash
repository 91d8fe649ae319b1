# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=bash
# Completion of oscillade for bash. The command reads the line, and says what can follow.

_oscillade() {
  local program=${1/#\~\//$HOME/} files rest name
  type -P -- "$program" >/dev/null || program=oscillade # It may be an alias.
  COMPREPLY=()
  {
    read -r files
    while IFS= read -r rest; do
      name=${rest#*$'\t'}
      # 63 is '?': readline lists the candidates, and types none of them.
      if ((COMP_TYPE == 63)); then COMPREPLY+=("$name"); else COMPREPLY+=("$2${rest%%$'\t'*}"); fi
    done
  } < <("$program" complete bash -- "${COMP_LINE:0:COMP_POINT}" 2>/dev/null)

  [[ ${name-} != *[=/] ]] || compopt -o nospace

  # Only bash can follow a path that starts with a variable or another user's home.
  if [[ $files && ${#COMPREPLY[@]} -eq 0 && $2 == [~\$]* ]]; then
    compopt -o bashdefault -o default
  fi
}

complete -F _oscillade oscillade
