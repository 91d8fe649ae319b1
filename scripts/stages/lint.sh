# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Layout, static analysis, and the warnings of gcc and clang as errors.

scripts/packages tests clang lint

# on_sources PATTERN COMMAND...
on_sources() {
  pattern=$1
  shift
  find cli common editors plugins scripts tests ttl -name "$pattern" -print0 | xargs -0 "$@"
}

# One file a run: clang-tidy 14 loses track of va_start after its first file.
tidy() {
  use_compiler clang
  build build-stages/clang -Dtests=enabled -Dwerror=true
  on_sources '*.c' -n 1 -P "$(nproc)" \
    clang-tidy --quiet -p build-stages/clang --extra-arg=-fno-caret-diagnostics
}

check_shell() {
  grep -rlZE '^(#!/bin/(ba)?sh|# shellcheck shell=)' .ci scripts tests | xargs -0 shellcheck -x
}

build_with_gcc() {
  use_compiler gcc
  build build-stages/gcc -Dtests=enabled -Dwerror=true
}

# A Python version manager may shadow the system's linters with shims that lack them.
PATH=/usr/bin:$PATH

check clang-format on_sources '*.[ch]' clang-format --dry-run --Werror
check shellcheck check_shell
check flake8 on_sources '*.py' flake8
check mypy mypy --strict --no-error-summary --cache-dir build-stages/mypy scripts ttl
check "gcc has no warning" build_with_gcc
check clang-tidy tidy
