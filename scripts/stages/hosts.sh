# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The plugins in other people's hosts.

. scripts/lib/suites.sh
scripts/packages hosts
build build-test -Dtests=enabled
run_tests build-test --suite hosts --timeout-multiplier 2
