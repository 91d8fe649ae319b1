# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests, built with clang.

. scripts/lib/suites.sh
scripts/packages clang
build_strictly clang
run_quick_tests "$BUILD"
