# Copyright 2026 The Oscillade authors
# SPDX-License-Identifier: ISC

# shellcheck shell=sh
# The plugins in other people's hosts.

. scripts/lib/suites.sh
scripts/packages hosts
build_for_tests
run_tests "$BUILD" --suite hosts --timeout-multiplier 2
