# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# Hours of sound, on the release build alone.

. scripts/lib/suites.sh
build build-test -Dtests=enabled
run_tests build-test --suite long --timeout-multiplier 2
