# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests, built with clang.

. scripts/lib/suites.sh
scripts/packages clang
use_compiler clang
build build-stages/clang -Dtests=enabled -Dwerror=true
run_quick_tests build-stages/clang
