# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The tests, on the release build.

. scripts/lib/suites.sh
build_for_tests
run_quick_tests "$BUILD"
