# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Layout, the linters for shell and Python, and the warnings of gcc and clang as errors.

scripts/packages tests clang lint mingw

# on_sources PATTERN COMMAND...
on_sources() {
  pattern=$1
  shift
  find cli common editors plugins scripts tests ttl -name "$pattern" -print0 | xargs -0 "$@"
}

check_shell() {
  grep -rlZE '^(#!/bin/(ba)?sh|# shellcheck shell=)' .ci cli scripts tests |
    xargs -0 shellcheck -x
}

# A Python version manager may shadow the system's linters with shims that lack them.
PATH=/usr/bin:$PATH

check clang-format on_sources '*.[ch]' clang-format --dry-run --Werror
check "clang-format, for C++" on_sources '*.[ch]pp' clang-format --dry-run --Werror
check shellcheck check_shell
check flake8 on_sources '*.py' flake8
check mypy mypy --strict --no-error-summary --cache-dir build-stages/mypy scripts ttl
check "gcc has no warning" build_strictly gcc
check "clang has no warning" build_strictly clang
