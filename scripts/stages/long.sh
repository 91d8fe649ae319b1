# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Hours of sound, on the release build alone.

. scripts/lib/suites.sh
build_for_tests
run_tests "$BUILD" --suite long --timeout-multiplier 2
